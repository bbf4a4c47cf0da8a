import { allStrings, fibonacciString, randomString } from '@stralg/tooling/testing';
import { describe, expect, test, vi } from 'vitest';
import { compile, count, findAll, findFirst, has, matches } from '../src/index.js';
import { filterWindow, WINDOW, windowSize } from '../src/scan/filter.js';
import { checkQuery } from '../src/scan/query.js';
import { ALPHABETS, bytes, generator, RUNS } from './inputs.js';
import { oracle } from './oracle.js';

const REPORTS = ['all', 'distinct', 'best'];

function check(text, pattern, options, expected = oracle(text, pattern, options)) {
  const label = JSON.stringify({ text: text.slice(0, 300), pattern, options });
  expect(findAll(text, pattern, options), label).toEqual(expected);
  expect([...matches(text, pattern, options)], label).toEqual(expected);
  expect(count(text, pattern, options), label).toBe(expected.length);
  expect(has(text, pattern, options), label).toBe(expected.length > 0);
  expect(findFirst(text, pattern, options), label).toEqual(expected[0]);
  expect(compile(pattern, options).findAll(text), label).toEqual(expected);
}

/** A second copy of the package, whose filter lets everything through. */
vi.resetModules();
vi.doMock('../src/scan/filter.js', () => ({
  windowSize: () => 2 ** 30,
  filterWindow: (text) => [0, text.length],
}));
const { findAll: unfiltered } = await import('../src/index.js');

describe('agrees with the definition', () => {
  test('on all short strings', () => {
    for (const text of allStrings('ab', 6))
      for (const pattern of ['', 'a', 'ab', 'aab', 'abab', 'abba', 'aabab'])
        for (const options of REPORTS.map((report) => ({ maxErrors: Infinity, report })))
          expect(findAll(text, pattern, options)).toEqual(oracle(text, pattern, options));
  });

  test('on short patterns with any number of errors', () => {
    const { random, pick, string, options } = generator(1);
    for (let run = 0; run < 4 * RUNS; run++) {
      const letters = pick(ALPHABETS);
      check(string(letters, random(60)), string(letters, random(12)), {
        ...options(random(8), letters),
        from: pick([0, 0, random(65)]),
      });
    }
  });

  test('on patterns of several words', () => {
    const { random, pick, string, textWith, options } = generator(2);
    for (let run = 0; run < RUNS / 4; run++) {
      const letters = pick(ALPHABETS);
      const pattern = string(letters, pick([31, 32, 33, 63, 64, 65, 97]));
      const edits = pick([1, 4, 20]);
      const text = textWith(pattern, letters, { copies: 2, edits, spacing: 40 });
      check(text, pattern, { ...options(edits + random(3), letters) });
    }
  });

  test.each([Uint8Array, Uint16Array, Uint32Array])('on %o', (Type) => {
    const { random, pick, options } = generator(3);
    const values = [0, 1, 255, 256, 0xd83d, 0xdc31, 0x10000, 0x10001, 2 ** 31, 0xffffffff];
    const array = (length) => Type.from({ length }, () => pick(values));
    for (let run = 0; run < RUNS / 4; run++)
      check(array(pick([20, 500])), array(random(8)), {
        ...options(random(4), ['\0', '\x01']),
        ignoreCase: false,
      });
  });

  test('on periodic text', () => {
    for (const text of ['ab'.repeat(250), fibonacciString(500), 'a'.repeat(500)])
      for (const report of REPORTS) check(text, 'abaaabaabb', { maxErrors: 4, report });
  });
});

