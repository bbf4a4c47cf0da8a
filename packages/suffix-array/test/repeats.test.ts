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

test('omitFirst covers just the copies that have an earlier one', () => {
  fc.assert(
    fc.property(someTexts, minLengths, (documents, minLength) => {
      const expected = [];
      for (const { document, start, end, length, places } of allSpans(documents)) {
        if (length < minLength || (places[0].document === document && places[0].start === start)) continue;
        const last = expected.at(-1);
        if (last?.document === document && start < last.end) last.end = Math.max(last.end, end);
        else expected.push({ document, start, end });
      }
      expect(new DocumentIndex(documents).repeatedSpans(minLength, { omitFirst: true })).toEqual(expected);
    }),
    { numRuns: 300 },
  );
});

test('with utf8, bytes have the repeats of the string that they spell', () => {
  // Characters of one width, so that lengths keep their order. They share first bytes, or last ones.
  const alphabets = fc.constantFrom(['к', 'л', 'Ѻ'], ['中', '丮', '渭'], ['🐱', '🐶', '𠐱']);
  const corpora = alphabets.chain((letters) =>
    fc.array(fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 12 }), {
      minLength: 2,
      maxLength: 3,
    }),
  );
  fc.assert(
    fc.property(corpora, (texts) => {
      const encoded = texts.map((text) => Buffer.from(text));
      const scale = encoded[0].length / texts[0].length;
      const inBytes = (result) =>
        JSON.parse(JSON.stringify(result), (key, value) =>
          typeof value === 'number' && key !== 'document' ? scale * value : value,
        );
      const all = (documents, options) => [
        longestRepeat(documents[0], options),
        longestCommonSubstring(documents, options),
        [...repeats(documents[0], 1, options)],
        [...new DocumentIndex(documents).repeats(1, options)],
        repeatedSpans(documents[0], 1, options),
        new DocumentIndex(documents).repeatedSpans(1, { ...options, omitFirst: true }),
      ];
      expect(all(encoded, { utf8: true })).toEqual(inBytes(all(texts)));
    }),
  );
});

test('with utf8, a byte outside any character is one of its own, and no character takes in a separator', () => {
  const common = (...texts) =>
    longestCommonSubstring(
      texts.map((text) => Buffer.from(text)),
      { utf8: true },
    );
  expect(common('кот спит', 'кот слышит')).toEqual({ length: Buffer.byteLength('кот с'), starts: [0, 0] });
  expect(common('к', [0xd0]).length).toBe(0);
  expect(common([0xd0, 0xff], [0x20, 0xd0, 0xff]).length).toBe(2);
  // These use every byte below 0x80, which then separates them.
  const ascii = Array.from({ length: 0x80 }, (_, byte) => byte);
  expect(common([...ascii, 0xd0], [0xd0, 0xd0])).toEqual({ length: 1, starts: [0x80, 0] });

  const many = Array.from({ length: 20_000 }, (_, i) => String.fromCharCode(0x4e00 + i)).join('');
  expect(common(many, many.slice(16_000, 17_000))).toEqual({ length: 3000, starts: [48_000, 0] });
  expect(() => longestRepeat(Uint16Array.of(1), { utf8: true })).toThrow(/utf8 needs a Uint8Array/);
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
