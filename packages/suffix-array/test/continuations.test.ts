import { occurrences } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { expect, test, vi } from 'vitest';
import { DocumentIndex, SuffixArray } from '../src/index.js';
import { ofOneKind, unitsOf } from './oracles.js';

function nextCounts(documents, pattern) {
  const followers = documents.flatMap((text) =>
    occurrences(text, pattern).map((start) => unitsOf(text)[start + pattern.length]),
  );
  return [...new Set(followers)]
    .filter((symbol) => symbol !== undefined)
    .map((symbol) => ({ symbol, count: followers.filter((other) => other === symbol).length }))
    .sort((a, b) => b.count - a.count || a.symbol - b.symbol);
}

function longestSuffix(documents, context) {
  let start = 0;
  while (
    start < context.length &&
    !documents.some((text) => occurrences(text, context.slice(start)).length > 0)
  )
    start++;
  return context.length - start;
}

test('nextCounts and longestSuffix are those of the definition', () => {
  const inputs = ofOneKind((sequence) =>
    fc.tuple(fc.array(sequence(60), { minLength: 1, maxLength: 4 }), sequence(3), sequence(30)),
  );
  fc.assert(
    fc.property(inputs, ([documents, pattern, context]) => {
      for (const [index, texts] of [
        [new DocumentIndex(documents), documents],
        [new SuffixArray(documents[0]), [documents[0]]],
      ]) {
        expect(index.nextCounts(pattern)).toEqual(nextCounts(texts, pattern));
        for (const sought of [context, documents[0]])
          expect(index.longestSuffix(sought)).toBe(longestSuffix(texts, sought));
      }
    }),
    { numRuns: 300 },
  );
});

test('in bytes, a string stands for its UTF-8, and lengths count bytes', () => {
  for (const index of [new SuffixArray(Buffer.from('né!')), new DocumentIndex([Buffer.from('né!')])]) {
    expect(index.nextCounts('é')).toEqual([{ symbol: 0x21, count: 1 }]);
    expect(index.longestSuffix('inné')).toBe(3);
    expect(() => index.nextCounts(Uint16Array.of(1))).toThrow(TypeError);
    expect(() => index.longestSuffix('a', { ignoreCase: true })).toThrow(/ignoreCase/);
    expect(() => index.nextCounts('a', 1)).toThrow(TypeError);
  }
  expect([
    new DocumentIndex([]).nextCounts('a'),
    new DocumentIndex([]).longestSuffix(Uint8Array.of(1)),
  ]).toEqual([[], 0]);
});

test('longestSuffix takes searches by the length of its answer, not of the context', () => {
  const index = new SuffixArray('a'.repeat(100));
  const range = vi.spyOn(index, 'range');
  expect(index.longestSuffix('a'.repeat(1_000_000))).toBe(100);
  expect(range.mock.calls.length).toBeLessThan(15);
});
