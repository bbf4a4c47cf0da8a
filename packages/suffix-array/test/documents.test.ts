import { occurrences } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { DocumentIndex } from '../src/index.js';
import { ofOneKind, plain } from './oracles.js';

test('finds in each document what brute force finds', () => {
  const cases = ofOneKind((sequence) => fc.tuple(fc.array(sequence(20)), fc.array(sequence(3))));
  fc.assert(
    fc.property(cases, ([documents, patterns]) => {
      const index = DocumentIndex.fromBytes(new DocumentIndex(documents.values()).toBytes());
      expect(index.documentCount).toBe(documents.length);
      expect(documents.map((_, i) => index.extract(i))).toEqual(documents.map(plain));
      for (const pattern of patterns) {
        const matches = documents.flatMap((text, document) =>
          occurrences(text, pattern).map((start) => ({ document, start })),
        );
        expect(index.findAll(pattern)).toEqual(matches);
        expect(index.documentsWith(pattern)).toEqual([...new Set(matches.map(({ document }) => document))]);
      }
    }),
  );
});

test('empty documents keep their numbers, and no match spans two', () => {
  expect(new DocumentIndex(['', 'ox', '', '', 'box', '']).findAll('ox')).toEqual([
    { document: 1, start: 0 },
    { document: 4, start: 1 },
  ]);
  const index = new DocumentIndex(['a cat', 'nap b', 'c cat', 'nap d']);
  expect(['catnap', 'cat\0nap', '\0'].map((pattern) => index.has(pattern))).toEqual([false, false, false]);
});

test.each([Uint8Array, Uint16Array])('documents may use every value of their type', (Type) => {
  const all = new Type(256 ** Type.BYTES_PER_ELEMENT).map((_, i) => i);
  const index = DocumentIndex.fromBytes(new DocumentIndex([all, all]).toBytes());
  expect([index.count(Type.of(0, 1)), index.count(Type.of(-1, 0))]).toEqual([2, 0]);
  expect(index.extract(1, all.length - 2)).toEqual(all.slice(-2));
});

test('copes with a million short documents', () => {
  const documents = Array.from({ length: 1e6 }, (_, i) => (i % 3 ? '' : i.toString(36)));
  const index = new DocumentIndex(documents);
  expect(index.documentsWith('xx')).toEqual([...documents.keys()].filter((i) => documents[i].includes('xx')));
  expect(index.documentsWith((999_999).toString(36))).toEqual([999_999]);
  expect(index.documentLength(999_998)).toBe(0);
});

test('bad documents and numbers are refused', () => {
  for (const documents of ['text', Uint8Array.of(1), null, {}])
    expect(() => new DocumentIndex(documents)).toThrow(/must be an array or other iterable/);
  expect(() => new DocumentIndex(['a', Uint8Array.of(1)])).toThrow(/string and Uint8Array/);
  expect(() => new DocumentIndex(Array(2).fill(new Uint8Array(2 ** 30)))).toThrow(/At most 2147483647/);
  expect(() => new DocumentIndex(['a']).extract(1)).toThrow(/document must be/);
});
