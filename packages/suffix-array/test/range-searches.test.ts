import { firstWhere } from '@stralg/internal/first-where';
import { occurrences } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { rangeByBounds, rangeByNarrowing, rangeByWidening, suffixArray } from '../src/index.js';
import { textAndPatterns } from './oracles.js';

describe.each(Object.entries({ rangeByWidening, rangeByBounds, rangeByNarrowing }))('%s', (_, search) => {
  test('finds the ranks of the occurrences', () => {
    fc.assert(
      fc.property(textAndPatterns, ([text, patterns]) => {
        const suffixes = suffixArray(text);
        for (const pattern of [...patterns, text]) {
          const { start, end } = search(text, suffixes, pattern);
          expect(end).toBeGreaterThanOrEqual(start);
          expect([...suffixes.slice(start, end).sort()]).toEqual(occurrences(text, pattern));
        }
      }),
    );
  });

  test('checks its arguments', () => {
    const bytes = Buffer.from('né');
    expect(search(bytes, suffixArray(bytes), 'é')).toEqual({ start: 2, end: 3 });
    expect(() => search('ab', suffixArray('ab'), bytes)).toThrow(TypeError);
    expect(() => search('abc', suffixArray('ab'), 'a')).toThrow(RangeError);
  });
});

test('a binary search does not overflow near rank 2^31', () => {
  expect(firstWhere(0, 2 ** 31 - 1, (rank) => rank >= 2 ** 31 - 3)).toBe(2 ** 31 - 3);
});
