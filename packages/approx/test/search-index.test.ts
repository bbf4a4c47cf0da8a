import { DocumentIndex, FmIndex, SuffixArray } from '@stralg/suffix-array';
import { GeneralizedSuffixTree, LazySuffixTree, OnlineSuffixTree, SuffixTree } from '@stralg/suffix-tree';
import { randomString } from '@stralg/tooling/testing';
import { beforeEach, describe, expect, test, vi } from 'vitest';
import { findAll, searchIndex } from '../src/index.js';
import { WINDOW } from '../src/scan/filter.js';
import { ALPHABETS, bytes, generator, RUNS } from './inputs.js';
import { oracle } from './oracle.js';

// A text that the oracle can handle is quicker to scan, so most tests give the index all the time it wants.
const budget = vi.hoisted(() => ({ unlimited: true }));
vi.mock('../src/indexed/budget.js', async (original) => ({
  Budget: class extends (await original()).Budget {
    allows = (...work) => budget.unlimited || super.allows(...work);
    spend = (...work) => budget.unlimited || super.spend(...work);
  },
}));
beforeEach(() => void (budget.unlimited = true));

const named = (Index) => [Index.name, Index];
const starts = (found) => found.map(({ start }) => start);

describe.each([SuffixArray, FmIndex, SuffixTree, LazySuffixTree].map(named))('%s', (_, Index) => {
  test('agrees with the definition', () => {
    const { random, pick, string, textWith, options } = generator(1);
    for (let run = 0; run < RUNS; run++) {
      const letters = pick(ALPHABETS);
      const pattern = string(letters, random(20));
      const text = textWith(pattern, letters, { copies: random(4), edits: 3, spacing: 25 });
      budget.unlimited = run % 8 > 0;
      const chosen = { ...options(random(5), letters), from: pick([0, 0, random(40)]) };
      expect(searchIndex(new Index(text), pattern, chosen), text).toEqual(oracle(text, pattern, chosen));
    }
  });

  test('a pattern with surrogate pairs in a text without', () => {
    const text = randomString('ACGT', 300);
    const pattern = `🐱🐱🐱${text.slice(100, 104)}🐶${text.slice(104, 140)}`;
    for (const maxErrors of [4, 5])
      expect(searchIndex(new Index(text), pattern, { maxErrors, report: 'all' })).toEqual(
        oracle(text, pattern, { maxErrors, report: 'all' }),
      );
  });

  test('on arrays', () => {
    const text = Uint32Array.of(5, 0, 0, 2 ** 32 - 1, 0, 7, 2 ** 32 - 1);
    const options = { maxErrors: 1, report: 'all' };
    expect(searchIndex(new Index(text), text.slice(2, 5), options)).toEqual(
      oracle(text, text.slice(2, 5), options),
    );
    expect(starts(searchIndex(new Index(bytes('é café')), 'cafés', { maxErrors: 1 }))).toEqual([3]);
    expect(starts(searchIndex(new Index(Uint8Array.of(5, 0, 0, 255, 0)), '\0\0', { maxErrors: 0 }))).toEqual([
      1,
    ]);
  });

  test('reads little of the text for a usual pattern, and all of it once for a common one', () => {
    const text = randomString('ACGT', 20_000);
    const index = new Index(text);
    budget.unlimited = false;
    // It reads the text from `units` where there are any.
    const extract = index.units ? vi.spyOn(index.units, 'subarray') : vi.spyOn(index, 'extract');
    for (const [pattern, maxErrors, most] of [
      [`${text.slice(500, 540)}N${text.slice(542, 600)}`, 4, 200],
      ['GATTACA', 3, text.length],
    ]) {
      extract.mockClear();
      expect(searchIndex(index, pattern, { maxErrors })).toEqual(findAll(text, pattern, { maxErrors }));
      const read = extract.mock.results.reduce((sum, { value }) => sum + value.length, 0);
      expect(read).toBeGreaterThan(pattern.length);
      expect(read).toBeLessThanOrEqual(most);
    }
  });

  // The lazy tree itself is quadratic on one repeated letter.
  test('repeats and sentinels', () => {
    budget.unlimited = false;
    const m = Index === LazySuffixTree ? 500 : 50_000;
    const run = new Index('z'.repeat(m + 2));
    expect(starts(searchIndex(run, 'z'.repeat(m), { maxErrors: 0, report: 'all' }))).toEqual([0, 1, 2]);
    expect(searchIndex(run, 'zzzzyzzzzz', { maxErrors: 1 })).toHaveLength(m / 10);
    expect(starts(searchIndex(new Index('b$a b$ab'), '$a', { maxErrors: 0 }))).toEqual([1, 5]);
  });

  test('refuses what a scan refuses', () => {
    expect(() => searchIndex(new Index('a'), bytes('a'), { maxErrors: 0 })).toThrow(TypeError);
    expect(() => searchIndex(new Index('a'), 'a', {})).toThrow(RangeError);
  });
});

