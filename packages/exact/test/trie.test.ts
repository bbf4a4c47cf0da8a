import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Trie, trieToDot } from '../src/index.js';

const trieOf = (...keys) => new Trie(keys.map((key, i) => [key, i]));
const key = fc.string({
  unit: fc.constantFrom('a', 'b', '\0', '\uffff', '\ud83d', '\udc31', '\udc36'),
  maxLength: 4,
});

test('agrees with a sorted Map through any changes', () => {
  const change = fc.tuple(fc.boolean(), key, fc.option(fc.nat(), { nil: undefined }));
  fc.assert(
    fc.property(fc.array(change, { maxLength: 120, size: 'max' }), key, (changes, probe) => {
      const trie = new Trie();
      const map = new Map();
      for (const [adds, key, value] of changes) {
        if (adds) expect(trie.set(key, value)).toBe(trie);
        if (adds) map.set(key, value);
        else expect(trie.delete(key)).toBe(map.delete(key));
      }
      const keys = [...map.keys()].sort();
      expect([...trie]).toEqual(keys.map((key) => [key, map.get(key)]));
      expect(trie.size).toBe(map.size);
      for (const prefix of [probe, ...changes.slice(0, 10).map(([, key]) => key)]) {
        const below = keys.filter((key) => key.startsWith(prefix));
        expect([trie.has(prefix), trie.get(prefix)]).toEqual([map.has(prefix), map.get(prefix)]);
        expect([...trie.keys(prefix)]).toEqual(below);
        expect([...trie.values(prefix)]).toEqual(below.map((key) => map.get(key)));
        expect(trie.longestPrefix(`..${prefix}`, 2)).toBe(keys.findLast((key) => prefix.startsWith(key)));
      }
      const walked = [...trie.walk([], (path, character) => [...path, character])];
      expect(walked).toEqual(keys.map((key) => [key, map.get(key), [...key]]));
      // Deletion prunes: nothing shows that other keys were ever there.
      expect(trieToDot(trie)).toBe(trieToDot(new Trie(map)));
    }),
  );
});

test('takes the names of prototype members as keys', () => {
  const trie = trieOf('__proto__', 'valueOf', 'value');
  expect([trie.has('__proto__'), trie.has('constructor')]).toEqual([true, false]);
});

test('deletes only what it is asked to', () => {
  const trie = trieOf('tea', 'teapot');
  expect([trie.delete('teap'), trie.delete('teapot')]).toEqual([false, true]);
  expect([...trie.keys()]).toEqual(['tea']);
});

test('has forEach and clear, as a Map does', () => {
  const trie = trieOf('b', '', 'a');
  const calls = [];
  trie.forEach(function (...args) {
    this.push(args);
  }, calls);
  expect(calls).toEqual([
    [1, '', trie],
    [2, 'a', trie],
    [0, 'b', trie],
  ]);
  const running = trie.keys();
  running.next();
  trie.clear();
  expect([trie.size, [...trie], [...running], trie.longestPrefix('a')]).toEqual([0, [], [], undefined]);
});

test('visits each key that stays once, whatever changes meanwhile', () => {
  const keys = fc.array(key, { maxLength: 30, size: 'max' });
  fc.assert(
    fc.property(keys, keys, keys, (initial, added, deleted) => {
      const trie = trieOf(...initial);
      const staying = [...trie.keys()].filter((key) => !deleted.includes(key));
      const visited = [];
      for (const key of trie.keys()) {
        expect(trie.has(key)).toBe(true);
        trie.set(added[visited.length] ?? key, 0);
        if (visited.length < deleted.length) trie.delete(deleted[visited.length]);
        visited.push(key);
      }
      expect(visited.filter((key) => staying.includes(key))).toEqual(staying);
    }),
  );
});

test('walk skips all keys below a pruned prefix', () => {
  const seen = [];
  const step = (path, character) => (seen.push(character), character === 'b' ? undefined : path + character);
  expect([...trieOf('abc', 'abd', 'ae').walk('', step)]).toEqual([['ae', 2, 'ae']]);
  expect(seen).toEqual(['a', 'b', 'e']);
});

test('holds keys that are long and deeply nested', () => {
  const long = 'z'.repeat(50_000);
  const trie = trieOf(long);
  for (let length = 20_000; length > 0; length--) trie.set(long.slice(0, length), length);
  expect(trie.longestPrefix(`${long}zz`)).toBe(long);
  expect([...trie.values()]).toHaveLength(20_001);
  expect([...trie.walk(0, (depth) => depth + 1)].at(-1)[2]).toBe(50_000);
  expect(trie.delete(long)).toBe(true);
});

test('refuses what is not a string', () => {
  for (const method of ['get', 'has', 'set', 'delete', 'keys', 'values', 'entries', 'longestPrefix']) {
    expect(() => trieOf('1')[method](1)).toThrow(/must be a string, not number/);
  }
  expect(() => trieOf('').longestPrefix('a', -1)).toThrow(RangeError);
});

test('draws one edge per character, with labels escaped', () => {
  const dot = trieToDot(trieOf('"\\', '"\n', '🐱', '🐶'));
  expect(dot.match(/\d+ -> .*/g)).toEqual([
    String.raw`0 -> 1 [label="\""];`,
    String.raw`1 -> 2 [label="\\u{a}"];`,
    String.raw`1 -> 3 [label="\\"];`,
    '0 -> 4 [label="🐱"];',
    '0 -> 5 [label="🐶"];',
  ]);
  expect(dot.match(/\d+(?= \[shape=doublecircle)/g)).toEqual(['2', '3', '4', '5']);
});
