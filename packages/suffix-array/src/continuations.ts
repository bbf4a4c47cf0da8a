// The two questions of an n-gram model with no bound on n: how much of a context has been seen, and what came next.
// Liu and others, "Infini-gram: scaling unbounded n-gram language models to a trillion tokens", 2024.
import { checkResultSize, MAX_MATCHES } from '@stralg/core';
import { firstWhere } from '@stralg/internal/first-where';
import type { RankRange } from './range-searches.js';
import type { SortedSuffixes } from './sorted-suffixes.js';

/** A unit that follows a pattern, and how often it does. */
export interface NextCount {
  /** The unit: a UTF-16 code unit of a string, a byte, or a token. */
  symbol: number;
  /** The number of occurrences of the pattern that it follows. */
  count: number;
}

/** Counts by symbol as a list: the commonest first, and among equals the least. */
export function commonestFirst(counts: Map<number, number>): NextCount[] {
  return Array.from(counts, ([symbol, count]) => ({ symbol, count })).sort(
    (a, b) => b.count - a.count || a.symbol - b.symbol,
  );
}

/** Counts the units after a pattern of `m` units, by which the suffixes in its range are sorted. */
export function countNext(
  { units, suffixes }: SortedSuffixes,
  { start, end }: RankRange,
  m: number,
  separator?: number,
): NextCount[] {
  const counts = new Map<number, number>();
  const unitAt = (rank: number): number | undefined => units[suffixes[rank] + m];
  while (start < end) {
    const unit = unitAt(start);
    const next = firstWhere(start + 1, end, (rank) => unitAt(rank) !== unit);
    if (unit !== undefined && unit !== separator) {
      checkResultSize(counts.size + 1, MAX_MATCHES);
      counts.set(unit, next - start);
    }
    start = next;
  }
  return commonestFirst(counts);
}

/**
 * Narrows down the length of the longest suffix of a context that occurs. If one occurs, so do all shorter ones. So
 * lengths double until one fails, and a binary search does the rest: a long context costs no more than its answer.
 */
export class SuffixLengths {
  /** The longest that is known to occur. */
  longest = 0;
  /** The shortest that is known not to. */
  #absent: number;

  constructor(contextLength: number) {
    this.#absent = contextLength + 1;
  }

  get isSettled(): boolean {
    return this.longest + 1 === this.#absent;
  }

  /** The length to try. */
  get next(): number {
    return Math.min(2 * this.longest + 4, Math.floor((this.longest + this.#absent) / 2));
  }

  /** Takes in whether the suffix of length `next` occurs. */
  learn(occurs: boolean): void {
    if (occurs) this.longest = this.next;
    else this.#absent = this.next;
  }
}

/** The length of the longest suffix of a context for which a range of ranks is not empty. */
export function longestOccurring(contextLength: number, rangeFrom: (start: number) => RankRange): number {
  const lengths = new SuffixLengths(contextLength);
  while (!lengths.isSettled) {
    const { start, end } = rangeFrom(contextLength - lengths.next);
    lengths.learn(start < end);
  }
  return lengths.longest;
}