test('a long region is scanned in chunks, which changes no match', () => {
  const { random, pick, string, options } = generator(3);
  budget.unlimited = false;
  for (let run = 0; run < RUNS / 5; run++) {
    const letters = pick([ALPHABETS[0], ALPHABETS[1], ALPHABETS[6]]);
    const text = '.'.repeat(WINDOW - 600) + string(letters, 1000);
    const pattern = string(letters, 2 + random(6));
    const chosen = options(random(4), letters);
    // With a hit everywhere, this index is of no use.
    const useless = {
      length: text.length,
      extract: (start, end) => text.slice(start, end),
      matches: () => Array(text.length).keys(),
    };
    expect(searchIndex(useless, pattern, chosen)).toEqual(findAll(text, pattern, chosen));
  }
});

test('an FM-index locates one of the pieces that lead to one match', () => {
  const text = randomString('ACGT', 20_000);
  const index = new FmIndex(text);
  const locate = vi.spyOn(index, 'locate');
  expect(starts(searchIndex(index, text.slice(500, 600), { maxErrors: 4 }))).toEqual([500]);
  expect(locate).toHaveBeenCalledOnce();
});

test('an online tree is searched as it grows', () => {
  const tree = new OnlineSuffixTree();
  let text = '';
  for (const chunk of ['', 'a colo', 'ur, цвет \ud83d', '\udc31 color']) {
    tree.append(chunk);
    text += chunk;
    for (const pattern of ['color', 'т 🐱 k'])
      expect(searchIndex(tree, pattern, { maxErrors: 2 })).toEqual(oracle(text, pattern, { maxErrors: 2 }));
  }
});

describe.each([DocumentIndex, GeneralizedSuffixTree].map(named))('%s', (_, Index) => {
  test('agrees with the definition, document by document', () => {
    const { random, pick, string, textWith, options } = generator(2);
    for (let run = 0; run < RUNS; run++) {
      const letters = pick(ALPHABETS);
      const pattern = string(letters, random(14));
      const documents = Array.from({ length: random(5) }, () =>
        textWith(pattern, letters, { copies: random(3), edits: 3, spacing: 10 }),
      );
      const chosen = options(random(4), letters);
      const all = documents.flatMap((text, document) =>
        oracle(text, pattern, chosen).map((match) => ({ document, ...match })),
      );
      const least = Math.min(...all.map(({ distance }) => distance));
      const expected = all.filter(({ distance }) => chosen.report !== 'best' || distance === least);
      expect(searchIndex(new Index(documents), pattern, chosen)).toEqual(expected);
    }
  });

  test('no match spans two documents', () => {
    const index = new Index(['a cat', 'nap b', '', 'c cat', 'nap d']);
    expect(searchIndex(index, 'catnap', { maxErrors: 2 })).toEqual([]);
  });
});

test('anything else is no index', () => {
  for (const index of ['text', undefined, {}])
    expect(() => searchIndex(index, 'a', { maxErrors: 0 })).toThrow(/must be a SuffixArray/);
});
