import { expect, test } from 'vitest';
import { caseVariants } from '../src/index.js';

const variants = (character) => String.fromCodePoint(...caseVariants(character.codePointAt(0)));

test.each([
  ['k', 'Kk\u212a'],
  ['ς', 'Σςσ'],
  ['ß', 'ßẞ'],
  ['i', 'Ii'],
  ['İ', 'İ'],
  ['ı', 'ı'],
  ['𐐀', '𐐀𐐨'],
  ['中', '中'],
  ['\\', '\\'],
  ['\ud801', '\ud801'],
  ['\udc00', '\udc00'],
])('the variants of %j are %j', (character, expected) => {
  expect(variants(character)).toBe(expected);
});

test('agrees with a RegExp on all of Unicode', () => {
  const all = Array.from({ length: 0x110000 }, (_, codePoint) => String.fromCodePoint(codePoint));
  // Under the flag i, the class also takes in whatever folds to one of its members.
  const candidates = all.filter((character) => /[\p{Cased}\p{CWCM}\p{CWCF}]/iu.test(character));
  const text = candidates.join('');
  for (const character of candidates) {
    const expected = text.match(new RegExp(character, 'giu'));
    expect(variants(character)).toBe(expected.join(''));
    expect(expected.every((variant) => variant.length === character.length)).toBe(true);
  }
});
