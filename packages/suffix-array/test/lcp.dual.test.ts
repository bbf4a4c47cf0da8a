import { fibonacciString, randomString } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CommonPrefixes, inverseSuffixArray, lcpArray, RangeMinimum, suffixArray } from '../src/index.js';
import { anyText, commonPrefix, unitsOf } from './oracles.js';

function expectLcp(text) {
  const suffixes = suffixArray(text);
  const expected = suffixes.map((offset, rank) => rank && commonPrefix(text, suffixes[rank - 1], offset));
  expect(lcpArray(text, suffixes).join()).toBe(expected.join());
}

test('lcpArray and inverseSuffixArray agree with their definitions', () => {
  fc.assert(
    fc.property(anyText, (text) => {
      expectLcp(text);
      const suffixes = suffixArray(text);
      expect(inverseSuffixArray(suffixes)).toEqual(suffixes.map((_, offset) => suffixes.indexOf(offset)));
    }),
  );
});

test.each([Uint8Array, Uint16Array, Uint32Array])(
  'lcpArray of long texts, with short and long repeats',
  (Type) => {
    const passage = randomString('\0ab', 300, 2);
    for (const text of [
      `${passage}${randomString('\0ab', 35_000)}${passage}${'\0'.repeat(40)}`,
      fibonacciString(4200),
    ]) {
      const shift = 8 * Type.BYTES_PER_ELEMENT - 8;
      expectLcp(Type.from([1, ...unitsOf(text)], (unit) => unit << shift).subarray(1));
    }
  },
);

test('what cannot be a suffix array is refused', () => {
  expect(() => lcpArray('ab', [0, 1])).toThrow(TypeError);
  expect(() => lcpArray('ab', Uint32Array.of(0))).toThrow(/must have 2 entries/);
  expect(() => lcpArray('ab', Uint32Array.of(0, 2))).toThrow(/outside the text/);
  expect(() => inverseSuffixArray(Uint32Array.of(0, 2))).toThrow(/outside the text/);
  expect(() => inverseSuffixArray()).toThrow(TypeError);
});

test('CommonPrefixes knows every pair of suffixes', () => {
  fc.assert(
    fc.property(anyText, (text) => {
      const prefixes = new CommonPrefixes(text);
      for (let a = 0; a <= text.length; a++)
        for (let b = 0; b <= text.length; b++)
          if (prefixes.lengthAt(a, b) !== commonPrefix(text, a, b)) return false;
      return true;
    }),
  );
  expect(() => new CommonPrefixes('ab').lengthAt(0, 3)).toThrow(RangeError);
});

test.each([1, 32, 33, 64, 700])(
  'RangeMinimum finds the leftmost minimum of every range of %i values',
  (n) => {
    for (const letters of ['a', 'abc', String.fromCharCode(...Array(250).keys())]) {
      const values = Int32Array.from(unitsOf(randomString(letters, n)), (unit) => unit - 98);
      const minima = new RangeMinimum(values);
      let wrong = 0;
      for (let start = 0; start < n; start++) {
        for (let end = start + 1, best = start; end <= n; end++) {
          if (values[end - 1] < values[best]) best = end - 1;
          if (minima.indexOfMinimum(start, end) !== best) wrong++;
        }
      }
      expect(wrong).toBe(0);
      expect(() => minima.indexOfMinimum(0, 0)).toThrow(RangeError);
      expect(() => minima.indexOfMinimum(0, n + 1)).toThrow(RangeError);
    }
    expect(() => new RangeMinimum([1, 2])).toThrow(TypeError);
  },
);
