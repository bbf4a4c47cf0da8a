// From a range of ranks to the offsets in the text.
import { checkResultSize, iterate, MAX_OFFSETS } from '@stralg/core';
import { sortOffsets } from '@stralg/internal/sorted-offsets';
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
  for (let rank = start; rank < end; rank++) offsets.push(offsetOf(rank));
  return sortOffsets(offsets);
}
