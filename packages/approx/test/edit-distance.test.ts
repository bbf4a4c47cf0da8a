import { allStrings, randomString } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { align, editDistance } from '../src/index.js';
import { ALPHABETS, bytes, generator, RUNS } from './inputs.js';
import { bestColumns, characters, distanceOf, exhaustiveColumns, runLengths } from './oracle.js';

test('align picks the preferred one of all alignments', () => {
  const strings = allStrings('ab', 4).concat('abcab', 'cabca', 'bacbc');
  for (const text of strings) {
    for (const pattern of strings) {
      const columns = exhaustiveColumns(characters(text), characters(pattern));
      expect(bestColumns(characters(text), characters(pattern))).toBe(columns);
      expect(align(text, pattern)).toEqual({
        distance: distanceOf(text, pattern),
        cigar: runLengths(columns),
      });
    }
  }
});

test('align and editDistance agree with a full table, with and without a limit', () => {
  const { random, pick, string, mutate } = generator(1);
  for (let run = 0; run < 5 * RUNS; run++) {
    const letters = pick(ALPHABETS);
    const a = string(letters, pick([random(10), random(10), 31 + random(3), random(80)]));
    const b = random(3) ? mutate(a, letters, random(12)) : string(letters, random(70));
    const distance = distanceOf(a, b);
    const cigar = runLengths(bestColumns(characters(a), characters(b)), true);
    expect([editDistance(a, b), editDistance(b, a)]).toEqual([distance, distance]);
    expect(editDistance(a, b, { maxErrors: distance })).toBe(distance);
    expect(align(a, b, { maxErrors: distance, extendedCigar: true })).toEqual({ distance, cigar });
    if (distance === 0) continue;
    const maxErrors = random(distance);
    expect([editDistance(a, b, { maxErrors }), align(a, b, { maxErrors })]).toEqual([Infinity, undefined]);
  }
});

test('an alignment with many edits is split without changing it', () => {
  const { random, pick, string, mutate } = generator(3);
  for (let run = 0; run < RUNS / 10; run++) {
    const letters = pick(ALPHABETS.slice(0, 3));
    const a = string(letters, 40 + random(300));
    const b = mutate(a, letters, 100 + random(200)) + string(letters, pick([0, 50]));
    expect(align(a, b).cigar).toBe(runLengths(bestColumns(characters(a), characters(b))));
  }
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
