import { randomString } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findQuote } from '../src/index.js';
import { foldingOf, searches } from './inputs.js';
import { distance, piecesOf, slowFold } from './oracle.js';

test.each([
  ['the first office', 'so the ﬁrst\n   oﬃce opened', 'the ﬁrst\n   oﬃce', 0],
  ['gvernment', 'the government said', 'government', 1],
  ['governmet', 'the government said', 'government', 1],
  ['hello', 'a ello b', 'ello', 1],
  ['hello', 'a hell b', 'hell', 1],
  ['of', 'oﬃce OF', 'OF', 0],
  ['the of', 'the oﬃce', 'the o', 1],
  ['天气很好', '今天天气真好啊', '天气真好', 1],
])('%s in %j', (quote, text, expected, errors) => {
  const match = findQuote(text, quote);
  expect([text.slice(match.start, match.end), match.distance]).toEqual([expected, errors]);
});

test('nothing is found past maxErrors, or for a quote that folds to nothing', () => {
  expect(findQuote('a quick fox', 'quack box')).toMatchObject({ distance: 2 });
  expect(findQuote('a quick fox', 'quack box', { maxErrors: 1 })).toBeUndefined();
  expect(findQuote('a quick fox', 'lazy dogs')).toBeUndefined();
  expect(findQuote('a quick fox', '\u200b')).toBeUndefined();
  expect(findQuote('', 'fox', { maxErrors: Infinity })).toBeUndefined();
});

test.each([
  [{}, 4],
  [{ near: 15 }, 17],
  [{ near: 1000 }, 30],
  [{ before: 'TWO' }, 17],
  [{ before: 'twu ', near: 30 }, 17],
  [{ after: ' sleeps' }, 30],
  [{ after: ', ', near: 30 }, 17],
])('the place is chosen by %j', (options, start) => {
  const text = 'one red fox, two red fox, six red fox sleeps';
  expect(findQuote(text, 'red fox', options).start).toBe(start);
  expect(findQuote(text, 'red box', options).start).toBe(start);
});

test('places that overlap are told apart, and closeness goes before context', () => {
  expect(findQuote('ha ha ha!', 'ha ha', { after: '!' }).start).toBe(3);
  expect(findQuote('one red box, two red fox', 'red fox', { before: 'one ' }).start).toBe(17);
});

test('the span is of whole characters, and no such span is closer', () => {
  fc.assert(
    fc.property(searches, fc.nat(4), ({ text: longText, terms, options }, maxErrors) => {
      const [text, quote] = [longText.slice(0, 25), terms.join('')];
      const folded = slowFold(quote, options);
      const pieces = piecesOf(text, options);
      const spans = pieces.flatMap(({ start }, first) => {
        let span = '';
        return pieces
          .slice(first)
          .map((piece) => ({ start, end: piece.end, distance: distance((span += piece.folded), folded) }));
      });
      const least = Math.min(...spans.map((span) => span.distance));
      const match = findQuote(text, quote, { ...foldingOf(options), maxErrors });
      if (least > Math.min(maxErrors, [...folded].length - 1)) expect(match).toBeUndefined();
      else expect(spans.filter((span) => span.distance === least)).toContainEqual(match);
    }),
  );
});

test.each([0, 3, 10, 25, 60, 100])('a long quote with %i errors', (errors) => {
  const text = randomString('abcdefghijklmnop', 50_000);
  const quote = [...text.slice(30_000, 30_302)].map((letter, i) =>
    i % 3 === 1 && i < 3 * errors ? 'z' : letter,
  );
  expect(findQuote(text, quote.join(''))).toEqual({ start: 30_000, end: 30_302, distance: errors });
});

test.each([
  [{ near: -1 }, 'near must be an integer'],
  [{ maxErrors: 0.5 }, 'maxErrors must be an integer'],
  [{ before: 1 }, 'before must be a string'],
  [{ wholeWords: true }, 'findQuote does not take the option wholeWords'],
])('%j is refused', (options, message) => {
  expect(() => findQuote('a', 'a', options)).toThrow(message);
});
