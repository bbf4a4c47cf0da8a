import { occurrences } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { GeneralizedSuffixTree, SuffixTree } from '../src/index.js';
import { builds, substrings } from './oracles.js';

// Surrogates come loose, so that both pairs and lone halves turn up.
const alphabets = [
  ['a', 'b'],
  ['a', 'b', '\0'],
  ['a', '\ud83d', '\udc31', '🐱', '🐶', '\ud83e\udc31'],
];
const strings = (letters, maxLength) =>
  fc.string({ unit: fc.constantFrom(...letters), maxLength, size: 'max' });
const texts = fc.constantFrom(...alphabets).chain((letters) => strings(letters, 24));
const corpora = fc
  .constantFrom(...alphabets)
  .chain((letters) => fc.array(strings(letters, 14), { minLength: 1, maxLength: 4 }));
const check = (...parts) => fc.assert(fc.property(...parts), { numRuns: Number(process.env.RUNS ?? 300) });

/** The first of the longest. */
const longest = (strings) =>
  strings.reduce((best, string) => (string.length > best.length ? string : best), '');

describe('repeats', () => {
  test('the longest', () => {
    check(texts, fc.constantFrom(...builds), (text, build) => {
      const all = substrings(text);
      const repeat = longest([...all.keys()].filter((substring) => all.get(substring).length > 1));
      const expected = { length: repeat.length, starts: all.get(repeat) ?? [] };
      expect(new SuffixTree(text, { build }).longestRepeat()).toEqual(expected);
    });
  });

  test('the maximal ones', () => {
    check(texts, fc.constantFrom(...builds), fc.integer({ min: 1, max: 3 }), (text, build, minLength) => {
      const all = substrings(text);
      const canGrow = (repeat, count) =>
        [...text].some((character) =>
          [
            [character, ...repeat],
            [...repeat, character],
          ].some(
            (grown) =>
              [...grown.join('')].length === grown.length && all.get(grown.join(''))?.length === count,
          ),
        );
      const expected = [...all]
        .filter(
          ([repeat, starts]) =>
            repeat.length >= minLength && starts.length > 1 && !canGrow(repeat, starts.length),
        )
        .map(([repeat, starts]) => ({ length: repeat.length, starts }))
        .sort((a, b) => b.length - a.length);
      expect([...new SuffixTree(text, { build }).maximalRepeats(minLength)]).toEqual(expected);
    });
  });

  test('in arrays, surrogates are values like any other', () => {
    const tree = new SuffixTree(Uint16Array.of(0xd83d, 0xdc31, 0xd83d, 0xdc36));
    expect(tree.longestRepeat()).toEqual({ length: 1, starts: [0, 2] });
    expect(() => tree.maximalRepeats(0)).toThrow(RangeError);
  });
});

test('with utf8, bytes have the repeats and common substrings of the string that they spell', () => {
  // Each of these takes two bytes. They share first bytes, or last ones.
  check(fc.array(strings(['к', 'л', 'Ѻ'], 12), { minLength: 1, maxLength: 3 }), (documents) => {
    const all = (texts, options) => {
      const tree = new SuffixTree(texts[0]);
      const generalized = new GeneralizedSuffixTree(texts);
      // An answer without the option must not be remembered for one with it.
      generalized.longestCommonSubstring();
      return [
        tree.longestRepeat(options),
        [...tree.maximalRepeats(1, options)],
        generalized.longestCommonSubstring(options),
        generalized.longestSharedSubstrings(options),
        [...generalized.commonSubstrings(1, options)],
        generalized.overlaps(options).map((row) => [...row]),
      ];
    };
    const doubled = (key, value) => (typeof value === 'number' && key !== 'document' ? 2 * value : value);
    expect(
      all(
        documents.map((text) => Buffer.from(text)),
        { utf8: true },
      ),
    ).toEqual(JSON.parse(JSON.stringify(all(documents)), doubled));
  });
});

