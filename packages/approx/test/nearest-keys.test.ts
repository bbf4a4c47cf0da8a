import { Trie } from '@stralg/exact';
import { expect, test } from 'vitest';
import { nearestKeys } from '../src/index.js';
import { ALPHABETS, generator, RUNS } from './inputs.js';
import { distanceOf } from './oracle.js';

test('agrees with comparing every key', () => {
  const { random, pick, string, comparison } = generator(1);
  for (let run = 0; run < 2 * RUNS; run++) {
    const letters = pick(ALPHABETS);
    const trie = new Trie();
    for (let i = random(40); i > 0; i--) trie.set(string(letters, random(7)), i);
    const word = string(letters, random(7));
    const maxErrors = pick([0, 1, 2, 3, Infinity]);
    const options = comparison(letters);
    const expected = [...trie]
      .map(([key, value]) => ({ key, value, distance: distanceOf(key, word, options) }))
      .filter(({ distance }) => distance <= maxErrors && distance < Infinity)
      .sort((a, b) => a.distance - b.distance);
    expect(nearestKeys(trie, word, { ...options, maxErrors })).toEqual(expected);
  }
});

test('a very long key', () => {
  const key = 'z'.repeat(50_002);
  expect(nearestKeys(new Trie().set(key, 0), key.slice(2), { maxErrors: 2 })).toEqual([
    { key, value: 0, distance: 2 },
  ]);
});

test('bad arguments', () => {
  expect(() => nearestKeys(new Map(), 'a', { maxErrors: 1 })).toThrow(/Trie/);
  expect(() => nearestKeys(new Trie(), 1, { maxErrors: 1 })).toThrow(/must be a string/);
  expect(() => nearestKeys(new Trie(), 'a')).toThrow(/maxErrors/);
});
