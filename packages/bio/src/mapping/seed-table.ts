// Looking a seed up in the suffix array takes about five reads from main memory, each waiting for the one before, and
// that wait would be half of the time that mapping takes. This table gives the few ranks of a seed's first bases in
// one step, and mostly shows at once that a seed does not occur. All seeds of a round then take each step together, so that the processor waits for them all at once.
import { popcount } from '@stralg/internal/popcount';
import type { SuffixArray } from '@stralg/suffix-array';
import { commonLength, quartetAt, wordsOf } from '../letters/words.js';
import { pieceStart, type Seed, seedAt } from './seeds.js';
import type { Strand } from './strand.js';

/** The most bits in the number of a bucket, with which the table takes 64 MB. */
const MOST_BUCKET_BITS = 23;

/** A key has two bits for each of a seed's first bases: those of its bucket, and these, which choose one of 32 slots. */
const SLOT_BITS = 5;

/** A key is read from so many bases at least. */
const SHORTEST_SEED = 12;

/** Among more suffixes than this, the suffix array's binary search is quicker than a look at each. */
const MOST_SUFFIXES = 24;

/** Building the table for so many bases takes as long as it saves on one seed. */
const BASES_PER_SEED = 200;

/** The most seeds that take their steps together. */
const GROUP_SIZE = 64;

/**
 * Two words for each bucket, in alphabetical order: the rank of its first suffix, and a bit for each slot that holds
 * any. Then comes the number of suffixes. A suffix with an ambiguity code lies in the last slot before it.
 */
function buildTable(bases: Uint8Array, keyBits: number): Int32Array {
  const shift = keyBits - 2;
  const rest = (1 << shift) - 1;
  // By a suffix's first letter: the bits of its key that this letter decides, which for a code are all.
  const decided = Int32Array.from({ length: 256 }, (_, byte) => {
    const letter = String.fromCharCode(byte);
    const digit = Math.max(0, [...'ACGT'].filter((base) => base <= letter).length - 1);
    return (digit << shift) | ('ACGT'.includes(letter) ? 0 : rest);
  });
  const table = new Int32Array((2 << (keyBits - SLOT_BITS)) + 1);
  for (let i = bases.length - 1, key = 0; i >= 0; i--) {
    key = decided[bases[i]] | (key >>> 2);
    const entry = 2 * (key >>> SLOT_BITS);
    table[entry + 1] |= 1 << key;
    table[entry + 2]++;
  }
  for (let entry = 2; entry < table.length; entry += 2) table[entry] += table[entry - 2];
  return table;
}

/** Looks up evenly cut seeds. They are the suffix array's own, with or without the table. */
export class SeedTable {
  readonly #index: SuffixArray;
  readonly #words: DataView;
  readonly #keyBits: number;
  /** A seed with fewer bases has no key. */
  readonly #shortest: number;
  #table: Int32Array | undefined;
  /** The table is built once so many more seeds have gone without it, so that a few reads do not pay for it. */
  #patience: number;

  // The group of seeds under way. Until its last step, a seed has ranks that include its own.
  readonly #seeds: Seed[] = [];
  readonly #reads: DataView[] = [];
  readonly #lengths = new Int32Array(GROUP_SIZE);
  readonly #keys = new Int32Array(GROUP_SIZE);
  readonly #slotSets = new Int32Array(GROUP_SIZE);
  #size = 0;
  /** The length of the shortest. */
  #reach = 0;
  /** For the suffixes of all those ranks: the rank, then the suffix, and then its four letters that end at `#reach`. */
  readonly #endings = new Int32Array(GROUP_SIZE * MOST_SUFFIXES);

  constructor(index: SuffixArray) {
    const n = index.length;
    this.#index = index;
    this.#words = wordsOf(index.units as Uint8Array);
    // A bucket then has four to eight suffixes, which seldom share a slot.
    const bucketBits = Math.min(MOST_BUCKET_BITS, Math.floor(Math.log2(n)) - 2);
    this.#keyBits = bucketBits + SLOT_BITS;
    this.#shortest = Math.max(SHORTEST_SEED, Math.ceil(this.#keyBits / 2));
    const isOfUse = n >= SHORTEST_SEED && n / 2 ** bucketBits < 2 * MOST_SUFFIXES;
    this.#patience = isOfUse ? n / BASES_PER_SEED : Infinity;
  }

