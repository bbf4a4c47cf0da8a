import { seededRandom } from '@stralg/tooling/testing';
import { describe, expect, test } from 'vitest';
import { Mapper, SamWriter } from '../src/index.js';
import { dna, genomeOf, mutate, randomCase } from './mapping.js';
import { reverseComplement } from './oracle.js';

const RUNS = Number(process.env.RUNS ?? 300);

function isProper(a, b, maxInsert) {
  const [forward, reverse] = a.strand === '+' ? [a, b] : [b, a];
  const insert = reverse.end - forward.start;
  return a.record === b.record && a.strand !== b.strand && insert > 0 && insert <= maxInsert;
}

/** Two mates from the ends of a fragment of repetitive records, or now and then from anywhere. */
function randomPair(seed) {
  const random = seededRandom(seed + 1e6);
  const records = randomCase(seed).records.map((record, i) => record + randomCase(seed + i).records[0]);
  const joined = records.join('');
  const start = random(joined.length);
  const fragment = joined.slice(start, start + 10 + random(90));
  const other = random(6) ? reverseComplement(fragment) : joined.slice(random(joined.length));
  const mates = [fragment, other].map((side) => mutate(side.slice(0, 6 + random(25)), random(3), random));
  return {
    records,
    mates: random(2) ? mates : mates.reverse(),
    maxErrors: random(4),
    maxInsert: 20 + random(90),
  };
}

describe.each([undefined, 1])('against every pair of places, with fewOccurrences %s', (fewOccurrences) => {
  test('the proper pair with the fewest edits is taken, and its rivals decide MAPQ', () => {
    let propers = 0;
    for (let seed = 0; seed < RUNS; seed++) {
      const { records, mates, maxErrors, maxInsert } = randomPair(seed);
      const reference = genomeOf(...records);
      // mapper.test.ts holds these lists against the table of edit distances.
      const lister = new Mapper(reference, { maxErrors, maxPlaces: 1e5 });
      const [firsts, seconds] = mates.map((mate) => lister.map(mate).places);
      const pairs = firsts.flatMap((a) =>
        seconds.filter((b) => isProper(a, b, maxInsert)).map((b) => [a, b]),
      );
      const edits = ([a, b]) => a.distance + b.distance;
      const mapper = new Mapper(reference, { maxErrors, maxInsert, fewOccurrences });
      const { first, second, proper } = mapper.mapPair(mates[0], mates[1]);
      expect(proper, `seed ${seed}`).toBe(pairs.length > 0);
      if (!proper) {
        expect([first, second]).toEqual(mates.map((mate) => mapper.map(mate)));
        continue;
      }
      propers++;
      const chosen = [first.places[0], second.places[0]];
      expect(pairs, `seed ${seed}`).toContainEqual(chosen);
      expect(edits(chosen), `seed ${seed}`).toBe(Math.min(...pairs.map(edits)));
      [first, second].forEach(({ quality }, mate) => {
        const rivals = pairs.filter((pair) => JSON.stringify(pair[mate]) !== JSON.stringify(chosen[mate]));
        const lead = Math.min(...rivals.map(edits)) - edits(chosen);
        const fitsBetterAlone = [firsts, seconds][mate][0].distance < chosen[mate].distance;
        const allowed = lead === 0 ? [0] : lead === 1 || fitsBetterAlone ? [20] : [30, 60];
        expect(allowed, `seed ${seed}`).toContain(quality);
      });
    }
    expect(propers).toBeGreaterThan(RUNS / 4);
  });
});

const repeat = dna(100, 2);
const unique = dna(3000, 3);
const record = repeat + unique + repeat + dna(2000, 4) + repeat;
const reference = genomeOf(record, dna(300, 5));