describe('the filters lose nothing', () => {
  test('the kernel runs wherever WebAssembly may', ({ task }) => {
    const text = '.'.repeat(1000);
    const ranges = filterWindow(text, 0, text.length, checkQuery('', text, 'needle', { maxErrors: 1 }));
    expect(ranges).toEqual(task.file.projectName === 'no-wasm' ? [0, 1000] : []);
  });

  test('wherever a match lies in a window, or across two', () => {
    const { random, pick, string, mutate, options } = generator(4);
    for (let run = 0; run < 2 * RUNS; run++) {
      const letters = pick(ALPHABETS);
      const [m, k] = pick([[5, 1], [9, 0], [20, 1], [20, 2], [33, 9], [40, 3], [48, 10], [64, 16], [110, 1], [130, 50]]); // prettier-ignore
      const pattern = string(letters, m);
      const margin = '.'.repeat(m + k);
      const chosen = { ...options(k, letters), report: 'best', ignoreCase: m < 40 && random(3) === 0 };
      const island =
        margin + mutate(pattern, letters, k, chosen.metric === 'damerau') + margin.slice(0, pick([0, m + k]));
      const before = pick([500 + random(500), windowSize({ limit: k }) - random(island.length)]);
      const text = '.'.repeat(before) + island;
      // Only a wildcard can match in the dots before the island.
      const from = Object.values(chosen.classes ?? {}).includes(true) ? 0 : before;
      expect(findAll(text, pattern, chosen), pattern).toEqual(unfiltered(text, pattern, { ...chosen, from }));
    }
  });

  test('in text of the same letters as the pattern', () => {
    const { pick, string, textWith, options } = generator(5);
    for (let run = 0; run < RUNS / 5; run++) {
      const letters = pick(ALPHABETS);
      const [m, k] = pick([[12, 2], [20, 1], [30, 2], [34, 8]]); // prettier-ignore
      const pattern = string(letters, m);
      const text = textWith(pattern, letters, { copies: 4, edits: k + 1, spacing: 400 });
      check(text, pattern, options(k, letters));
    }
  });

  test('with a pattern longer than the filters see', () => {
    const { random, pick, string, mutate } = generator(7);
    for (const maxErrors of [0, 20, 110, 300, 1600, 2400, 2401]) {
      const pattern = string('ACGT', 4200);
      const copy = mutate(pattern, pick(['ACGT', ['A', '🐱']]), maxErrors, false);
      // The longest window and prefix fill the kernel's memory.
      const margin = '語'.repeat(windowSize({ limit: maxErrors }) - random(4200));
      const text = margin + copy + '語'.repeat(random(2) * 7000);
      const expected = unfiltered(text, pattern, { maxErrors, from: margin.length - maxErrors });
      expect(expected).toHaveLength(1);
      expect(findAll(text, pattern, { maxErrors })).toEqual(expected);
    }
  });

  test.each([8, 9, 12, 13, 14, 15, 16, 23, 24, 48, 60])(
    'with one piece of %i left, at every step',
    (size) => {
      const pattern = randomString('abcdefgh', 2 * size);
      const margin = '.'.repeat(5000);
      for (const spoilt of [4, size + 4]) {
        const island = `${pattern.slice(0, spoilt)}?${pattern.slice(spoilt + 1)}`;
        for (let shift = 0; shift <= size; shift++) {
          const text = '.'.repeat(shift) + island + margin + island;
          const starts = findAll(text, pattern, { maxErrors: 1 }).map(({ start }) => start);
          expect(starts).toEqual([shift, text.length - island.length]);
        }
      }
    },
  );

  test('yet a piece that lacks its last character is not let through', ({ task }) => {
    const pattern = randomString('abcdefgh', 40);
    const text = `${pattern.slice(0, 19)}${'.'.repeat(2000)}`.repeat(10);
    const ranges = filterWindow(text, 0, text.length, checkQuery('', text, pattern, { maxErrors: 1 }));
    expect(ranges).toEqual(task.file.projectName === 'no-wasm' ? [0, text.length] : []);
  });

  test('where two windows use different filters', () => {
    const pattern = randomString('abcdefgh', 40);
    // Only its second half is unchanged, and that lies in the second window, which is full of decoys.
    const island = `${pattern.slice(0, 5)}?${pattern.slice(6)}`;
    const text = '.'.repeat(WINDOW - 20) + island + '.'.repeat(200) + `${pattern.slice(20)}.`.repeat(500);
    check(text, pattern, { maxErrors: 1 }, [
      { start: WINDOW - 20, end: WINDOW + 20, distance: 1, cigar: '40M' },
    ]);
  });

  test('among surrogate pairs, which are filtered like any character', ({ task }) => {
    const { random, pick, string, mutate } = generator(9);
    const letters = [...'🐱🐶🦊𐐀abc', '\ud83d'];
    for (let run = 0; run < RUNS / 5; run++) {
      const [m, maxErrors] = pick([[12, 2], [40, 1], [100, 4]]); // prettier-ignore
      const pattern = string(letters, m);
      const margin = string([...'😀😀.я'], WINDOW).slice(0, pick([random(WINDOW), WINDOW - random(2 * m)]));
      const text = `${margin}.${mutate(pattern, letters, maxErrors, false)}😀`;
      const options = { maxErrors, report: 'all' };
      expect(findAll(text, pattern, options)).toEqual(unfiltered(text, pattern, options));
    }
    const text = '😀.'.repeat(500);
    const ranges = filterWindow(text, 0, text.length, checkQuery('', text, 'needle', { maxErrors: 1 }));
    expect(ranges).toEqual(task.file.projectName === 'no-wasm' ? [0, 1500] : []);
  });

  test('when the limit falls in the middle of a window', () => {
    const { string, mutate } = generator(8);
    const pattern = string('ACGT', 200);
    const close = mutate(pattern, 'ACGT', 40);
    const text = [mutate(pattern, 'N', 90), close, close, ''].join(string('ACGT', 20_000));
    const options = { maxErrors: 110, report: 'best' };
    expect(findAll(text, pattern, options)).toHaveLength(2);
    expect(findAll(text, pattern, options)).toEqual(unfiltered(text, pattern, options));
  });

  test('searches may take turns', () => {
    const text = randomString('ACGT', 3 * WINDOW);
    const patterns = ['GATTACAGA', 'CCGTAGCAT'];
    const iterators = patterns.map((pattern) => matches(text, pattern, { maxErrors: 1 }));
    const found = [[], []];
    for (let i = 0; i < 500; i++) found[i % 2].push(iterators[i % 2].next().value);
    patterns.forEach((pattern, i) =>
      expect(found[i].filter(Boolean)).toEqual(findAll(text, pattern, { maxErrors: 1 })),
    );
  });
});

