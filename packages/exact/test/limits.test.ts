import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { AhoCorasick, ahoCorasickToDot, compile, count, createSplitter, findAll } from '../src/index.js';

test('more results than an array holds are refused, and can still be counted', () => {
  const text = new Uint8Array(2 ** 26 + 1);
  expect(() => findAll(text, '\0')).toThrow(/Over 67108864 results/);
  expect(count(text, '\0')).toBe(text.length);
});

test('a chunk with more delimiters than its pieces have room for is refused', () => {
  expect(() => createSplitter('\0').push(new Uint8Array(2 ** 22 + 1))).toThrow(
    /Over 4194304 .* shorter chunks/,
  );
});

test('millions of patterns search bytes without an object each, and are too many to draw', () => {
  const keywords = new AhoCorasick(new Array(2 ** 22).fill('a'));
  expect(keywords.count(Uint8Array.of(97))).toBe(2 ** 22);
  expect(() => ahoCorasickToDot(keywords)).toThrow(RangeError);
});

test('nothing keeps a document alive through a pattern that was sliced from it', () => {
  setFlagsFromString('--expose-gc');
  const collect = runInNewContext('gc');
  const used = () => (collect(), process.memoryUsage().heapUsed);
  const before = used();
  const kept = Array.from({ length: 20 }, (_, i) => {
    const document = `${i} Lorem ipsum `.repeat(100_000);
    const pattern = document.slice(0, 40);
    count(new Uint8Array(100), pattern);
    count(document.slice(0, 1000), pattern, { ignoreCase: true });
    return [compile(pattern), new AhoCorasick([pattern])];
  });
  expect(used() - before).toBeLessThan(1e6);
  expect(kept).toHaveLength(20);
});
