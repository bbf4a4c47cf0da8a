// The promises of laziness and cost, held by counting work rather than time.
import { randomString, withoutGlobals } from '@stralg/tooling/testing';
import { describe, expect, test } from 'vitest';
import {
  AhoCorasick,
  borderSearch,
  boyerMoore,
  compile,
  createScanner,
  findAll,
  horspool,
  kmp,
  scanChunks,
  Trie,
} from '../src/index.js';
import { ENGINES } from './inputs.js';

/** How many units of strings some work may have read: by `charCodeAt`, or by handing them to the engine. */
function unitsRead(work) {
  let read = 0;
  const costs = [
    [String.prototype, 'charCodeAt', () => 1],
    [String.prototype, 'indexOf', (text, [, from = 0], at) => (at < 0 ? text.length : at + 1) - from],
    [String.prototype, 'slice', (_text, _args, slice) => slice.length],
  ];
  const originals = costs.map(([owner, name, cost]) => {
    const original = owner[name];
    owner[name] = function (...args) {
      const result = original.apply(this, args);
      read += cost(this, args, result);
      return result;
    };
    return original;
  });
  try {
    work();
  } finally {
    costs.forEach(([owner, name], i) => (owner[name] = originals[i]));
  }
  return read;
}

const prose = randomString('etaoin shrdlu’c', 5000);

describe.each(ENGINES)('in %s', (_engine, missing) => {
  test.each(['café crème', 'the quick brown fox jumps over a lazy dog', 'sea'.repeat(100)])(
    'an early hit of %s costs the same whatever follows',
    (pattern) => {
      const searchers = [
        compile(pattern),
        compile(pattern, { ignoreCase: true, wholeWords: true }),
        kmp(pattern),
        new AhoCorasick([pattern, 'zebra']),
        new AhoCorasick([pattern], { mode: 'leftmost-longest', wholeWords: true }),
      ];
      const text = `${prose} ${pattern} ${prose.repeat(2000)}`;
      for (const searcher of searchers) {
        const queries = () => [searcher.findFirst(text), searcher.has(text), searcher.matches(text).next()];
        expect(withoutGlobals(missing, () => unitsRead(queries))).toBeLessThan(text.length / 20);
      }
    },
  );

  test('the default path reads linearly much of periodic text', () => {
    const text = 'a'.repeat(100_000);
    for (const pattern of ['a'.repeat(1000), `${'a'.repeat(999)}b`]) {
      for (const ignoreCase of [false, true]) {
        const read = withoutGlobals(missing, () => unitsRead(() => findAll(text, pattern, { ignoreCase })));
        expect(read).toBeLessThan(30 * text.length);
      }
    }
  });
});

test('the linear matchers read each unit a few times at most, and Horspool skips', () => {
  const text = 'a'.repeat(20_000);
  for (const algorithm of [borderSearch, kmp]) {
    for (const pattern of ['a'.repeat(100), `${'a'.repeat(99)}b`, `b${'a'.repeat(99)}`])
      expect(unitsRead(() => algorithm(pattern).count(text))).toBeLessThan(3 * text.length);
  }
  expect(unitsRead(() => boyerMoore(`b${'a'.repeat(99)}`).findFirst(text))).toBeLessThan(3 * text.length);
  expect(unitsRead(() => horspool('b'.repeat(100)).count(text))).toBeLessThan(text.length / 20);
});

test('a stream reads linearly much, however short its chunks', () => {
  const pattern = `${'a'.repeat(500)}b`;
  for (const searcher of [
    pattern,
    compile(pattern, { ignoreCase: true, wholeWords: true }),
    new AhoCorasick([pattern]),
  ]) {
    const scanner = createScanner(searcher);
    const pushAll = () => Array.from({ length: 5000 }, () => scanner.push('a'));
    expect(unitsRead(pushAll)).toBeLessThan(30 * 5000);
  }
});

test('scanChunks takes a chunk only when the results before it have been taken', async () => {
  let taken = 0;
  const chunks = (function* () {
    for (;;) yield (taken++, 'aa');
  })();
  const starts = scanChunks(chunks, createScanner('a'));
  await starts.next();
  await starts.next();
  expect(taken).toBe(1);
});

test('a trie walks no further than it is asked to', () => {
  const trie = new Trie(Array.from({ length: 1000 }, (_, i) => [`${i}`.padStart(3, '0'), i]));
  let steps = 0;
  trie.walk(0, () => ++steps).next();
  expect(steps).toBe(3);
  expect(unitsRead(() => trie.get('512'))).toBeLessThan(30);
});
