import { FmIndex } from '@stralg/suffix-array';
import { SuffixTree } from '@stralg/suffix-tree';
import { allStrings, randomString } from '@stralg/tooling/testing';
import { describe, expect, test, vi } from 'vitest';
import { backtrack, backtrackWithBounds, branchAndBound, cloudSearch, editCloud } from '../src/index.js';
import { ALPHABETS, bytes, generator, RUNS } from './inputs.js';
import { characters, everyAlignment, runLengths } from './oracle.js';

const SEARCHES = {
  cloudSearch,
  branchAndBound: (text, ...rest) => branchAndBound(new SuffixTree(text), ...rest),
  backtrack: (text, ...rest) => backtrack(new FmIndex(text), ...rest),
  backtrackWithBounds: (text, ...rest) => backtrackWithBounds(new FmIndex(text, { reversed: true }), ...rest),
};

const listed = (placements) => Array.from(placements, ({ start, cigar }) => `${start} ${cigar}`).sort();

function* placements(text, pattern, maxErrors) {
  const [letters, wanted] = [characters(text), characters(pattern)];
  for (let first = 0, start = 0; first < letters.length; start += letters[first++].length ?? 1)
    for (const { columns } of everyAlignment(
      letters.slice(first),
      wanted,
      Math.min(maxErrors, wanted.length - 1),
    ))
      if (!/^D|D$/.test(columns)) yield { start, cigar: runLengths(columns) };
}

describe.each(Object.entries(SEARCHES))('%s', (_, search) => {
  const check = (text, pattern, maxErrors) =>
    expect(listed(search(text, pattern, { maxErrors })), JSON.stringify([text, pattern, maxErrors])).toEqual(
      listed(placements(text, pattern, maxErrors)),
    );

  test('reports every alignment once', () => {
    const { random, pick, string } = generator(1);
    for (let run = 0; run < 2 * RUNS; run++) {
      const letters = pick(ALPHABETS).slice(0, 6);
      check(string(letters, random(16)), string(letters, random(6)), random(3));
    }
    check('abab', 'aba', Infinity);
  });

  test('on arrays', () => {
    check(Uint8Array.of(5, 0, 0, 255, 0), Uint8Array.of(0, 0), 1);
    check(Uint16Array.of(0xd83d, 0xdc31, 1), Uint16Array.of(0xdc31, 1), 1);
    check(Uint32Array.of(2 ** 32 - 1, 0, 2 ** 31, 0), Uint32Array.of(2 ** 32 - 1, 2 ** 31, 0), 1);
    expect(listed(search(bytes('café'), 'é', { maxErrors: 0 }))).toEqual(['3 2M']);
  });

  test('a long pattern needs no recursion', () => {
    const found = search('z'.repeat(50_002), 'z'.repeat(50_000), { maxErrors: 0 });
    expect(listed(found)).toEqual(['0 50000M', '1 50000M', '2 50000M']);
  });

  test('refuses bad arguments at once', () => {
    expect(() => search('a', 'a', { maxErrors: -1 })).toThrow(RangeError);
    expect(() => search('a', bytes('a'), { maxErrors: 0 })).toThrow(TypeError);
  });
});

test('the index searches are lazy', () => {
  const text = randomString('ACGT', 2000);
  for (const search of [SEARCHES.branchAndBound, SEARCHES.backtrack, SEARCHES.backtrackWithBounds])
    expect(search(text, text.slice(100, 160), { maxErrors: 30 }).next().value).toEqual({
      start: 100,
      cigar: '60M',
    });
});

test('lower bounds save steps', () => {
  const text = randomString('ACGT', 2000);
  const index = new FmIndex(text, { reversed: true });
  const step = vi.spyOn(index, 'step');
  const [plain, bounded] = [backtrack, backtrackWithBounds].map((search) => {
    step.mockClear();
    expect([
      ...search(index, `N${text.slice(100, 110)}N${text.slice(111, 130)}`, { maxErrors: 2 }),
    ]).not.toEqual([]);
    return step.mock.calls.length;
  });
  expect(10 * bounded).toBeLessThan(plain);
});

test('each search names the index it needs', () => {
  const options = { maxErrors: 0 };
  const unbounded = () => backtrackWithBounds(new FmIndex('a'), 'a', options);
  expect(unbounded).toThrow(/reversed: true/);
  expect(unbounded).toThrow(RangeError);
  expect(() => backtrack(new SuffixTree('a'), 'a', options)).toThrow(/FmIndex/);
  expect(() => branchAndBound(new FmIndex('a'), 'a', options)).toThrow(/SuffixTree/);
});

describe('editCloud', () => {
  test.each(['', 'a', 'a🐱a', 'axa'])('has every alignment of %j to every sequence', (pattern) => {
    const expected = allStrings('a🐱', 5).flatMap((sequence) =>
      [...everyAlignment(characters(sequence), characters(pattern), 2)]
        .filter(({ length }) => length === characters(sequence).length)
        .map(({ columns }) => `${sequence} ${runLengths(columns)}`),
    );
    const cloud = [...editCloud(pattern, '🐱aa', { maxErrors: 2 })];
    expect(cloud.map(({ sequence, cigar }) => `${sequence} ${cigar}`).sort()).toEqual(expected.sort());
  });

  test('is lazy, and keeps the kind', () => {
    const [first] = editCloud('ACGT'.repeat(50), bytes('ACGT'), { maxErrors: 100 });
    expect(first).toEqual({ sequence: bytes('ACGT'.repeat(50)), cigar: '200M' });
  });

  test('is empty at once if too much of the pattern is foreign', () => {
    expect([...editCloud('ACGT'.repeat(50) + 'N'.repeat(11), 'ACGT', { maxErrors: 10 })]).toEqual([]);
  });

  test('a cloud that is too large is refused at once', () => {
    for (const maxErrors of [3, Infinity])
      expect(() => cloudSearch('ACGT', 'ACGT'.repeat(250), { maxErrors })).toThrow(
        /over 16777216 characters/,
      );
    expect(() => editCloud('a', 'ab', { maxErrors: Infinity })).toThrow(/0 to 100/);
  });
});