test('a mate settles a repeat, and raises its MAPQ', () => {
  const mapper = new Mapper(reference);
  expect(mapper.map(repeat).quality).toBe(0);
  expect(mapper.mapPair(unique.slice(2700, 2800), reverseComplement(repeat))).toMatchObject({
    proper: true,
    second: { quality: 60, places: [{ start: 3100, strand: '-' }] },
  });
});

test('maxInsert counts the whole fragment', () => {
  const mates = [record.slice(200, 250), reverseComplement(record.slice(1150, 1200))];
  const isProperWith = (maxInsert) => new Mapper(reference, { maxInsert }).mapPair(...mates).proper;
  expect([undefined, 1000, 999].map(isProperWith)).toEqual([true, true, false]);
});

test('no result depends on the reads before it, though they make the mapper build its table', () => {
  const random = seededRandom(5);
  const used = new Mapper(reference, { maxErrorRate: 0.05 });
  for (let run = 0; run < 400; run++) {
    const fragment = record.slice(random(record.length - 300)).slice(0, 300);
    const mates = [fragment, reverseComplement(fragment)].map((side) =>
      mutate(side.slice(0, 40 + random(110)), random(7), random),
    );
    expect(used.mapPair(...mates)).toEqual(new Mapper(reference, { maxErrorRate: 0.05 }).mapPair(...mates));
  }
});

test('mapAll gives what map gives, also after a read that it has refused', () => {
  const random = seededRandom(6);
  const mapper = new Mapper(reference, { maxErrors: 4 });
  const reads = Array.from({ length: 301 }, () =>
    mutate(record.slice(random(record.length)).slice(0, 25 * random(7)), random(5), random),
  );
  expect(() => mapper.mapAll([repeat, '!'])).toThrow(RangeError);
  expect(mapper.mapAll(reads)).toEqual(
    reads.map((read) => new Mapper(reference, { maxErrors: 4 }).map(read)),
  );
});

test('maxErrorRate rounds down, for each read', () => {
  const mapper = new Mapper(reference, { maxErrorRate: 0.07 });
  const isMapped = (length) => mapper.map('N'.repeat(7) + unique.slice(7, length)).places.length > 0;
  expect([99, 100].map(isMapped)).toEqual([false, true]);
});

test.each([
  ['proper', reverseComplement(record.slice(400, 450)), ['99 0 201 = 401 250', '147 0 401 = 201 -250']],
  ['on one strand', record.slice(400, 450), ['65 0 201 = 401 200', '129 0 401 = 201 -200']],
  ['on two records', dna(50, 5), ['65 0 201 1 1 0', '129 1 1 0 201 0']],
  ['half mapped', 'N'.repeat(50), ['73 0 201 = 201 0', '133 0 201 = 201 0']],
])('SAM of a pair that is %s', (_, mate, expected) => {
  const first = { name: 'p/1', sequence: record.slice(200, 250) };
  const sam = new SamWriter(reference, { readGroup: { SM: 'a\tb', ID: 'x' } });
  sam.addPair(first, { name: 'p/2', sequence: mate }, new Mapper(reference).mapPair(first.sequence, mate));
  const lines = sam
    .takeText()
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));
  expect(lines.map((fields) => [1, 2, 3, 6, 7, 8].map((i) => fields[i]).join(' '))).toEqual(expected);
  expect(lines.map((fields) => fields[0] + fields.at(-1))).toEqual(['pRG:Z:x', 'pRG:Z:x']);
  expect(sam.header()).toContain('@RG\tID:x\tSM:a%09b\n');
});

test('a read that SAM cannot hold adds nothing', () => {
  const sam = new SamWriter(reference);
  const unmapped = new Mapper(reference).mapPair('', '');
  const read = (qualities) => ({ name: 'r', sequence: 'AC', qualities });
  expect(() => sam.addPair(read('II'), read('I\n'), unmapped)).toThrow('no quality score');
  expect(() => sam.add(read('I'), unmapped.first)).toThrow('2 letters, but 1 qualities');
  expect(sam.takeText()).toBe('');
});
