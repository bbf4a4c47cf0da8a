import { randomString } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { closest, Suggester } from '../src/index.js';
import { foldings } from './inputs.js';
import { distance, slowFold } from './oracle.js';

test.each([
  ['teh', 'tea ten the', 'the'],
  ['recieve', 'relieve receive', 'receive'],
  ['ocurs', 'ours occurs', 'occurs'],
  ['untill', 'instill untile until', 'until'],
  ['bast', 'last best', 'best'],
  ['ZURIHC', 'Munich Zürich', 'Zürich'],
  ['polish', 'Polish polish', 'polish'],
  ['масква', 'Минск Москва', 'Москва'],
  ['xyz', 'commit push', undefined],
])('%s among %s', (typed, words, expected) => {
  expect(closest(typed, words.split(' '))).toBe(expected);
  expect(new Suggester(words.split(' ')).suggest(typed)[0]?.word).toBe(expected);
});

test('weight goes after distance and before the kind of slip', () => {
  const words = new Map(Object.entries({ the: 1, ten: 5, then: 100 }));
  expect(new Suggester(words).suggest('teh').map(({ word }) => word)).toEqual(['ten', 'the', 'then']);
  expect(closest('teh', words)).toBe('ten');
});

test('all words within the limit are suggested, in order, and closest is the first', () => {
  const alphabets = fc.constantFrom([...'abc'], [...'abeéšÁß ', '\u0301', '\u200b'], [...'a!A🦊🐺ᅡ가']);
  const cases = alphabets.chain((letters) => {
    const word = fc.string({ unit: fc.constantFrom(...letters), maxLength: 6 });
    // A shared start takes words past the 32 characters of a bit vector.
    const stem = fc.constantFrom('', '', randomString('abc', 29), randomString('abc', 40));
    return fc
      .tuple(stem, fc.array(word, { minLength: 1, maxLength: 70, size: 'max' }))
      .map(([start, words]) => words.map((end) => start + end));
  });
  const limits = fc.constantFrom(0, 1, 2, 3, Infinity);
  fc.assert(
    fc.property(cases, foldings, limits, limits, ([typed, ...words], folding, maxErrors, limit) => {
      const suggester = new Suggester(words, folding);
      const all = suggester.suggest(typed, { maxErrors });
      const foldedTyped = slowFold(typed, folding);
      const expected = [...new Set(words)]
        .map((word) => ({ word, distance: distance(slowFold(word, folding), foldedTyped, true) }))
        .filter((suggestion) => suggestion.distance <= maxErrors);
      const byWord = (a, b) => (a.word < b.word ? -1 : 1);
      expect([...all].sort(byWord)).toEqual(expected.sort(byWord));
      expect(all).toEqual([...all].sort((a, b) => a.distance - b.distance));
      expect(suggester.suggest(typed, { maxErrors, limit })).toEqual(all.slice(0, limit));
      expect(closest(typed, words, { ...folding, maxErrors })).toBe(all[0]?.word);
    }),
  );
});

test('very long words take linear time', () => {
  const word = randomString('abcdefg', 100_000);
  expect(new Suggester([word]).suggest(`x${word}`)).toEqual([{ word, distance: 1 }]);
  expect(closest(`x${word}`, new Set([word]))).toBe(word);
});

test.each([
  [() => closest('a', 'abc'), 'The words must be a list, not string'],
  [() => closest('a', ['a', 1]), 'Each of the words must be a string, not number'],
  [() => closest('a', ['a'], 1), 'The options must be an object'],
  [() => closest('a', ['a'], { limit: 3 }), 'closest does not take the option limit'],
  [() => new Suggester(new Map([['a', '1']])), "The weight of 'a' must be a number"],
  [() => new Suggester([], { maxErrors: 1 }), 'Suggester does not take the option maxErrors'],
  [
    () => new Suggester([]).suggest('a', { ignoreCase: false }),
    'suggest does not take the option ignoreCase',
  ],
  [() => new Suggester([]).suggest('a', { limit: -1 }), 'limit must be an integer'],
])('bad input %# is refused', (call, message) => {
  expect(call).toThrow(message);
});
