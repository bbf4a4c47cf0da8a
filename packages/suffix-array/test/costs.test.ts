// Each promise of laziness or cost in the documentation, held against a count of the work.
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { fibonacciString, randomString } from '@stralg/tooling/testing';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { WaveletTree } from '../src/fm/wavelet-tree.js';
import * as library from '../src/index.js';

const { DocumentIndex, FmIndex, SuffixArray, suffixArray } = library;
afterEach(() => vi.restoreAllMocks());

let reads = 0;

/** An array that counts the reads of its items. */
const watched = (array) =>
  new Proxy(array, {
    get(target, key) {
      if (typeof key === 'string' && /^\d/.test(key)) reads++;
      return typeof target[key] === 'function' && key !== 'constructor'
        ? target[key].bind(target)
        : target[key];
    },
  });

function readsOf(work) {
  reads = 0;
  work();
  return reads;
}

const n = 4000;
const LOG_N = Math.ceil(Math.log2(n));
const bytes = (text) => new Uint8Array(Buffer.from(text));
const HARD_TEXTS = [bytes('a'.repeat(n)), bytes(fibonacciString(n)), bytes(randomString('ab', n))];
const [oneLetter] = HARD_TEXTS;
const build = (text) => watched(suffixArray(text));

describe('linear time', () => {
  test.each(['sais', 'saisLowMemory', 'skew', 'suffixArray'])('%s reads each unit a few times', (name) => {
    for (const text of HARD_TEXTS) expect(readsOf(() => library[name](watched(text)))).toBeLessThan(40 * n);
  });

  test('prefixDoubling takes a round for each doubling of the longest repeat', () => {
    for (const text of HARD_TEXTS) {
      const onProgress = vi.fn();
      library.prefixDoubling(text, { onProgress });
      expect(onProgress.mock.calls.length).toBeLessThanOrEqual(
        Math.log2(library.longestRepeat(text).length) + 2,
      );
    }
  });

  test.each(['lcpArray', 'burrowsWheeler'])('%s reads no match twice', (name) => {
    for (const text of HARD_TEXTS)
      expect(readsOf(() => library[name](watched(text), build(text)))).toBeLessThan(12 * n);
  });

  test('repeats and their spans read each suffix a few times, and the starts only when they are asked for', () => {
    for (const text of HARD_TEXTS) {
      const index = new DocumentIndex([text.subarray(1)], { build });
      for (const omitFirst of [false, true])
        expect(readsOf(() => index.repeatedSpans(1, { omitFirst }))).toBeLessThan(15 * n);
      let found, first;
      expect(readsOf(() => (found = index.repeats(1)))).toBeLessThan(15 * n);
      expect(readsOf(() => (first = found.next().value))).toBe(first.places.length);
    }
  });
});

describe('queries of a suffix array', () => {
  const pattern = oneLetter.subarray(0, 20);

  test('take O(m log n), however many match, and usually O(m)', () => {
    const index = new SuffixArray(watched(oneLetter));
    for (const query of ['count', 'has', 'range'])
      expect(readsOf(() => index[query](pattern))).toBeLessThan(2 * 20 * LOG_N);
    const text = bytes(randomString('abcdefgh', n));
    const usual = new SuffixArray(watched(text));
    const searchAll = () => Array.from({ length: 100 }, (_, i) => usual.count(text.subarray(i, i + 20)));
    expect(readsOf(searchAll) / 100).toBeLessThan(2 * 20);
  });

  test.each([new SuffixArray(oneLetter, { build }), new DocumentIndex([oneLetter], { build })])(
    'of index %# count without listing, and list lazily',
    (index) => {
      expect(readsOf(() => index.count(pattern))).toBeLessThanOrEqual(2 * LOG_N);
      const matches = index.matches(pattern);
      expect(readsOf(() => matches.next())).toBe(1);
    },
  );

  test('documentsWith visits each occurrence once', () => {
    const index = new DocumentIndex([oneLetter, oneLetter], { build });
    expect(readsOf(() => index.documentsWith('a'))).toBeLessThan(2 * n + 4 * LOG_N);
  });

  test('of the bare searches, only rangeByWidening depends on the number of matches', () => {
    const suffixes = suffixArray(oneLetter);
    const cost = (search) => readsOf(() => search(watched(oneLetter), suffixes, pattern));
    expect(cost(library.rangeByBounds)).toBeLessThanOrEqual(2 * 20 * LOG_N);
    expect(cost(library.rangeByNarrowing)).toBeLessThanOrEqual(2 * 20 * LOG_N);
    expect(cost(library.rangeByWidening)).toBeLessThanOrEqual(20 * (LOG_N + n));
  });
});

test('RangeMinimum prepares in linear time, and it and CommonPrefixes answer in constant time', () => {
  let minima;
  expect(readsOf(() => (minima = new library.RangeMinimum(build(HARD_TEXTS[2]))))).toBeLessThan(5 * n);
  expect(readsOf(() => minima.indexOfMinimum(3, n - 3))).toBeLessThanOrEqual(6);
  const prefixes = new library.CommonPrefixes(watched(oneLetter));
  expect(readsOf(() => prefixes.lengthAt(0, 1))).toBe(0);
});

test('an FmIndex takes 2m steps to count, under sampleRate to place a match, and one per unit to extract', () => {
  const text = fibonacciString(n);
  const index = new FmIndex(text, { sampleRate: 8 });
  const spies = ['step', 'follow'].map((name) => vi.spyOn(WaveletTree.prototype, name));
  const stepsOf = (work) => {
    for (const spy of spies) spy.mockClear();
    work();
    return spies[0].mock.calls.length + spies[1].mock.calls.length;
  };
  expect(stepsOf(() => index.count(text.slice(0, 20)))).toBeLessThanOrEqual(2 * 20);
  const matches = index.matches('ab');
  for (let i = 0; i < 50; i++) expect(stepsOf(() => matches.next())).toBeLessThan(8);
  expect(stepsOf(() => index.extract(1001, 1101))).toBeLessThan(100 + 8);
});

test('no document is kept alive by a pattern, by RegExp.input, or by an index that promises not to', async () => {
  setFlagsFromString('--expose-gc');
  const indexes = [SuffixArray, FmIndex].map((Index) => new Index(oneLetter));
  indexes.push(new DocumentIndex([oneLetter]));
  const reference = (() => {
    const document = bytes('a'.repeat(n));
    for (const index of indexes) index.has(document.subarray(0, 40));
    indexes.push(new FmIndex(document), new DocumentIndex([document]), new library.CommonPrefixes(document));
    return new WeakRef(document.buffer);
  })();
  await new Promise(setImmediate);
  runInNewContext('gc')();
  expect([reference.deref(), indexes.length]).toEqual([undefined, 6]);

  const text = 'a document with one curly ’ in it';
  const inputs = [SuffixArray, FmIndex].map((Index) => new Index(text).has(text) && RegExp.input);
  expect(inputs).not.toContain(text);
});
