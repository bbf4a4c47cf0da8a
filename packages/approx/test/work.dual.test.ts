// Each promise of laziness or cost, checked by counting work.
import { Trie } from '@stralg/exact';
import { DocumentIndex, FmIndex, SuffixArray } from '@stralg/suffix-array';
import { SuffixTree } from '@stralg/suffix-tree';
import { randomString, withoutGlobals } from '@stralg/tooling/testing';
import { describe, expect, test, vi } from 'vitest';
import * as approx from '../src/index.js';
import { WINDOW } from '../src/scan/filter.js';
import { WindowKernel } from '../src/scan/window.js';
import { generator } from './inputs.js';

const work = vi.hoisted(() => ({ read: 0, copied: 0, compared: 0, columns: 0, cigars: 0, prepared: 0 }));

/** A module in which one function adds to a count. */
const counting = vi.hoisted(() => async (original, name, counter, amount = () => 1) => {
  const module = await original();
  const counted = (...args) => {
    const result = module[name](...args);
    work[counter] += amount(result);
    return result;
  };
  return { ...module, [name]: counted };
});
vi.mock('../src/characters.js', (original) =>
  counting(original, 'readCharacters', 'read', ({ length }) => length),
);
vi.mock('../src/places.js', (original) => counting(original, 'fits', 'compared'));
vi.mock('../src/traceback.js', (original) => counting(original, 'bestCigar', 'cigars'));
vi.mock('../src/pattern.js', (original) => counting(original, 'preparePattern', 'prepared'));
// Myers' algorithm reads one symbol of the text for each column of each strip.
vi.mock('../src/myers.js', async (original) => {
  const { lastRow } = await original();
  const get = (text, key) => (key !== 'length' && work.columns++, text[key]);
  return {
    lastRow: (pattern, text, ...rest) =>
      lastRow(pattern, work.byColumn ? new Proxy(text, { get }) : text, ...rest),
  };
});
for (const name of ['loadUnits', 'loadCharacters']) {
  const load = WindowKernel.prototype[name];
  WindowKernel.prototype[name] = function (text, from, to, address) {
    work.copied += to - from;
    return load.call(this, text, from, to, address);
  };
}

/** The work of an action. Counting columns is slow, so it must be asked for. */
function workOf(action, byColumn = false) {
  for (const counter in work) work[counter] = 0;
  work.byColumn = byColumn;
  action();
  return { ...work, units: work.read + work.copied };
}

// The first search does a little work that no later one does.
approx.has('', '', { maxErrors: 0 });

const hasKernel = ({ file }) => file.projectName !== 'no-wasm';
const genome = randomString('ACGT', 60_000);
const { mutate } = generator(1);

describe('a scan', () => {
  const rest = '.'.repeat(10 * WINDOW);

  test.each(['all', 'distinct', 'best'])('reads little past an early match, for %s', (report) => {
    const options = { maxErrors: 2, report };
    const text = (report === 'best' ? 'zebra crosing' : 'zebra crossing') + rest;
    expect(workOf(() => approx.matches(text, 'zebra crosing', options)).units).toBe(0);
    for (const first of [
      () => approx.matches(text, 'zebra crosing', options).next().value,
      () => approx.findFirst(text, 'zebra crosing', options),
      () => approx.compile('zebra crosing', options).findFirst(text),
      () => approx.has(`zebra crossing${rest}`, 'zebra crosing', options),
      () => approx.findFirst(rest + text, 'zebra crosing', { ...options, from: rest.length }),
    ])
      expect(workOf(() => expect(first()).toBeTruthy()).units).toBeLessThan(2 * WINDOW);
  });

  test('verifies little of the text, whatever its script and options', ({ task }) => {
    for (const letters of ['abcdefgh’', 'абвгдежз', '一丁丂七丄丅丆万', [...'abcdefg😀']]) {
      const { string } = generator(2);
      const text = string(letters, 5000);
      for (const m of [20, 100]) {
        const pattern = string(letters, m);
        const classes = { [letters[0]]: letters[0] + letters[1] };
        for (const options of [{}, { metric: 'damerau' }, { ignoreCase: true }, { classes }]) {
          const { read } = workOf(() => approx.count(text, pattern, { maxErrors: 2, ...options }));
          expect(read).toBeLessThan(hasKernel(task) ? 200 : 2 * text.length);
        }
      }
    }
  });

  test('works out CIGARs only for the matches that it reports, and count for none', () => {
    const options = { maxErrors: 3, extendedCigar: true };
    expect(workOf(() => approx.findAll(genome, genome.slice(100, 140), options)).cigars).toBe(1);
    expect(workOf(() => approx.count(genome, genome.slice(100, 140), options)).cigars).toBe(0);
  });

  test.each([
    ['edit', 'ab', 'c'],
    ['damerau', 'abc', 'x'],
    ['hamming', 'ab', 'c'],
    ['hamming', 'a', 'c'],
  ])('takes O(nm / 32) steps among ties: %s in a run of %s', (metric, period, flaw) => {
    const half = period.repeat(1500 / period.length);
    const [n, m] = [9000, 3001];
    for (const report of ['distinct', 'best']) {
      const search = () =>
        approx.count(period.repeat(n / period.length), half + flaw + half, { maxErrors: 1, metric, report });
      const { compared, read } = workOf(search);
      expect(compared + read).toBeLessThan((2 * n * m) / 32);
    }
  });

  test('finds the same among ties as without remembered blocks', () => {
    const { random, pick, string } = generator(3);
    for (let run = 0; run < 10; run++) {
      const period = string('ab', 1 + random(4));
      const pattern = mutate(period.repeat(200 / period.length), 'abc', 2);
      const text = mutate(period.repeat(600 / period.length), 'abc', 3);
      const options = { maxErrors: 3, metric: pick(['edit', 'damerau', 'hamming']), report: 'all' };
      // A text that holds only one span is not passed often enough for that.
      const alone = Array.from(text, (_, from) =>
        approx.findFirst(text.slice(0, from + 210), pattern, { ...options, from }),
      );
      expect(approx.findAll(text, pattern, options)).toEqual(
        alone.filter((match, from) => match?.start === from),
      );
    }
  });

  test('needs no TextEncoder', () => {
    const text = `${'’'.repeat(300)}café`;
    const find = () => [text, Buffer.from(text)].map((kind) => approx.count(kind, 'cafés', { maxErrors: 1 }));
    expect(withoutGlobals(['TextEncoder', 'TextDecoder'], find)).toEqual([1, 1]);
  });
});

