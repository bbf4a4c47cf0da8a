import { seededRandom } from '@stralg/tooling/testing';
import { describe, expect, test, vi } from 'vitest';
import { seedAt } from '../src/mapping/seeds.js';
import { aroundTandem } from '../src/mapping/tandem.js';
import { Verifier } from '../src/mapping/verifier.js';
import { dna, genomeOf, mapRead, mutate, randomCase } from './mapping.js';
import { checkRecord, distancesByStart, follow, leastDistance, reverseComplement } from './oracle.js';

const RUNS = Number(process.env.RUNS ?? 500);
const brief = ({ reference, flag, position, cigar }) => [reference, flag, position, cigar];

describe.each([
  ['as it comes', undefined],
  ['with every second occurrence counting as a repeat', 1],
])('against brute force, %s', (_, few) => {
  test('a read is mapped at its least distance, with the MAPQ that its places give', () => {
    for (let seed = 0; seed < RUNS; seed++) {
      const { records, read, maxErrors } = randomCase(seed);
      const genome = genomeOf(...records);
      const [line, ...others] = mapRead(genome, read, { maxErrors }, few);
      const least = leastDistance(records, read, maxErrors);
      expect(others).toEqual([]);
      expect(line.flag === 4, `seed ${seed}`).toBe(least === undefined);
      if (least === undefined) continue;
      expect(checkRecord(records[line.reference], read, line).distance, `seed ${seed}`).toBe(least);

      const all = mapRead(genome, read, { maxErrors, maxPlaces: 1000 }, few);
      const lead = all.length > 1 ? all[1].tags.NM - least : Infinity;
      const quality = [0, 20][lead] ?? (least === Math.min(maxErrors, read.length - 1) ? 30 : 60);
      expect([line.quality, all[0].quality], `seed ${seed}`).toEqual([quality, quality]);
      if (quality > 0) expect(line, `seed ${seed}`).toEqual(all[0]);
    }
  });

  test('all places are listed, each once', () => {
    for (let seed = 0; seed < RUNS / 2; seed++) {
      const { records, read, maxErrors } = randomCase(seed);
      const limit = Math.min(maxErrors, read.length - 1);
      const lines = mapRead(genomeOf(...records), read, { maxErrors, maxPlaces: 1000 }, few);
      const places = lines
        .filter(({ flag }) => flag !== 4)
        .map((line) => ({ ...line, ...checkRecord(records[line.reference], read, line) }));
      expect(places.map(({ flag }) => flag & 256)).toEqual(places.map((_, i) => (i > 0 ? 256 : 0)));
      expect(places.map(({ distance }) => distance)).toEqual(places.map(({ distance }) => distance).sort());

      records.forEach((record, i) => {
        for (const [flag, strand] of [[0, read] as const, [16, reverseComplement(read)] as const]) {
          const here = places.filter((place) => place.reference === String(i) && (place.flag & 16) === flag);
          const pairs = here.flatMap((place) => place.pairs);
          expect(new Set(pairs).size).toBe(pairs.length);
          distancesByStart(record, strand).forEach((distance, start) => {
            if (distance > limit) return;
            const isNear = (place) =>
              Math.abs(place.position - 1 - start) <= 2 * distance && place.distance <= distance;
            expect(here.some(isNear), `seed ${seed}`).toBe(true);
            const gapless = follow(record, start, strand, 'M'.repeat(strand.length));
            if (!gapless.fits || gapless.distance > distance) return;
            expect(
              gapless.pairs.some((pair) => pairs.includes(pair)),
              `seed ${seed}`,
            ).toBe(true);
          });
        }
      });
    }
  });
});

