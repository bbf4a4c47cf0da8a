import fc from 'fast-check';
import { expect, test } from 'vitest';
import { foldingFor } from '../src/folding/folding.js';
import { fold } from '../src/index.js';
import { foldingOf, searches } from './inputs.js';
import { piecesOf, slowFold } from './oracle.js';

const NONE = { ignoreCase: false, ignoreAccents: false, ignoreForms: false, ignoreSpacing: false };

test('the fast fold gives the text and offsets of the slow one', () => {
  fc.assert(
    fc.property(searches, ({ text, options }) => {
      const folded = fold(text, foldingOf(options));
      expect(folded.text).toBe(slowFold(text, options));
      expect(foldingFor(options).foldWord(text)).toBe(folded.text);
      const spans = piecesOf(text, options).flatMap(({ folded, start, end }) =>
        new Array(folded.length).fill({ start, end }),
      );
      expect(spans.map((_, i) => folded.toOriginal(i, i + 1))).toEqual(spans);
    }),
  );
});

test('all of ASCII folds alike in long and short texts', () => {
  const ascii = fc.string({ unit: 'binary-ascii', minLength: 100, maxLength: 300 });
  fc.assert(
    fc.property(ascii, fc.boolean(), fc.boolean(), (text, ignoreCase, ignoreSpacing) => {
      expect(fold(text, { ignoreCase, ignoreSpacing }).text).toBe(
        slowFold(text, { ignoreCase, ignoreSpacing }),
      );
    }),
  );
});

test('with every option off, it composes', () => {
  fc.assert(fc.property(searches, ({ text }) => fold(text, NONE).text === text.normalize()));
});

test('long runs of marks are put in canonical order', () => {
  const unit = fc.constantFrom(...'\u0301\u0300\u0323\u0334\u0345\u0344\u05b4\u093e\u034f\u0f73\u{1d165}');
  fc.assert(
    fc.property(fc.string({ unit, minLength: 70, maxLength: 200 }), (marks) => {
      expect(fold(`ệ${marks}`, NONE).text).toBe(`ệ${marks}`.normalize());
    }),
  );
});

test.each([
  ['ignoreCase', 'Ça ﬁt  «MAẞ» ΟΔΟΣ ı', 'ça fit  «mass» οδοσ ı'],
  ['ignoreAccents', 'Ça ﬁt  «Æø» Ёй ѓ', 'Ca ﬁt  «AEo» Ей ѓ'],
  ['ignoreForms', 'Ça ﬁt  «½»\xad—¨…', 'Ça fit  "1/2"-¨...'],
  ['ignoreSpacing', 'Ça\xa0ﬁt \r\n«', 'Ça ﬁt «'],
])('%s alone', (option, text, expected) => {
  expect(fold(text, { ...NONE, [option]: true }).text).toBe(expected);
});

test('a text that grows past the work area', () => {
  const { text, toOriginal } = fold('\ufdfaab'.repeat(10_000));
  expect(text).toBe(fold('\ufdfaab').text.repeat(10_000));
  expect(toOriginal(text.length - 3, text.length)).toEqual({ start: 29_997, end: 30_000 });
});

test('toOriginal takes empty spans, and refuses those outside the text', () => {
  const { toOriginal } = fold('\u200bß');
  expect([toOriginal(0, 0), toOriginal(2, 2)]).toEqual([
    { start: 1, end: 1 },
    { start: 2, end: 2 },
  ]);
  expect(() => toOriginal(1, 3)).toThrow('end must be an integer from 1 to 2, not 3');
  expect(() => fold('a', { wholeWords: true })).toThrow('fold does not take the option wholeWords');
});
