import { randomString, seededRandom } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { IUPAC_CLASSES, reverseComplement, SiteFinder } from '../src/index.js';
import { dna, mutate } from './mapping.js';
import { distancesByStart, reverseComplement as opposite } from './oracle.js';

const RUNS = Number(process.env.RUNS ?? 150);
const fold = (letters) => letters.toUpperCase().replaceAll('U', 'T');

/** Every site with mismatches alone, by brute force. */
function sitesIn(sequence, patterns, { maxErrors, iupac, bothStrands }) {
  const text = fold(sequence);
  const strands = patterns.map((pattern) =>
    bothStrands ? [fold(pattern), opposite(pattern)] : [fold(pattern)],
  );
  const matches = (code, letter) => ((iupac && IUPAC_CLASSES[code]) || code).includes(letter);
  const sites = [];
  for (let start = 0; start < text.length; start++) {
    strands.forEach((versions, patternIndex) =>
      versions.forEach((pattern, i) => {
        const end = start + pattern.length;
        if (end > text.length) return;
        let distance = 0;
        for (let j = 0; j < pattern.length; j++) if (!matches(pattern[j], text[start + j])) distance++;
        if (distance <= Math.min(maxErrors, pattern.length - 1))
          sites.push({ start, end, strand: '+-'[i], patternIndex, distance, cigar: `${pattern.length}M` });
      }),
    );
  }
  return sites;
}

test('the sites with mismatches are those of brute force, for few patterns and for many', () => {
  for (let seed = 0; seed < RUNS; seed++) {
    const random = seededRandom(seed);
    const sequence = randomString(['ACGT', 'ACGTACGTacguNR-', 'AAAAC'][random(3)], random(300), seed);
    const shortest = [1, 12, 24][random(3)];
    const patterns = Array.from({ length: 1 + random(random(2) ? 3 : 40) }, () => {
      const piece = sequence.slice(random(sequence.length)).replaceAll('-', 'A') + dna(50, random(1e6));
      const letters = [...piece.slice(0, shortest + random(20))];
      for (let i = random(4); i > 0; i--) letters[random(letters.length)] = 'ACGTACGTNRYBW'[random(13)];
      return random(2) ? letters.join('') : opposite(letters.join(''));
    });
    const options = { maxErrors: random(4), iupac: random(3) > 0, bothStrands: random(3) > 0 };
    const metric = options.maxErrors > 0 ? 'hamming' : undefined;
    const found = new SiteFinder(patterns, { ...options, metric }).findAll(sequence);
    expect(JSON.stringify(found), `seed ${seed}`).toBe(JSON.stringify(sitesIn(sequence, patterns, options)));
  }
});

test('with gaps, each site is right, and each start within the limit is near a site that is as good', () => {
  for (let seed = 0; seed < RUNS; seed++) {
    const random = seededRandom(seed);
    const sequence = randomString(random(2) ? 'ACGT' : 'AT', 120, seed);
    const pattern = mutate(sequence.slice(50, 60 + random(10)), random(3), random).replace(/[NR]/g, 'A');
    const maxErrors = 1 + random(3);
    const sites = new SiteFinder(pattern, { maxErrors }).findAll(sequence);
    for (const [strand, letters] of [
      ['+', pattern],
      ['-', opposite(pattern)],
    ]) {
      const own = sites.filter((site) => site.strand === strand);
      const distances = distancesByStart(sequence, letters);
      expect(own.map(({ distance }) => distance)).toEqual(own.map(({ start }) => distances[start]));
      expect(new Set(own.map(({ end }) => end)).size).toBe(own.length);
      distances.forEach((distance, start) => {
        const isNear = (site) => site.distance <= distance && Math.abs(site.start - start) <= 2 * maxErrors;
        if (distance <= maxErrors) expect(own.some(isNear), `seed ${seed}`).toBe(true);
      });
    }
  }
});

test('a site is reported once, however many errors are to spare', () => {
  const sequence = dna(200);
  expect(new SiteFinder(sequence.slice(50, 80), { maxErrors: 4 }).findAll(sequence)).toMatchObject([
    { start: 50, end: 80, distance: 0 },
  ]);
});

test('without overlapping, a palindrome is one site and the better of two wins', () => {
  const starts = (patterns, sequence, options) =>
    new SiteFinder(patterns, options).findAll(sequence).map(({ start, strand }) => start + strand);
  expect(starts('GAATTC', 'é🦊GAATTC')).toEqual(['3+', '3-']);
  expect(starts('GAATTC', 'GAATTC', { overlapping: false })).toEqual(['0+']);
  expect(
    starts(['ACCAG', 'AGGGG'], 'TCCAGGGG', { overlapping: false, maxErrors: 1, metric: 'hamming' }),
  ).toEqual(['3+']);
  expect(starts([], 'A')).toEqual([]);
  expect(starts([''], 'A')).toEqual([]);
});

test('reverseComplement keeps the kind and the case, and complements codes', () => {
  expect(reverseComplement('acgu-RYKMBVDHSWNX')).toBe('XNWSDHBVKMRY-acgt');
  expect(reverseComplement(Uint8Array.of(65, 67))).toEqual(Uint8Array.of(71, 84));
  for (const [code, bases] of Object.entries(IUPAC_CLASSES))
    expect(IUPAC_CLASSES[reverseComplement(code)]).toBe(reverseComplement(bases));
});

test.each([
  [() => reverseComplement('AC1'), /offset 2/],
  [() => new SiteFinder(['A', 'AE']), /offset 1 of pattern 1/],
  [() => new SiteFinder('A', 1), TypeError],
  [() => new SiteFinder('A', { wholeWords: true }), /wholeWords/],
  [() => new SiteFinder('A').findAll(5), TypeError],
])('bad argument %# is named', (call, error) => expect(call).toThrow(error));