describe('inputs that broke other libraries', () => {
  test('patterns around the word size', () => {
    for (const m of [31, 32, 33, 63, 64, 65]) {
      const pattern = String.fromCharCode(...Array.from({ length: m }, (_, i) => 48 + i));
      for (const n of [100, 1000]) check('.'.repeat(n), pattern, { maxErrors: 1 }, []);
    }
  });

  test('not only the best is returned', () => {
    check('CCGATCACACCGATTACACC', 'GATTACA', { maxErrors: 1 }, [
      { start: 2, end: 9, distance: 1, cigar: '7M' },
      { start: 11, end: 18, distance: 0, cigar: '7M' },
    ]);
  });

  test('no gap where a substitution does', () => {
    check('AACGTCAAA', 'CGTCT', { maxErrors: 1 }, [{ start: 2, end: 7, distance: 1, cigar: '5M' }]);
  });

  test('folding shifts no offset', () => {
    const expected = [{ start: 6, end: 10, distance: 0, cigar: '4M' }];
    check('İZMİR Port', 'port', { maxErrors: 0, ignoreCase: true }, expected);
  });

  test('a long run of one letter', () => {
    const found = findAll('z'.repeat(50_002), 'z'.repeat(50_000), { maxErrors: 0, report: 'all' });
    expect(found.map(({ start }) => start)).toEqual([0, 1, 2]);
  });

  test('sentinels and zero bytes', () => {
    expect(findAll('b$a b$ab', '$a', { maxErrors: 0 }).map(({ start }) => start)).toEqual([1, 5]);
    check(Uint8Array.of(5, 0, 0, 255, 0), Uint8Array.of(0, 0), { maxErrors: 0 });
  });
});