  /**
   * Cuts the read into `count` pieces of one length, which is the best cut outside repeats, and adds the first
   * `needed` to the seeds of each strand, unless they are there already.
   */
  lookUp(strands: Strand[], count: number, needed: number): void {
    this.begin(strands, count, needed);
    if (this.#size > 0) this.#finishGroup();
  }

  /** The same, but the seeds are complete only after the next {@link SeedTable.lookUp}, whose wait they share. */
  begin(strands: Strand[], count: number, needed: number): void {
    if (!this.#table && this.#patience <= 0)
      this.#table = buildTable(this.#index.units as Uint8Array, this.#keyBits);
    for (let strand = 0; strand < strands.length; strand++) {
      const { read, words, seeds } = strands[strand];
      for (let i = seeds.length, end = pieceStart(read, i, count); i < needed; i++) {
        const offset = end;
        end = pieceStart(read, i + 1, count);
        if (this.#table && end - offset >= this.#shortest) {
          seeds.push(this.#enlist(words, offset, end - offset));
          if (this.#size === GROUP_SIZE) this.#finishGroup();
        } else {
          seeds.push(seedAt(this.#index, read, offset, end));
          if (end - offset >= this.#shortest) this.#patience--;
        }
      }
    }
  }

  #enlist(read: DataView, offset: number, length: number): Seed {
    // The last four bases of the key may overlap those before them.
    const last = this.#shortest - 4;
    const first =
      (quartetAt(read, offset) << 16) | (quartetAt(read, offset + 4) << 8) | quartetAt(read, offset + 8);
    const bits = (first << (2 * (last - 8))) | quartetAt(read, offset + last);
    const seed = { offset, rank: 0, occurrences: 0 };
    this.#keys[this.#size] = bits >> (2 * this.#shortest - this.#keyBits);
    this.#reach = this.#size === 0 ? length : Math.min(this.#reach, length);
    this.#seeds[this.#size] = seed;
    this.#reads[this.#size] = read;
    this.#lengths[this.#size++] = length;
    return seed;
  }

  /**
   * Three loops read the table, the suffixes and the genome. Each does nothing else, since the processor looks only
   * so many instructions ahead for the next read to start.
   */
  #finishGroup(): void {
    const table = this.#table!;
    const keys = this.#keys;
    const slotSets = this.#slotSets;
    const seeds = this.#seeds;
    const lengths = this.#lengths;
    const endings = this.#endings;
    const words = this.#words;
    const size = this.#size;
    const { suffixes, length: n } = this.#index;
    for (let i = 0; i < size; i++) slotSets[i] = table[2 * (keys[i] >>> SLOT_BITS) + 1];
    let total = 0;
    for (let i = 0; i < size; i++) {
      const key = keys[i];
      const slots = slotSets[i];
      if (((slots >>> key) & 1) === 0) continue;
      // Each other slot that is not empty accounts for one suffix at least, before the seed's or after them.
      const entry = 2 * (key >>> SLOT_BITS);
      const rank = (seeds[i].rank = table[entry] + popcount(slots & ~(-1 << key)));
      const suspects = (seeds[i].occurrences = table[entry + 2] - table[entry] - popcount(slots) + 1);
      if (suspects <= MOST_SUFFIXES) for (let j = 0; j < suspects; j++) endings[total++] = rank + j;
    }
    for (let j = 0; j < total; j++) endings[j] = suffixes[endings[j]];
    const reach = this.#reach - 4;
    for (let j = 0; j < total; j++) endings[j] = words.getInt32(Math.min(endings[j] + reach, n - 4), true);
    for (let i = 0, first = 0; i < size; i++)
      first += this.#narrow(seeds[i], this.#reads[i], lengths[i], first);
    this.#size = 0;
  }

  /** Narrows a seed to its occurrences. It returns how many endings, from `first` on, were its own. */
  #narrow(seed: Seed, read: DataView, length: number, first: number): number {
    const { offset, rank, occurrences: suspects } = seed;
    if (suspects === 0) return 0;
    if (suspects > MOST_SUFFIXES) {
      const { start, end } = this.#index.range(new Uint8Array(read.buffer), offset, offset + length);
      seed.rank = start;
      seed.occurrences = end - start;
      return 0;
    }
    const { suffixes, length: n } = this.#index;
    const ending = read.getInt32(offset + this.#reach - 4, true);
    seed.occurrences = 0;
    for (let j = 0; j < suspects; j++) {
      if (this.#endings[first + j] !== ending) continue;
      const suffix = suffixes[rank + j];
      if (suffix + length > n || commonLength(read, offset, this.#words, suffix, length) < length) continue;
      if (seed.occurrences++ === 0) seed.rank = rank + j;
    }
    return suspects;
  }
}
