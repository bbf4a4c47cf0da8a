// Looking a seed up in the suffix array takes about five reads from main memory, each waiting for the one before, and
// that wait would be half of the time that mapping takes. This table gives the few ranks of a seed's first bases in
// one step. All seeds of a round then take each step together, so that the processor waits for them all at once.
import type { SuffixArray } from '@stralg/suffix-array';
import { commonLength, quartetAt, wordsOf } from '../letters/words.js';
import { pieceStart, type Seed, seedAt } from './seeds.js';
import type { Strand } from './strand.js';

/** The most bases in a key of the table, which then takes 64 MB. */
const LONGEST_KEY = 12;

/** Among more suffixes than this, the suffix array's binary search is quicker than a look at each. */
const LARGEST_BUCKET = 24;

/** Building the table for so many bases takes as long as it saves on one seed. */
const BASES_PER_SEED = 64;

/** The most seeds that take their steps together. */
const GROUP_SIZE = 32;

/**
 * For each string of `keyLength` bases, in alphabetical order, the rank of the first suffix that is not less; and
 * then the number of suffixes. A suffix with an ambiguity code lies in the bucket of the last key before it.
 */
function countRanks(bases: Uint8Array, keyLength: number): Int32Array {
  const shift = 2 * keyLength - 2;
  const rest = (1 << shift) - 1;
  // By a suffix's first letter: the bits of its key that this letter decides, which for a code are all.
  const decided = Int32Array.from({ length: 256 }, (_, byte) => {
    const letter = String.fromCharCode(byte);
    const digit = Math.max(0, [...'ACGT'].filter((base) => base <= letter).length - 1);
    return (digit << shift) | ('ACGT'.includes(letter) ? 0 : rest);
  });
  const ranks = new Int32Array((4 << shift) + 1);
  for (let i = bases.length - 1, key = 0; i >= 0; i--) {
    key = decided[bases[i]] | (key >>> 2);
    ranks[key + 1]++;
  }
  for (let key = 1; key < ranks.length; key++) ranks[key] += ranks[key - 1];
  return ranks;
}

/** Looks up evenly cut seeds. They are the suffix array's own, with or without the table. */
export class SeedTable {
  readonly #index: SuffixArray;
  readonly #words: DataView;
  readonly #keyLength: number;
  #ranks: Int32Array | undefined;
  /** The table is built once so many more seeds have gone without it, so that a few reads do not pay for it. */
  #patience: number;

  // The group of seeds under way. Until its last step, a seed has its key as `rank`, and then its whole bucket.
  readonly #seeds: Seed[] = [];
  readonly #reads: DataView[] = [];
  readonly #lengths = new Int32Array(GROUP_SIZE);
  #size = 0;
  /** For the suffixes of all their buckets: where the seed would end, and then the four letters before that. */
  readonly #endings = new Int32Array(GROUP_SIZE * LARGEST_BUCKET);

  constructor(index: SuffixArray) {
    const n = index.length;
    this.#index = index;
    this.#words = wordsOf(index.units as Uint8Array);
    this.#keyLength = Math.min(LONGEST_KEY, Math.floor(Math.log2(n) / 2));
    const isOfUse = n >= LONGEST_KEY && n / 4 ** this.#keyLength < LARGEST_BUCKET;
    this.#patience = isOfUse ? n / BASES_PER_SEED : Infinity;
  }

  /**
   * Cuts the read into `count` pieces of one length, which is the best cut outside repeats, and adds the first
   * `needed` to the seeds of each strand, unless they are there already.
   */
  lookUp(strands: Strand[], count: number, needed: number): void {
    if (!this.#ranks && this.#patience <= 0)
      this.#ranks = countRanks(this.#index.units as Uint8Array, this.#keyLength);
    for (const { read, words, seeds } of strands) {
      for (let i = seeds.length; i < needed; i++) {
        const offset = pieceStart(read, i, count);
        const end = pieceStart(read, i + 1, count);
        if (this.#ranks && end - offset >= LONGEST_KEY) {
          seeds.push(this.#enlist(words, offset, end - offset));
          if (this.#size === GROUP_SIZE) this.#finishGroup();
        } else {
          seeds.push(seedAt(this.#index, read, offset, end));
          if (end - offset >= LONGEST_KEY) this.#patience--;
        }
      }
    }
    if (this.#size > 0) this.#finishGroup();
  }

  #enlist(read: DataView, offset: number, length: number): Seed {
    const longestKey =
      (quartetAt(read, offset) << 16) | (quartetAt(read, offset + 4) << 8) | quartetAt(read, offset + 8);
    const seed = { offset, rank: longestKey >> (2 * (LONGEST_KEY - this.#keyLength)), occurrences: 0 };
    this.#seeds[this.#size] = seed;
    this.#reads[this.#size] = read;
    this.#lengths[this.#size++] = length;
    return seed;
  }

  /** Three loops read the table, the suffixes and the genome. None branches on what it has just read. */
  #finishGroup(): void {
    const ranks = this.#ranks!;
    const seeds = this.#seeds;
    const lengths = this.#lengths;
    const endings = this.#endings;
    const words = this.#words;
    const size = this.#size;
    const { suffixes, length: n } = this.#index;
    for (let i = 0; i < size; i++) {
      const seed = seeds[i];
      const key = seed.rank;
      seed.rank = ranks[key];
      seed.occurrences = ranks[key + 1] - ranks[key];
    }
    let total = 0;
    for (let i = 0; i < size; i++) {
      const { rank, occurrences } = seeds[i];
      if (occurrences > LARGEST_BUCKET) continue;
      for (let j = 0; j < occurrences; j++) endings[total++] = suffixes[rank + j] + lengths[i];
    }
    for (let j = 0; j < total; j++) endings[j] = words.getInt32(Math.min(endings[j], n) - 4, true);
    for (let i = 0, first = 0; i < size; i++)
      first += this.#narrow(seeds[i], this.#reads[i], lengths[i], first);
    this.#size = 0;
  }

  /** Narrows a seed from its bucket to its occurrences. It returns how many endings, from `first` on, were its own. */
  #narrow(seed: Seed, read: DataView, length: number, first: number): number {
    const { offset, rank, occurrences: bucketSize } = seed;
    if (bucketSize > LARGEST_BUCKET) {
      Object.assign(seed, seedAt(this.#index, new Uint8Array(read.buffer), offset, offset + length));
      return 0;
    }
    const { suffixes, length: n } = this.#index;
    const ending = read.getInt32(offset + length - 4, true);
    seed.occurrences = 0;
    for (let j = 0; j < bucketSize; j++) {
      if (this.#endings[first + j] !== ending) continue;
      const suffix = suffixes[rank + j];
      if (suffix + length > n || commonLength(read, offset, this.#words, suffix, length) < length) continue;
      if (seed.occurrences++ === 0) seed.rank = rank + j;
    }
    return bucketSize;
  }
}
