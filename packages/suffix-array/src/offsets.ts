// From a range of ranks to the offsets in the text.
import { checkResultSize, iterate, MAX_OFFSETS } from '@stralg/core';
import type { RankRange } from './range-searches.js';

/** What `atRank` gives for each rank of a range, lazily. */
export function eachRank<Value>(
  { start, end }: RankRange,
  atRank: (rank: number) => Value,
): IterableIterator<Value> {
  return iterate(() => (start < end ? atRank(start++) : undefined));
}

/** The offsets of a range of ranks, ascending. */
export function sortedOffsets({ start, end }: RankRange, offsetOf: (rank: number) => number): number[] {
  checkResultSize(end - start, MAX_OFFSETS);
  const offsets: number[] = [];
  // A typed array sorts several times as fast, but for a handful of offsets making one costs more.
  if (end - start <= 16) {
    for (let rank = start; rank < end; rank++) offsets.push(offsetOf(rank));
    return offsets.length > 1 ? offsets.sort((a, b) => a - b) : offsets;
  }
  const sorted = new Uint32Array(end - start);
  for (let rank = start; rank < end; rank++) sorted[rank - start] = offsetOf(rank);
  sorted.sort();
  for (let i = 0; i < sorted.length; i++) offsets.push(sorted[i]);
  return offsets;
}
