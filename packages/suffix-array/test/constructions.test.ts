import { allStrings, fibonacciString, randomString } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { comparisonSort, prefixDoubling, sais, saisLowMemory, skew, suffixArray } from '../src/index.js';
import { anyText, isSuffixArray, sortedSuffixes } from './oracles.js';

const shortTexts = [...allStrings('ab', 11), ...allStrings('abc', 7)];
const shortAnswers = shortTexts.map((text) => sortedSuffixes(text).join());
const constructions = { comparisonSort, prefixDoubling, skew, sais, saisLowMemory, suffixArray };

describe.each(Object.entries(constructions))('%s', (_, build) => {
  test('sorts every short string over two and three letters', () => {
    expect(shortTexts.filter((text, i) => build(text).join() !== shortAnswers[i])).toEqual([]);
  });

  test('sorts any kind of sequence into an array of its own, and leaves the text alone', () => {
    fc.assert(
      fc.property(anyText, (text) => {
        const before = String(text);
        const suffixes = build(text);
        expect(suffixes).toEqual(sortedSuffixes(text));
        expect(suffixes.buffer.byteLength).toBe(4 * text.length);
        expect(String(text)).toBe(before);
      }),
    );
  });

  test('sorts periodic and long texts', () => {
    expect([...build('nonononononono')]).toEqual([12, 10, 8, 6, 4, 2, 0, 13, 11, 9, 7, 5, 3, 1]);
    const n = build === comparisonSort ? 1000 : 50_000;
    for (const text of ['z'.repeat(n), fibonacciString(n), randomString('acgt', n / 2).repeat(2)])
      expect(isSuffixArray(text, build(text))).toBe(true);
  });

  test('refuses other types, and too long a text', () => {
    for (const text of [undefined, 7, [1], new Int32Array(1)]) expect(() => build(text)).toThrow(TypeError);
    expect(() => build(new Uint8Array(2 ** 31))).toThrow(/At most 2147483647 units/);
  });
});
