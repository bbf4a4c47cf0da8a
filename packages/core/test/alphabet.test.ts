import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Alphabet } from '../src/index.js';

test('ranks keep the order of the symbols, and restore inverts remap', () => {
  const texts = fc.oneof(
    fc.uint8Array(),
    fc.uint16Array(),
    fc.uint32Array(),
    fc.uint32Array({ min: 2 ** 32 - 3 }),
  );
  fc.assert(
    fc.property(texts, fc.nat(), (text, probe) => {
      const symbols = [...new Set(text)].sort((a, b) => a - b);
      const alphabet = new Alphabet(text);
      const ranks = alphabet.remap(text);
      expect([...alphabet.symbols]).toEqual(symbols);
      expect([...ranks]).toEqual([...text].map((symbol) => symbols.indexOf(symbol)));
      expect([...alphabet.restore(ranks)]).toEqual([...text]);
      expect(alphabet.rankOf(probe)).toBe(symbols.indexOf(probe));
    }),
  );
});

test('ranks widen past 256 symbols', () => {
  const text = Uint32Array.from({ length: 257 }, (_, i) => i * 10_000_000);
  expect(new Alphabet(text).remap(text)).toEqual(Uint16Array.from(text.keys()));
});

test('foreign symbols and ranks are noticed', () => {
  const alphabet = new Alphabet('gattaca');
  expect(alphabet.remap('tax')).toBeUndefined();
  expect(() => alphabet.restore(Uint8Array.of(4))).toThrow(RangeError);
  expect(new Alphabet('').size).toBe(0);
});
