import { randomString, seededRandom } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { SeedTable } from '../src/mapping/seed-table.js';
import { pieceStart, seedAt } from '../src/mapping/seeds.js';
import { Query } from '../src/mapping/strand.js';
import { genomeOf, mutate } from './mapping.js';

const ranksOf = ({ offset, rank, occurrences }) => [offset, occurrences, occurrences && rank];

// The length of the genome decides that of a key: an odd or even number of bits, from 12 bases or from more.
test.for([
  ['ACGT', 13],
  ['ACGTACGTACGTACGTACGTACGTNRYBX', 3000],
  ['AAAAAAAAAAAT', 5000],
  ['ACGT', 4_200_000],
])("the table's seeds are the suffix array's, in %s of length %i", ([letters, length]) => {
  const random = seededRandom(length);
  const text = Buffer.alloc(length)
    .map(() => letters.charCodeAt(random(letters.length)))
    .toString();
  const { index } = genomeOf(text);
  const table = new SeedTable(index);
  const query = new Query();
  const lookUp = (read, count) => {
    query.load(Buffer.from(read), 0);
    for (const strand of query.strands) strand.seeds = [];
    table.lookUp(query.strands, count, count);
  };
  // So many seeds make it build the table.
  lookUp('A'.repeat(16 * Math.ceil(length / 100)), Math.ceil(length / 100));
  for (let run = 0; run < 500; run++) {
    const start = run % 9 ? random(length) : Math.max(0, length - 16);
    const count = 1 + random(20);
    const size = count * (12 + random(6));
    lookUp(
      mutate(text.slice(start, start + size), random(3), random) + randomString('AT', count, run),
      count,
    );
    for (const { read, seeds } of query.strands) {
      const expected = seeds.map((_, i) =>
        seedAt(index, read, pieceStart(read, i, count), pieceStart(read, i + 1, count)),
      );
      expect(seeds.map(ranksOf).join()).toBe(expected.map(ranksOf).join());
    }
  }
});