test('reads long enough for the rounds to share their pieces are mapped at their least distance', () => {
  const random = seededRandom(3);
  for (let seed = 0; seed < RUNS / 5; seed++) {
    const original = dna(60 + random(70), seed);
    const records = [0, 1].map(() => dna(random(9), random(1e6)) + mutate(original, random(4), random));
    const [read, maxErrors] = [mutate(original, random(5), random), 2 + random(5)];
    const distances = records
      .map((record) => leastDistance([record], read, maxErrors))
      .filter((d) => d !== undefined)
      .sort();
    const lines = mapRead(genomeOf(...records), read, { maxErrors, maxPlaces: 9 });
    expect(
      lines.flatMap(({ tags }) => (tags.NM ? Number(tags.NM) : [])),
      `seed ${seed}`,
    ).toEqual(distances);
    expect(mapRead(genomeOf(...records), read, { maxErrors })).toEqual([lines[0]]);
  }
});

describe('alignments', () => {
  test('none spans two references', () => {
    const genome = genomeOf('TTTTGACC', 'AGTCTTTT', 'CCGACCAGTACC');
    expect(mapRead(genome, 'GACCAGT', { maxErrors: 0, maxPlaces: 9 }).map(brief)).toEqual([
      ['2', 0, 3, '7M'],
    ]);
  });

  test.each(['GCAACTCA', 'GCANNTCA'])('N matches nothing and case is ignored: %s', (read) => {
    expect(mapRead(genomeOf('ttgcaNNtcagg'), read, { maxErrors: 2 })).toMatchObject([
      { flag: 0, position: 3, cigar: '8M', tags: { NM: '2', MD: '3N0N3' } },
    ]);
  });

  test('a code does not match itself, and is then written as N', () => {
    expect(mapRead(genomeOf('ttgcaRCtcagg'), 'gcaRYuca', { maxErrors: 2 })).toMatchObject([
      { bases: 'GCANYTCA', tags: { NM: '2', MD: '3R0C3' } },
    ]);
  });

  const [left, right] = [`${dna(29, 2)}C`, `G${dna(28, 3)}C`];
  const genome = genomeOf(`TTG${left}AAAA${right}GGT`);

  test('gaps are left-aligned on both strands', () => {
    for (const [run, cigar] of [
      ['AAA', '30M1D33M'],
      ['AAAAAA', '30M2I34M'],
    ]) {
      const read = left + run + right;
      expect(mapRead(genome, read, { maxErrors: 2 }).map(brief)).toEqual([['0', 0, 4, cigar]]);
      expect(mapRead(genome, reverseComplement(read), { maxErrors: 2 }).map(brief)).toEqual([
        ['0', 16, 4, cigar],
      ]);
    }
  });

  test('a wrong base at an end is a mismatch, also beside a gap, and ties with nothing', () => {
    const wrongFirst = left[0] === 'A' ? 'C' : 'A';
    for (const [run, cigar] of [
      ['AAAA', '64M'],
      ['AAA', '30M1D33M'],
    ]) {
      const read = `${wrongFirst}${left.slice(1)}${run}${right.slice(0, -1)}A`;
      expect(mapRead(genome, read, { maxErrors: 5, maxPlaces: 9 })).toMatchObject([
        { position: 4, cigar, quality: 60 },
      ]);
    }
  });

  test('a read too long for a band also has a mismatch at its end, not a second gap', () => {
    const middle = dna(30_000, 4);
    const read = `${left}AAA${middle}${right.slice(0, -1)}A`;
    expect(mapRead(genomeOf(`TTG${left}AAAA${middle}${right}GGT`), read, { maxErrors: 3 })).toMatchObject([
      { position: 4, cigar: '30M1D30033M', quality: 60 },
    ]);
  });

  test('a read may overhang a reference, at an edit a base', () => {
    expect(mapRead(genomeOf('GG', left, 'T'), `GG${left}T`, { maxErrors: 3 }).map(brief)).toEqual([
      ['1', 0, 1, '2I30M1I'],
    ]);
  });

  test('an overhang is a place of its own, also where a deletion would cost as little', () => {
    const record = `${'TC'.repeat(7)}NN`;
    expect(mapRead(genomeOf(record), 'GAGAGAGAGAGAG', { maxErrors: 3 })).toMatchObject([
      { position: 2, quality: 20 },
    ]);
  });

  test('a long read is mapped with many edits', () => {
    const record = dna(4000);
    const read = mutate(record.slice(500, 2500), 60, seededRandom(1));
    const [line] = mapRead(genomeOf(record), read, { maxErrors: 100 });
    expect(checkRecord(record, read, line).distance).toBe(Math.min(...distancesByStart(record, read)));
  });
});

