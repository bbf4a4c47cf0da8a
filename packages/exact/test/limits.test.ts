import { expect, test } from 'vitest';
import { count, createSplitter, findAll } from '../src/index.js';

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