describe('GeneralizedSuffixTree', () => {
  test('searches', () => {
    check(corpora, texts, (documents, other) => {
      const tree = new GeneralizedSuffixTree(documents);
      for (const pattern of [other.slice(0, 2), documents[0].slice(-1), documents.join('').slice(2, 5)]) {
        const expected = documents.flatMap((text, document) =>
          occurrences(text, pattern).map((start) => ({ document, start })),
        );
        expect(tree.findAll(pattern)).toEqual(expected);
        expect(
          [...tree.matches(pattern)].sort((a, b) => a.document - b.document || a.start - b.start),
        ).toEqual(expected);
        expect([tree.count(pattern), tree.has(pattern)]).toEqual([expected.length, expected.length > 0]);
        expect(tree.documentsWith(pattern)).toEqual([...new Set(expected.map(({ document }) => document))]);
      }
      expect(documents.map((_, document) => tree.extract(document))).toEqual(documents);
      expect(tree.length).toBe(documents.join('').length);
    });
  });

  test('the longest substring common to all, and to at least k', () => {
    check(corpora, (documents) => {
      const tree = new GeneralizedSuffixTree(documents);
      const held = documents.map(substrings);
      const all = held.flatMap((found) => [...found.keys()]);
      const best = documents.map((_, i) =>
        longest(all.filter((s) => held.filter((has) => has.has(s)).length > i)),
      );
      expect(tree.longestSharedSubstrings()).toEqual(
        best.map((substring) => {
          const document = Math.max(
            0,
            held.findIndex((found) => found.has(substring)),
          );
          const start = held[document].get(substring)?.[0] ?? 0;
          return { document, start, end: start + substring.length };
        }),
      );
      expect(tree.longestCommonSubstring()).toEqual({
        length: best.at(-1).length,
        starts: held.map((found) => found.get(best.at(-1))?.[0] ?? 0),
      });
    });
  });

  test('all common substrings, and the maximal ones', () => {
    check(corpora, fc.integer({ min: 1, max: 3 }), (documents, minLength) => {
      const tree = new GeneralizedSuffixTree(documents);
      const held = documents.map(substrings);
      const common = [...held[0].keys()].filter(
        (s) => s.length >= minLength && held.every((has) => has.has(s)),
      );
      const maximal = common.filter((s) => !common.some((other) => other !== s && substrings(other).has(s)));
      const span = (s) => ({ start: held[0].get(s)[0], end: held[0].get(s)[0] + s.length });
      expect([...tree.commonSubstrings(minLength)]).toEqual(common.map(span));
      expect([...tree.commonSubstrings(minLength, { maximal: true })]).toEqual(maximal.map(span));
    });
  });

  test('overlaps of all pairs', () => {
    const overlap = ([...from], [...to]) =>
      longest(
        from
          .map((_, i) => from.slice(i))
          .filter((end) => end.every((c, i) => c === to[i]))
          .map((end) => end.join('')),
      );
    check(corpora, (documents) => {
      const expected = documents.map((from, i) =>
        documents.map((to, j) => (i === j ? 0 : overlap(from, to).length)),
      );
      expect(new GeneralizedSuffixTree(documents).overlaps().map((row) => [...row])).toEqual(expected);
    });
  });

  test('inputs that broke other libraries', () => {
    expect(new GeneralizedSuffixTree(['', 'ox', '', '', 'box', '']).findAll('ox')).toEqual([
      { document: 1, start: 0 },
      { document: 4, start: 1 },
    ]);
    expect(new GeneralizedSuffixTree(['a cat', 'nap b', 'c cat', 'nap d']).has('catnap')).toBe(false);
    const common = (...documents) => new GeneralizedSuffixTree(documents).longestCommonSubstring();
    expect(common('stonewall', 'stonework', 'phone')).toEqual({ length: 3, starts: [2, 2, 2] });
    expect(common('my🐱', 'my🐶')).toEqual({ length: 2, starts: [0, 0] });
    expect(new GeneralizedSuffixTree(['b$a b$ab']).findAll('$a').map(({ start }) => start)).toEqual([1, 5]);
    expect(new GeneralizedSuffixTree([Uint8Array.of(5, 0, 0, 255, 0), Uint8Array.of(0)]).count('\0\0')).toBe(
      1,
    );

    const deep = new GeneralizedSuffixTree(['z'.repeat(50_002), 'z'.repeat(49_000)]);
    expect(deep.findAll('z'.repeat(50_000)).map(({ start }) => start)).toEqual([0, 1, 2]);
    expect(deep.longestCommonSubstring().length).toBe(49_000);
    expect(deep.overlaps()[0][1]).toBe(49_000);
  });

  test('documents may use every value of their type', () => {
    const bytes = Uint8Array.from({ length: 256 }, (_, i) => i);
    expect(new GeneralizedSuffixTree([bytes, bytes.subarray(250)]).longestCommonSubstring().starts).toEqual([
      250, 0,
    ]);
    const largest = Uint32Array.of(2 ** 32 - 1);
    expect(new GeneralizedSuffixTree(new Set([Uint32Array.of(0), largest])).documentsWith(largest)).toEqual([
      1,
    ]);
  });

  test('no documents', () => {
    const tree = new GeneralizedSuffixTree([]);
    expect([tree.findAll('a'), tree.count(Uint8Array.of(0)), tree.overlaps()]).toEqual([[], 0, []]);
    expect([tree.longestSharedSubstrings(), [...tree.commonSubstrings(1)]]).toEqual([[], []]);
    expect(() => tree.longestCommonSubstring()).toThrow(/at least one document/);
  });

  test('bad input is refused', () => {
    for (const documents of ['abc', Uint8Array.of(1), null, ['a', Uint8Array.of(1)], [1]]) {
      expect(() => new GeneralizedSuffixTree(documents)).toThrow(TypeError);
    }
    const tree = new GeneralizedSuffixTree(['a', 'b']);
    expect(() => tree.matches(Uint8Array.of(97))).toThrow(TypeError);
    expect(() => tree.commonSubstrings(0)).toThrow(RangeError);
    expect(() => tree.extract(2)).toThrow(RangeError);
    expect(() => tree.extract(0, 0, 2)).toThrow(RangeError);
    expect(() => new GeneralizedSuffixTree(Array(256).fill(new Uint8Array(2 ** 20)))).toThrow(
      /At most 268435456/,
    );
    expect(() => new GeneralizedSuffixTree(Array(16_385).fill('')).overlaps()).toThrow(
      /at most 16384 documents/,
    );
  });
});
