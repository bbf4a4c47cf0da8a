import { occurrences } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import {
  DocumentIndex,
  longestCommonSubstring,
  longestRepeat,
  repeatedSpans,
  repeats,
} from '../src/index.js';
import { ofOneKind } from './oracles.js';

const splitsPair = (text, i) => typeof text === 'string' && i > 0 && text.codePointAt(i - 1) > 0xffff;
const isWhole = (text, start, length) => !splitsPair(text, start) && !splitsPair(text, start + length);

/** Every span of whole characters, in text order, with all the places where its substring is whole. */
function allSpans(documents) {
  return documents.flatMap((text, document) => {
    const spans = [];
    for (let start = 0; start < text.length; start++) {
      for (let end = start + 1; end <= text.length; end++) {
        if (!isWhole(text, start, end - start)) continue;
        const places = documents.flatMap((other, number) =>
          occurrences(other, text.slice(start, end))
            .filter((offset) => isWhole(other, offset, end - start))
            .map((offset) => ({ document: number, start: offset })),
        );
        spans.push({ document, start, end, length: end - start, places });
      }
    }
    return spans;
  });
}

function bruteForce(documents, minLength) {
  const repeated = allSpans(documents).filter((span) => span.places.length > 1 && span.length >= minLength);
  const contains = (a, b) => a !== b && a.document === b.document && a.start <= b.start && a.end >= b.end;
  const outermost = repeated.filter((span) => !repeated.some((other) => contains(other, span)));
  const distinct = new Map(
    outermost.map(({ length, places }) => [JSON.stringify([length, places]), { length, places }]),
  );
  const order = ({ places: [{ document, start }] }) => 1000 * document + start;
  const spans = [];
  for (const { document, start, end } of outermost) {
    const last = spans.at(-1);
    if (last?.document === document && start < last.end) last.end = end;
    else spans.push({ document, start, end });
  }
  return {
    spans,
    passages: [...distinct.values()].sort((a, b) => b.length - a.length || order(a) - order(b)),
  };
}

const withStarts = ({ length, places }) => ({ length, starts: places.map(({ start }) => start) });
const someTexts = ofOneKind((sequence) => fc.array(sequence(14), { minLength: 1, maxLength: 4 }));
const minLengths = fc.integer({ min: 1, max: 4 });

test('the repeats of one text are those of the definition', () => {
  fc.assert(
    fc.property(
      ofOneKind((sequence) => sequence(30)),
      minLengths,
      (text, minLength) => {
        const { passages, spans } = bruteForce([text], minLength);
        expect([...repeats(text, minLength)]).toEqual(passages.map(withStarts));
        expect(repeatedSpans(text, minLength)).toEqual(spans.map(({ start, end }) => ({ start, end })));
        expect(longestRepeat(text)).toEqual(
          withStarts(bruteForce([text], 1).passages[0] ?? { length: 0, places: [] }),
        );
      },
    ),
    { numRuns: 300 },
  );
});

test('the repeats of documents are those of the definition', () => {
  fc.assert(
    fc.property(someTexts, minLengths, (documents, minLength) => {
      const index = new DocumentIndex(documents);
      const { passages, spans } = bruteForce(documents, minLength);
      expect([...index.repeats(minLength)]).toEqual(passages);
      expect(index.repeatedSpans(minLength)).toEqual(spans);
    }),
    { numRuns: 300 },
  );
});

test('the longest common substring is the first of the longest that every text has', () => {
  fc.assert(
    fc.property(someTexts, (texts) => {
      let best = { length: 0, starts: texts.map(() => 0) };
      for (const { length, places } of allSpans(texts)) {
        const starts = texts.map((_, i) => places.find(({ document }) => document === i)?.start);
        if (length > best.length && !starts.includes(undefined)) best = { length, starts };
      }
      expect(longestCommonSubstring(texts)).toEqual(best);
    }),
    { numRuns: 500 },
  );
});

test('known cases', () => {
  expect(longestCommonSubstring(['stonewall', 'stonework', 'phone'])).toEqual({
    length: 3,
    starts: [2, 2, 2],
  });
  expect(longestCommonSubstring(['my🐱', 'my🐶'])).toEqual({ length: 2, starts: [0, 0] });
  expect([...repeats('z'.repeat(100_000), 1)]).toEqual([{ length: 99_999, starts: [0, 1] }]);
  expect([...new DocumentIndex([]).repeats(1)]).toEqual([]);
});

test('bad arguments are refused at once', () => {
  expect(() => repeats('aa', 0)).toThrow(/minLength/);
  expect(() => repeatedSpans('aa')).toThrow(/minLength/);
  expect(() => new DocumentIndex(['aa']).repeats(1.5)).toThrow(/minLength/);
  expect(() => longestCommonSubstring([])).toThrow(/at least one text/);
  expect(() => longestCommonSubstring('ab')).toThrow(TypeError);
});
