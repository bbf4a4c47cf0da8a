import { allStrings, randomString } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { align, editDistance } from '../src/index.js';
import { ALPHABETS, bytes, generator, RUNS } from './inputs.js';
import { bestColumns, characters, distanceOf, exhaustiveColumns, runLengths } from './oracle.js';

test.each([{}, { metric: 'damerau' }, { metric: 'damerau', classes: { b: 'ac' } }])(
  'align picks the preferred one of all alignments, with %j',
  (options) => {
    const strings = allStrings('ab', options.classes ? 3 : 4).concat('abcab', 'cabca', 'bacbc');
    for (const text of strings) {
      for (const pattern of strings) {
        const columns = exhaustiveColumns(characters(text), characters(pattern), options);
        expect(bestColumns(characters(text), characters(pattern), options)).toBe(columns);
        expect(align(text, pattern, { ...options, extendedCigar: true })).toEqual({
          distance: distanceOf(text, pattern, options),
          cigar: runLengths(columns, true),
        });
      }
    }
  },
);

test('a swap is one error, and no character is edited twice', () => {
  const metric = 'damerau';
  expect(align('the', 'teh', { metric })).toEqual({ distance: 1, cigar: '3M' });
  expect(align('the', 'teh', { metric, extendedCigar: true }).cigar).toBe('1=2X');
  expect(editDistance('ca', 'abc', { metric })).toBe(3);
  for (let at = 0; at < 70; at++) {
    const [before, after] = ['.'.repeat(at), '.'.repeat(70 - at)];
    expect(editDistance(`${before}ab${after}`, `${before}ba${after}`, { metric, maxErrors: 1 })).toBe(1);
  }
});

test('the Hamming distance needs equal lengths', () => {
  const metric = 'hamming';
  expect(editDistance('abc', 'bca', { metric })).toBe(3);
  expect([editDistance('ab', 'abc', { metric }), align('ab', 'abc', { metric })]).toEqual([
    Infinity,
    undefined,
  ]);
});

test('align and editDistance agree with a full table, with and without a limit', () => {
  const { random, pick, string, mutate, comparison } = generator(1);
  for (let run = 0; run < 4 * RUNS; run++) {
    const letters = pick(ALPHABETS);
    const options = comparison(letters);
    const a = string(letters, pick([random(10), random(10), 31 + random(3), random(80)]));
    const b = random(3) ? mutate(a, letters, random(12)) : string(letters, random(70));
    const distance = distanceOf(a, b, options);
    expect(editDistance(a, b, options)).toBe(distance);
    if (distance === Infinity) continue;
    const cigar = runLengths(bestColumns(characters(a), characters(b), options), true);
    if (!options.classes) expect(editDistance(b, a, options)).toBe(distance);
    options.maxErrors = distance;
    expect(editDistance(a, b, options)).toBe(distance);
    expect(align(a, b, { ...options, extendedCigar: true })).toEqual({ distance, cigar });
    if (distance === 0) continue;
    options.maxErrors = random(distance);
    expect([editDistance(a, b, options), align(a, b, options)]).toEqual([Infinity, undefined]);
  }
});

test.each(['edit', 'damerau'])('an alignment with many edits is split without changing it: %s', (metric) => {
  const { random, pick, string, mutate } = generator(3);
  for (let run = 0; run < RUNS / 10; run++) {
    const letters = pick(ALPHABETS.slice(0, 3));
    const a = string(letters, 40 + random(300));
    const b = mutate(a, letters, 100 + random(200)) + string(letters, pick([0, 50]));
    expect(align(a, b, { metric }).cigar).toBe(
      runLengths(bestColumns(characters(a), characters(b), { metric })),
    );
  }
});

test('so is one of more wide symbols than the shared masks hold', () => {
  const text = Uint32Array.from({ length: 70_000 }, (_, i) => 0x10000 + i);
  const pattern = text.map((symbol, i) => (i % 500 === 0 ? 7 : symbol)).subarray(1);
  expect(align(text, pattern)).toEqual({ distance: 140, cigar: '1D69999M' });
});

test('the band grows until it holds the distance', () => {
  const { string, mutate } = generator(2);
  const a = string('ACGT', 1000);
  for (const edits of [0, 40, 80, 400, 3000]) {
    const b = mutate(a, 'ACGT', edits);
    expect(editDistance(bytes(a), bytes(b))).toBe(distanceOf(a, b));
  }
});

test('symbols are not cut to a byte or a unit', () => {
  expect(editDistance('Łb', 'Ab')).toBe(1);
  expect(editDistance('🐱x', 'x')).toBe(1);
  expect(editDistance(Uint32Array.of(0x10000, 0xffffffff), Uint32Array.of(0, 0xffffffff))).toBe(1);
});

test('long sequences that are similar, or very unlike in length', () => {
  const text = randomString('ACGT', 300_000);
  expect(align(text, `N${text}`)).toEqual({ distance: 1, cigar: '1I300000M' });
  expect(align(text, 'N').cigar).toBe('299999D1M');
  expect(align('N', text).cigar).toBe('299999I1M');
});

test('bad arguments and limits', () => {
  for (const compare of [editDistance, align]) {
    expect(() => compare('a', 'b', { maxErrors: -1 })).toThrow(RangeError);
    for (const options of [2, null]) expect(() => compare('a', 'b', options)).toThrow(/must be an object/);
    expect(() => compare('a', bytes('a'))).toThrow(TypeError);
    expect(() => compare('a'.repeat(2 ** 23 + 1), 'a')).toThrow(/over 8388608/);
  }
  expect(() => align('a'.repeat(34_000), 'b'.repeat(33_000))).toThrow(/over 1073741824/);
});