describe('large inputs', () => {
  test('a long pattern gets its CIGAR from a band', () => {
    const text = randomString('ACGT', 300_000);
    const pattern = `${text.slice(1000, 100_000)}N${text.slice(100_000, 201_000)}`;
    expect(findAll(text, pattern, { maxErrors: 20 })).toEqual([
      { start: 1000, end: 201_000, distance: 1, cigar: '99000M1I101000M' },
    ]);
  });

  test('a long pattern of distinct wide symbols', () => {
    const text = Uint32Array.from({ length: 80_000 }, (_, i) => Math.imul(i, 0x9e3779b1));
    const pattern = text.slice(10, 70_010).fill(7, 69_000, 69_001);
    check(text, pattern, { maxErrors: 2 }, [{ start: 10, end: 70_010, distance: 1, cigar: '70000M' }]);
  });

  test('more equally good starts than are held', () => {
    const text = 'a'.repeat(100_000);
    expect(count(text, 'aaba', { maxErrors: 2, report: 'best' })).toBe(25_000);
    expect(count(text + 'ba', 'aaba', { maxErrors: 2, report: 'best' })).toBe(1);
  });

  test('the closest match at any distance', () => {
    const { string, mutate } = generator(6);
    const pattern = string('abcdefgh', 40);
    for (const edits of [0, 2, 7, 25]) {
      const text = string('abcdefgh', 4200) + mutate(pattern, 'xy', edits);
      const all = findAll(text, pattern, { maxErrors: Infinity });
      const least = Math.min(...all.map(({ distance }) => distance));
      const expected = all.filter(({ distance }) => distance === least);
      check(text, pattern, { maxErrors: Infinity, report: 'best' }, expected);
    }
  });

  test.each(REPORTS)('matches and has read only the beginning for %s', (report) => {
    const text = new Uint8Array(4 * WINDOW).fill(97);
    const iterator = matches(text, 'aaaa', { maxErrors: 1, report });
    expect(iterator.next().value.start).toBe(0);
    text.fill(0, 2 * WINDOW);
    expect([...iterator].at(-1).start).toBeLessThan(2 * WINDOW);

    text.subarray = (from, to) => {
      expect(from).toBe(0);
      return Uint8Array.prototype.subarray.call(text, from, to);
    };
    expect(has(text, 'aaab', { maxErrors: 1, report })).toBe(true);
  });
});

describe('arguments', () => {
  test('a string pattern in bytes means its UTF-8', () => {
    const text = Buffer.from('un café noir');
    check(text, 'cafés', { maxErrors: 1 }, oracle(text, bytes('cafés'), { maxErrors: 1 }));
  });

  test.each([findAll, matches, count, has])('%o refuses bad ones at once', (search) => {
    for (const maxErrors of [-1, 1.5, NaN, '1', undefined])
      expect(() => search('a', 'a', { maxErrors })).toThrow(/^maxErrors must be/);
    expect(() => search('a', 'a')).toThrow(RangeError);
    for (const name of ['report', 'metric', 'ignoreCase', 'extendedCigar'])
      expect(() => search('a', 'a', { maxErrors: 0, [name]: 'yes' })).toThrow(`${name} must be`);
    expect(() => search('a', bytes('a'), { maxErrors: 0 })).toThrow(/string.*Uint8Array/);
    expect(() => search(bytes('a'), 'a', { maxErrors: 0, ignoreCase: true })).toThrow(TypeError);
  });

  test('a pattern past the limit', () => {
    expect(() => findAll('a', 'a'.repeat(2 ** 23 + 1), { maxErrors: 0 })).toThrow(/over 8388608/);
  });
});
