import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  allocateUnits,
  checkChoice,
  checkInteger,
  dotLabel,
  isSurrogatePair,
  kindOf,
  patternFor,
  toUnits,
  unitsToString,
} from '../src/index.js';

const samples = {
  string: 'a',
  Uint8Array: Uint8Array.of(1),
  Uint16Array: Uint16Array.of(1),
  Uint32Array: Uint32Array.of(1),
};

test('kindOf names every sequence, from any realm', () => {
  for (const [kind, sample] of Object.entries(samples)) expect(kindOf(sample)).toBe(kind);
  expect(kindOf(Buffer.from('a'))).toBe('Uint8Array');
  expect(kindOf(runInNewContext('new Uint16Array(1)'))).toBe('Uint16Array');
});

test.each([
  [null, 'Null'],
  [undefined, 'undefined'],
  [7, 'number'],
  [[1], 'Array'],
  [/a/, 'RegExp'],
  [new Int32Array(1), 'Int32Array'],
  [new Uint8ClampedArray(1), 'Uint8ClampedArray'],
  [new ArrayBuffer(1), 'ArrayBuffer'],
  [new DataView(new ArrayBuffer(1)), 'DataView'],
])('%o is refused as %s', (value, name) => {
  expect(() => kindOf(value, 'document')).toThrow(new RegExp(`document .* not ${name}$`));
  expect(() => patternFor(value, value)).toThrow(TypeError);
  expect(() => patternFor('a', value)).toThrow(new RegExp(`string .* ${name}$`));
});

test('text and pattern are of one kind, except for a string in bytes', () => {
  for (const [textKind, text] of Object.entries(samples)) {
    for (const [patternKind, pattern] of Object.entries(samples)) {
      if (textKind === patternKind) expect(patternFor(text, pattern)).toBe(pattern);
      else if (textKind !== 'Uint8Array' || patternKind !== 'string') {
        expect(() => patternFor(text, pattern)).toThrow(new RegExp(`${textKind} .* ${patternKind}`));
      }
    }
  }
  expect(patternFor(new Uint8Array(0), 'é\0')).toEqual(Uint8Array.of(0xc3, 0xa9, 0));
});

test('any string survives the trip through its units', () => {
  fc.assert(
    fc.property(fc.oneof(fc.uint8Array(), fc.uint16Array()), (units) => {
      const text = String.fromCharCode(...units);
      expect([...toUnits(text)]).toEqual([...units]);
      expect(unitsToString(units)).toBe(text);
    }),
  );
  const long = 'é\ud800🦊'.repeat(100_000);
  expect(unitsToString(toUnits(long)) === long).toBe(true);
});

test('units are as narrow as their values allow', () => {
  expect([255, 256, 65535, 65536].map((max) => allocateUnits(1, max).BYTES_PER_ELEMENT)).toEqual([
    1, 2, 2, 4,
  ]);
  expect([toUnits('ÿ'), toUnits('Ā')].map((units) => units.BYTES_PER_ELEMENT)).toEqual([1, 2]);
});

test('a surrogate pair is a high unit and then a low one', () => {
  expect(isSurrogatePair(0xd83e, 0xdd8a)).toBe(true);
  expect(isSurrogatePair(0xdd8a, 0xd83e)).toBe(false);
  expect(isSurrogatePair(0xd83e, NaN)).toBe(false);
});

test('a bad option is a RangeError that names it', () => {
  expect(checkInteger('limit', Infinity)).toBe(Infinity);
  for (const bad of [-1, 0.5, NaN, 10, Infinity, '1', null, 1n]) {
    expect(() => checkInteger('limit', bad, 0, 9)).toThrow(RangeError);
  }
  expect(checkChoice('mode', 'a', ['a', 'b'])).toBe('a');
  expect(() => checkChoice('mode', 'c', ['a', 'b'])).toThrow(
    new RangeError("mode must be 'a' or 'b', not 'c'"),
  );
});

test('a DOT label shows its text, and never acts as markup', () => {
  expect(dotLabel('"\\N&lt;')).toBe(String.raw`"\"\\N&amp;lt;"`);
  expect(dotLabel('\n\0\ud800🦊')).toBe(String.raw`"\\u{a}\\u{0}\\u{d800}🦊"`);
  expect(dotLabel(Uint8Array.of(0, 255))).toBe('"0 255"');
});