describe('repeats', () => {
  const unit = dna(100, 5);
  const variant = `${unit.slice(0, 50)}${reverseComplement(unit[50])}${unit.slice(51)}`;
  const genome = genomeOf(
    dna(5000) + 'N'.repeat(300_000) + 'A'.repeat(100_000) + 'CT'.repeat(50_000),
    unit.repeat(1500) + variant + unit.repeat(1500),
  );

  test('the one best copy among thousands is found', () => {
    expect(mapRead(genome, variant, { maxErrors: 4 })).toMatchObject([{ position: 150_001, quality: 20 }]);
  });

  test.each([
    ['one letter', 'A'.repeat(100), '0'],
    ['one letter with edits', `${'T'.repeat(30)}G${'T'.repeat(30)}C${'T'.repeat(38)}`, '2'],
    ['a tandem repeat with a gap', `${'CT'.repeat(25)}C${'CT'.repeat(25)}`, '1'],
    ['a repeated unit', unit, '0'],
    ['N', 'N'.repeat(100), undefined],
  ])('a read of %s is settled without visiting every copy', (_, read, distance) => {
    const sweep = vi.spyOn(Verifier.prototype, 'sweep');
    const [line] = mapRead(genome, read, { maxErrors: 4 });
    expect([line.tags.NM, line.quality]).toEqual([distance, 0]);
    expect(sweep).not.toHaveBeenCalled();
    sweep.mockRestore();
  });

  test('the inside of a tandem repeat that a read does not fit is passed over', () => {
    const read = Buffer.from(`${'CT'.repeat(45)}GGGGGGGGGG`);
    const seed = seedAt(genome.index, read, 20, 40);
    const visited = aroundTandem(genome.index, read, seed, 4).reduce(
      (sum, { occurrences }) => sum + occurrences,
      0,
    );
    expect(seed.occurrences).toBeGreaterThan(49_000);
    expect(visited).toBeLessThan(100);
  });

  test('reads at the ends of tandem repeats are all found', () => {
    const random = seededRandom(9);
    for (let run = 0; run < RUNS / 2; run++) {
      const repeat = dna(1 + random(3), run)
        .repeat(500)
        .slice(random(3), 450);
      const record = mutate(dna(8, -run - 2), 2, random) + repeat + mutate(dna(8, run + 1e6), 2, random);
      const [length, overhang] = [20 + random(120), random(9)];
      const piece = random(2)
        ? record.slice(overhang, overhang + length)
        : record.slice(-length - overhang).slice(0, length);
      const [read, maxErrors] = [mutate(piece, random(4), random), random(5)];
      const [{ tags }] = mapRead(genomeOf(dna(random(64)), record), read, { maxErrors }, 1 + random(2));
      expect(tags.NM && Number(tags.NM), `run ${run}`).toBe(leastDistance([record], read, maxErrors));
    }
  });

  test('the cap keeps the best places, and marks the read', () => {
    const lines = mapRead(genome, variant, { maxErrors: 2, maxPlaces: 200 });
    expect(lines.map(({ tags }) => tags.NM)).toEqual(['0', ...Array(199).fill('1')]);
    expect(lines.map(({ tags }) => tags.ZC)).toEqual(['1', ...Array(199).fill(undefined)]);
    const whole = mapRead(genome, variant, { maxErrors: 2, maxPlaces: 3001 });
    expect([whole.length, whole[0].tags.ZC]).toEqual([3001, undefined]);
  });
});
