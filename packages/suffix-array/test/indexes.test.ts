import { occurrences, randomString, seededRandom } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { DocumentIndex, FmIndex, skew, SuffixArray } from '../src/index.js';
import { plain, textAndPatterns } from './oracles.js';

/** A DocumentIndex of one document, behind the interface of the others. */
const single = (index) => ({
  kind: index.kind,
  length: index.length,
  findAll: (pattern) => index.findAll(pattern).map(({ start }) => start),
  matches: (pattern) => [...index.matches(pattern)].map(({ start }) => start),
  count: (pattern) => index.count(pattern),
  has: (pattern) => index.has(pattern),
  extract: (start, end) => index.extract(0, start, end),
});
const reload = (index) => index.constructor.fromBytes(index.toBytes());

const indexes = {
  SuffixArray: (text, options) => new SuffixArray(text, options),
  'stored SuffixArray': (text, options) => reload(new SuffixArray(text, options)),
  FmIndex: (text, options) => new FmIndex(text, options),
  'stored FmIndex': (text, options) =>
    reload(new FmIndex(text, { sampleRate: 3, reversed: true, ...options })),
  'stored full FmIndex': (text, options) =>
    reload(new FmIndex(text, { table: 'full', sampleRate: 1, ...options })),
  DocumentIndex: (text, options) => single(new DocumentIndex([text], options)),
  'stored DocumentIndex': (text, options) => single(reload(new DocumentIndex([text], options))),
};

function expectMatches(index, text, pattern) {
  const starts = occurrences(text, pattern);
  expect(index.findAll(pattern)).toEqual(starts);
  expect([...index.matches(pattern)].sort((a, b) => a - b)).toEqual(starts);
  expect([index.count(pattern), index.has(pattern)]).toEqual([starts.length, starts.length > 0]);
}

describe.each(Object.entries(indexes))('%s', (_, make) => {
  test('finds what brute force finds, and extracts any span', () => {
    fc.assert(
      fc.property(textAndPatterns, fc.nat(), fc.nat(), ([text, patterns], a, b) => {
        const index = make(text);
        const [start, end] = [a, b].map((i) => i % (text.length + 1)).sort((i, j) => i - j);
        for (const pattern of [...patterns, text, text.slice(start, end)])
          expectMatches(index, text, pattern);
        expect(index.length).toBe(text.length);
        expect(index.extract()).toEqual(plain(text));
        expect(index.extract(start, end)).toEqual(plain(text.slice(start, end)));
      }),
    );
  });

  test.each(['ACGT', `${'AAAAAAAAACGT'.repeat(20)}N`, 'etaoin shrdlu,.éж中'])(
    'searches 70,000 units over alphabet %#',
    (letters) => {
      const text = randomString(letters, 70_000);
      const index = make(text);
      const random = seededRandom(1);
      for (let i = 0; i < 30; i++) {
        const start = i < 5 ? text.length - 6 - i : random(text.length - 50);
        const pattern = text.slice(start, start + 6 + random(40));
        expectMatches(index, text, pattern);
        expectMatches(index, text, `${pattern.slice(0, 8)}N`);
      }
      for (const letter of new Set(letters)) expect(index.count(letter)).toBe(text.split(letter).length - 1);
      expect(index.extract()).toBe(text);
    },
  );

  test('needs no sentinel and no stack', () => {
    expect(make('z'.repeat(50_002)).findAll('z'.repeat(50_000))).toEqual([0, 1, 2]);
    expect(['$a', 'bb', 'ab'].map((pattern) => make('b$a b$ab').findAll(pattern))).toEqual([[1, 5], [], [6]]);
    expect(make(Uint8Array.of(5, 0, 0, 255, 0)).findAll(Uint8Array.of(0, 0))).toEqual([1]);
  });

  test('takes a string for its UTF-8 bytes, and no other mix', () => {
    expect(make(Buffer.from('né, né')).findAll('é')).toEqual([1, 6]);
    expect(make('A\x01').has('Ł')).toBe(false);
    expect(make('abc').kind).toBe('string');
    expect(() => make('abc').count(Uint8Array.of(97))).toThrow(/string.*Uint8Array/);
    expect(() => make(Uint16Array.of(97)).has('a')).toThrow(TypeError);
    expect(() => make('abc').matches(null)).toThrow(TypeError);
    expect(() => make([1, 2])).toThrow(TypeError);
  });

  test('refuses bad spans and options', () => {
    for (const span of [
      [-1, 2],
      [2, 1],
      [0, 4],
      [0.5, 2],
      [NaN, 2],
    ])
      expect(() => make('abc').extract(...span)).toThrow(RangeError);
    expect(() => make('abc', { build: 'skew' })).toThrow(/build must be a function/);
    expect(() => make('abc', { build: () => new Uint32Array(2) })).toThrow(/must have \d entries/);
    expect(() => make('abc', { onProgress: true })).toThrow(/onProgress must be a function/);
  });

  test('builds with the construction given, and reports progress', () => {
    let calls = 0;
    const build = (text) => (calls++, skew(text));
    expect(make('banana', { build }).findAll('ana')).toEqual([1, 3]);
    expect(calls).toBeGreaterThan(0);

    const fractions = [];
    make(randomString('ab', 20_000), { onProgress: (fraction) => fractions.push(fraction) });
    expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
    expect(new Set(fractions).size).toBeGreaterThan(3);
    expect(fractions.at(-1)).toBe(1);
  });
});

test.each([SuffixArray, FmIndex])('range takes a part of a pattern', (Index) => {
  for (const make of [String, (text) => Buffer.from(text)]) {
    const index = new Index(make('mississippi'));
    expect(index.range(make('xssix'), 1, 4)).toEqual(index.range(make('ssi')));
    expect(index.range(make('xssi'), 1)).toEqual(index.range(make('ssi')));
    expect(() => index.range(make('ssi'), 1, 4)).toThrow(RangeError);
  }
});

test('findAll refuses more results than an array holds, before it lists any', () => {
  const index = new FmIndex('a');
  index.range = () => ({ start: 0, end: 2 ** 26 + 1 });
  expect(() => index.findAll('a')).toThrow(/Over 67108864 results/);
});
