// The search behind SuffixArray and DocumentIndex.
//
// Arithmetic coding maps each suffix to a point in [0, 1]: its first symbol picks an interval as wide as that
// symbol is frequent, the second a part of that, and so on. Points ascend with ranks and spread about evenly,
// whatever the alphabet. So a table that cuts [0, 1] into equal buckets takes a pattern straight to a few
// ranks, and saves most of the cache misses of a binary search.
import { checkStored, type IntegerArray, type SectionReader, type Units } from '@stralg/core';
import { allBelow, neverFalls } from './checks.js';
import type { RankRange } from './range-searches.js';

/** The table thus takes one byte per unit. */
const SUFFIXES_PER_BUCKET = 4;
/** The most symbols of a pattern that are coded, however little each of them tells. */
const MAX_CODED = 32;
/** Far more than rounding can move a point, in buckets, and far less than one. */
const SLACK = 1e-4;

/** A text with its suffix array and the table of buckets. */
export class SortedSuffixes {
  readonly units: Units;
  readonly suffixes: Uint32Array;
  /**
   * For each symbol, how many units of the text are less. The symbols from the last index on, which are too
   * large to have an entry each, all stand for one point: where the last interval ends.
   */
  readonly #unitsBelow: Uint32Array;
  /** The first rank of each bucket, and then the text's length. */
  readonly #bucketStarts: Uint32Array;

  constructor(
    units: Units,
    suffixes: Uint32Array,
    unitsBelow = countUnitsBelow(units),
    bucketStarts = countBucketStarts(units, unitsBelow),
  ) {
    this.units = units;
    this.suffixes = suffixes;
    this.#unitsBelow = unitsBelow;
    this.#bucketStarts = bucketStarts;
  }

  /** Lays views over what {@link SortedSuffixes.sections} gave, and checks that no search can leave them. */
  static read(sections: SectionReader): SortedSuffixes {
    const units = sections.next(Uint8Array, Uint16Array, Uint32Array);
    const suffixes = sections.next(Uint32Array);
    const unitsBelow = sections.next(Uint32Array);
    const bucketStarts = sections.next(Uint32Array);
    const n = units.length;
    checkStored(suffixes.length === n && allBelow(suffixes, n), 'suffix array');
    checkStored(neverFalls(unitsBelow) && unitsBelow[unitsBelow.length - 1] <= n, 'symbol counts');
    const bucketCount = bucketStarts.length - 1;
    checkStored(bucketCount > 0 && neverFalls(bucketStarts) && bucketStarts[bucketCount] === n, 'buckets');
    return new SortedSuffixes(units, suffixes, unitsBelow, bucketStarts);
  }

  sections(): IntegerArray[] {
    return [this.units, this.suffixes, this.#unitsBelow, this.#bucketStarts];
  }

  /** The ranks of the suffixes that begin with `pattern[from..to)`. */
  range(pattern: Units, from: number, to: number): RankRange {
    const n = this.units.length;
    if (from === to || n === 0) return { start: 0, end: 0 };
    const unitsBelow = this.#unitsBelow;
    const bucketStarts = this.#bucketStarts;
    const lastBucket = bucketStarts.length - 2;
    const lastSymbol = unitsBelow.length - 1;
    const perUnit = 1 / n;

    // Every suffix that begins with the symbols coded so far has its point in [point, point + width].
    let point = 0;
    let width = lastBucket;
    for (let i = from, stop = Math.min(to, from + MAX_CODED); i < stop && width > 0.25; i++) {
      const symbol = Math.min(pattern[i], lastSymbol);
      const below = unitsBelow[symbol];
      point += width * (below * perUnit);
      width *= symbol < lastSymbol ? (unitsBelow[symbol + 1] - below) * perUnit : 0;
    }
    const low = bucketStarts[(point - SLACK) | 0];
    const high = bucketStarts[((point + width + SLACK) | 0) + 1];
    return this.#search(pattern, from, to - from, low, high);
  }

  /**
   * Finds both bounds within ranks `low` to `high`. The two binary searches are one until a match is met, and
   * each comparison skips what the pattern shares with the suffixes on both sides.
   */
  #search(pattern: Units, from: number, m: number, low: number, high: number): RankRange {
    const { units, suffixes } = this;
    const n = units.length;
    let sharedLow = 0;
    let sharedHigh = 0;
    // Where the search for the upper bound resumes: from the first match met, to what was `high` then.
    let end = -1;
    let limit = 0;
    let sharedLimit = 0;

    while (low < high) {
      const middle = low + ((high - low) >>> 1);
      const suffix = suffixes[middle];
      const room = Math.min(m, n - suffix);
      let i = Math.min(sharedLow, sharedHigh);
      while (i < room && units[suffix + i] === pattern[from + i]) i++;
      if (i < m && (i >= room || units[suffix + i] < pattern[from + i])) {
        low = middle + 1;
        sharedLow = i;
        continue;
      }
      if (i === m && end < 0) {
        end = middle + 1;
        limit = high;
        sharedLimit = sharedHigh;
      }
      high = middle;
      sharedHigh = i;
    }

    while (end >= 0 && end < limit) {
      const middle = end + ((limit - end) >>> 1);
      const suffix = suffixes[middle];
      const room = Math.min(m, n - suffix);
      let i = sharedLimit;
      while (i < room && units[suffix + i] === pattern[from + i]) i++;
      if (i === m) end = middle + 1;
      else {
        limit = middle;
        sharedLimit = i;
      }
    }
    return { start: low, end: Math.max(low, end) };
  }
}

function countUnitsBelow(units: Units): Uint32Array {
  const n = units.length;
  let largest = 0;
  for (let i = 0; i < n; i++) if (units[i] > largest) largest = units[i];
  const lastSymbol = Math.min(largest + 1, Math.floor(n / SUFFIXES_PER_BUCKET));
  const unitsBelow = new Uint32Array(lastSymbol + 1);
  for (let i = 0; i < n; i++) if (units[i] < lastSymbol) unitsBelow[units[i] + 1]++;
  return accumulate(unitsBelow);
}

/** Codes the suffixes from the shortest on, since each point follows from the next suffix's. */
function countBucketStarts(units: Units, unitsBelow: Uint32Array): Uint32Array {
  const n = units.length;
  const lastBucket = Math.floor(n / SUFFIXES_PER_BUCKET);
  const lastSymbol = unitsBelow.length - 1;
  const perUnit = 1 / n;
  const bucketStarts = new Uint32Array(lastBucket + 2);
  // Rounding keeps the points in order, provided none passes 1: and n * (1 / n) never rounds to more.
  for (let i = n - 1, point = 0; i >= 0; i--) {
    const symbol = Math.min(units[i], lastSymbol);
    const below = unitsBelow[symbol];
    const count = symbol < lastSymbol ? unitsBelow[symbol + 1] - below : 0;
    point = (below + count * point) * perUnit;
    bucketStarts[((point * lastBucket) | 0) + 1]++;
  }
  return accumulate(bucketStarts);
}

function accumulate(counts: Uint32Array): Uint32Array {
  for (let i = 1; i < counts.length; i++) counts[i] += counts[i - 1];
  return counts;
}
