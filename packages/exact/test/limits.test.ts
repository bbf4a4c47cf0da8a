import { expect, test } from 'vitest';
import { count, findAll } from '../src/index.js';

test('more results than an array holds are refused, and can still be counted', () => {
  const text = new Uint8Array(2 ** 26 + 1);
  expect(() => findAll(text, '\0')).toThrow(/Over 67108864 results/);
  expect(count(text, '\0')).toBe(text.length);
});