test('compile and findAllOf prepare a pattern once for many texts', () => {
  const texts = ['one', 'two', 'three'];
  expect(workOf(() => texts.filter(approx.compile('tree', { maxErrors: 1 }).has)).prepared).toBe(1);
  const patterns = ['tree', 'on'];
  expect(workOf(() => texts.map((text) => approx.findAllOf(text, patterns, { maxErrors: 1 }))).prepared).toBe(
    2,
  );
});

test('findAllOf reads the text once for all patterns', ({ task }) => {
  const patterns = Array.from({ length: 20 }, (_, i) => genome.slice(100 * i, 100 * i + 23));
  const { units } = workOf(() => approx.findAllOf(genome, patterns, { maxErrors: 2 }));
  expect(units).toBeLessThan(1.2 * genome.length * (hasKernel(task) ? 1 : patterns.length));
});

describe.each([
  ['SuffixArray', () => new SuffixArray(genome)],
  ['FmIndex', () => new FmIndex(genome)],
  ['SuffixTree', () => new SuffixTree(genome)],
  ['DocumentIndex', () => new DocumentIndex([genome])],
])('searchIndex on a %s', (_, build) => {
  const index = build();
  const read = genome.slice(500, 530);

  test('reads little of the text, with any options', () => {
    for (const [pattern, options] of [
      [read, { metric: 'damerau' }],
      [read.slice(0, 12).toLowerCase(), { ignoreCase: true, maxErrors: 0 }],
      [`${read.slice(0, 5)}N${read.slice(6, 20)}?${read.slice(21)}`, { classes: { N: 'ACGT', '?': true } }],
    ]) {
      const { units } = workOf(() =>
        expect(approx.searchIndex(index, pattern, { maxErrors: 1, ...options })).not.toEqual([]),
      );
      expect(units).toBeLessThan(500);
    }
  });

  test('does little but one scan where the pieces are common', () => {
    let hits = 0;
    const matches = index.matches.bind(index);
    vi.spyOn(index, 'matches').mockImplementation(function* (piece) {
      for (const hit of matches(piece)) yield (hits++, hit);
    });
    const options = { maxErrors: 3 };
    const scan = workOf(() => approx.findAll(genome, read.slice(0, 16), options));
    const { read: verified } = workOf(() => approx.searchIndex(index, read.slice(0, 16), options));
    expect(verified).toBeLessThan(1.1 * scan.read);
    expect(hits).toBeLessThan(genome.length / 1000);
  });
});

describe('comparing two sequences fills a band', () => {
  const [n, d] = [8000, 100];
  const text = genome.slice(0, n);
  const edited = mutate(text, 'ACGT', d);

  test.each(['edit', 'damerau'])('editDistance and align, for %s', (metric) => {
    const band = n + (n * d) / 32;
    expect(workOf(() => approx.editDistance(text, edited, { metric }), true).columns).toBeLessThan(6 * band);
    const { columns, compared } = workOf(() => approx.align(text, edited, { metric }), true);
    expect(columns + compared).toBeLessThan(25 * band);
  });

  test('which a low limit ends early', () => {
    expect(
      workOf(() => approx.editDistance(text, genome.slice(n, 2 * n), { maxErrors: 5 }), true).columns,
    ).toBeLessThan(100);
  });
});

test('nearestKeys visits few nodes, at O(maxErrors) each', () => {
  const keys = Array.from({ length: 2000 }, (_, i) => genome.slice(30 * i, 30 * i + 30));
  const trie = new Trie(keys.map((key) => [key, 0]));
  expect(workOf(() => approx.nearestKeys(trie, keys[0], { maxErrors: 1 })).compared).toBeLessThan(
    keys.length,
  );
});

describe('the textbook searches are lazy', () => {
  const text = genome.slice(0, 2000);
  const options = { maxErrors: 2 };

  test.each([
    ['backtrack', () => new FmIndex(text), 'step'],
    ['backtrackWithBounds', () => new FmIndex(text, { reversed: true }), 'step'],
    ['branchAndBound', () => new SuffixTree(text), 'child'],
  ])('%s', (name, build, method) => {
    const index = build();
    const steps = vi.spyOn(index, method);
    expect(approx[name](index, text.slice(50, 62), options).next().done).toBe(false);
    expect(steps.mock.calls.length).toBeLessThanOrEqual(24);
  });

  test('lower bounds cut branches', () => {
    const index = new FmIndex(text, { reversed: true });
    const steps = vi.spyOn(index, 'step');
    const [plain, bounded] = [approx.backtrack, approx.backtrackWithBounds].map((search) => {
      steps.mockClear();
      expect([...search(index, `NN${text.slice(50, 62)}`, options)]).not.toEqual([]);
      return steps.mock.calls.length;
    });
    expect(bounded).toBeLessThan(plain / 10);
  });

  test('editCloud yields from a cloud that could never be finished', () => {
    expect(approx.editCloud(text, 'ACGT', { maxErrors: 100 }).next().value.sequence).toBe(text);
  });
});
