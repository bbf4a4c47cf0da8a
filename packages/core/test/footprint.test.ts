// What core needs of an engine, and what it leaves behind.
import { withoutGlobals } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { Alphabet, packSections, storedKind, toUnits, unitsToString, utf8 } from '../src/index.js';

const anyString = fc
  .array(fc.constantFrom('a', '%', '\0', 'é', 'ÿ', '’', '🦊', '\ud83d', '\udc00'), {
    maxLength: 200,
    size: 'max',
  })
  .map((characters) => characters.join(''));

test('utf8 and the stored format need no TextEncoder', () => {
  fc.assert(
    fc.property(anyString, (text) => {
      expect(withoutGlobals(['TextEncoder'], () => utf8(text))).toEqual(new TextEncoder().encode(text));
    }),
  );
  expect(storedKind(withoutGlobals(['TextEncoder'], () => packSections({ kind: 'K', version: 1 }, [])))).toBe(
    'K',
  );
});

test.each([[[]], [['Buffer']]])('strings come back from their units, without %j', (missing) => {
  fc.assert(
    fc.property(anyString, (text) => {
      for (const kept of [text, text.replace(/[^\0-\xff]/g, '')])
        expect(withoutGlobals(missing, () => unitsToString(toUnits(`x${kept}`).subarray(1)))).toBe(kept);
    }),
  );
});

test('no text stays behind in RegExp.input', () => {
  /x/.exec('x');
  toUnits('a document ’');
  const afterUnits = RegExp.input;
  expect(afterUnits).toBe('x');
});

test('an alphabet costs by its use, not by its largest symbol', () => {
  const text = Uint32Array.of(5, 1e6);
  let largest = 0;
  for (const name of ['Uint8Array', 'Uint32Array']) {
    const construct = (Type, args) => {
      const array = new Type(...args);
      largest = Math.max(largest, array.length);
      return array;
    };
    vi.stubGlobal(name, new Proxy(globalThis[name], { construct }));
  }
  const alphabet = new Alphabet(text);
  const early = [alphabet.rankOf(1e6), alphabet.rankOf(6), largest];
  for (let i = 0; i < 200_000; i++) alphabet.rankOf(i);
  const late = [alphabet.rankOf(1e6), alphabet.rankOf(6), largest];
  vi.unstubAllGlobals();
  expect(early).toEqual([1, -1, 2]);
  expect(late).toEqual([1, -1, 1e6 + 1]);
});
