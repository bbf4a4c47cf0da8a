// Finds the ranks of the suffixes of a shard that begin with a pattern:
//
// 1. Descend the tree of samples, which leaves each bound within 64 ranks.
// 2. Find each by binary search in the suffix array, whose 64 entries lie side by side.
//
// Both bounds share their reads for as long as their ways are the same, and are then sought at once.
import { checkStored, type Units } from '@stralg/core';
import type { RankRange } from '../range-searches.js';
import { type Comparison, MAX_SHARED, NODE_ENTRIES, RANKS_PER_SAMPLE } from './sample-tree.js';
import type { Shard } from './shard.js';

const NO_RANKS = { start: 0, end: 0 };

export async function rangeOf(shard: Shard, pattern: Units): Promise<RankRange> {
  const { n, separator } = shard.layout;
  if (pattern.length === 0 || pattern.length >= n || pattern.includes(separator)) return NO_RANKS;
  const samples = await samplesOf(shard, pattern.subarray(0, MAX_SHARED));
  const rankOf = (sample: number): number => Math.min(n, sample * RANKS_PER_SAMPLE);
  const rankAfter = (sample: number): number => (sample < 0 ? 0 : rankOf(sample) + 1);
  const [low, high] = [rankAfter(samples.start - 1), rankOf(samples.end)];
  if (samples.start === samples.end || pattern.length > MAX_SHARED)
    return searchRanks(shard, pattern, low, high);
  return bothBounds(
    shard,
    pattern,
    { start: low, end: rankOf(samples.start) },
    { start: rankAfter(samples.end - 1), end: high },
  );
}

/** Step 1: the entries of the lowest level that begin with a pattern, or else the place where it belongs. */
async function samplesOf(shard: Shard, pattern: Units): Promise<RankRange> {
  // A bound after k entries of one level lies in node k - 1 of the level below.
  let start = 1;
  let end = 1;
  for (let level = shard.layout.levels.length - 1; level >= 0; level--) {
    const lower = searchNode(shard, pattern, level, start - 1);
    const upper = end === start ? lower : searchNode(shard, pattern, level, end - 1);
    [{ start }, { end }] = await Promise.all([lower, upper]);
  }
  checkStored(start <= end, 'tree of samples');
  return { start, end };
}

/** The pattern's range within a node, as entries of the whole level. */
async function searchNode(shard: Shard, pattern: Units, level: number, number: number): Promise<RankRange> {
  if (number < 0) return NO_RANKS;
  const node = await shard.node(level, number);
  const nearest = node.nearest(pattern);
  const { start, end } = node.range(pattern, nearest, await compare(shard, node.suffix(nearest), pattern));
  return { start: number * NODE_ENTRIES + start, end: number * NODE_ENTRIES + end };
}

/** Step 2, where both bounds lie between `low` and `high`: one search, until it meets a match. */
async function searchRanks(shard: Shard, pattern: Units, low: number, high: number): Promise<RankRange> {
  while (low < high) {
    const middle = low + ((high - low) >>> 1);
    const order = await orderAt(shard, middle, pattern);
    if (order === 0)
      return bothBounds(shard, pattern, { start: low, end: middle }, { start: middle + 1, end: high });
    if (order < 0) low = middle + 1;
    else high = middle;
  }
  return { start: low, end: low };
}

/** Step 2, where a match lies between the ranks that hold the lower bound and those that hold the upper. */
async function bothBounds(
  shard: Shard,
  pattern: Units,
  lower: RankRange,
  upper: RankRange,
): Promise<RankRange> {
  const firstRank = async (
    { start, end }: RankRange,
    passes: (order: number) => boolean,
  ): Promise<number> => {
    while (start < end) {
      const middle = start + ((end - start) >>> 1);
      if (passes(await orderAt(shard, middle, pattern))) end = middle;
      else start = middle + 1;
    }
    return start;
  };
  const [start, end] = await Promise.all([
    firstRank(lower, (order) => order >= 0),
    firstRank(upper, (order) => order > 0),
  ]);
  return { start, end };
}

async function orderAt(shard: Shard, rank: number, pattern: Units): Promise<number> {
  const suffixes = await shard.suffixes(rank, rank + 1);
  return (await compare(shard, suffixes[0], pattern)).order;
}

/** Reads a suffix in growing pieces, so a long pattern costs only as much as it shares with it. */
async function compare(shard: Shard, suffix: number, pattern: Units): Promise<Comparison> {
  for (let shared = 0; shared < pattern.length;) {
    const end = Math.min(pattern.length, 16 * shared + MAX_SHARED);
    const units = await shard.units(suffix + shared, suffix + end);
    // The text ends in a separator, which no pattern has.
    checkStored(units.length > 0, 'text');
    for (let i = 0; i < units.length; i++, shared++)
      if (units[i] !== pattern[shared]) return { shared, order: units[i] - pattern[shared] };
  }
  return { shared: pattern.length, order: 0 };
}
