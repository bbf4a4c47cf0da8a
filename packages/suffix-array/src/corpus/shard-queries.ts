// What a shard can tell once it knows a pattern's ranks.
import { checkStored, type Units } from '@stralg/core';
import { PAGE_CONTENT } from '@stralg/internal/pages';
import { scanUnits } from '@stralg/internal/scan-units';
import type { RankRange } from '../range-searches.js';
import { rangeOf } from './shard-range.js';
import type { Shard } from './shard.js';

/** The most ranks that one query probes at once in one shard. */
const PROBES_AT_ONCE = 32;

/**
 * The first `limit` offsets at which a pattern occurs, ascending. The suffix array has them in another order, so all
 * its entries for the pattern must be read. The first few of very many are found sooner by scanning the text.
 */
export async function firstOffsets(
  shard: Shard,
  pattern: Units,
  { start, end }: RankRange,
  limit: number,
): Promise<ArrayLike<number>> {
  const { n, unitBytes, suffixBits } = shard.layout;
  const unitsAtSameCost = ((end - start) * suffixBits) / 8 / unitBytes;
  const unitsExpected = (limit * n) / (end - start);
  if (limit < end - start && unitsExpected < unitsAtSameCost) {
    const offsets = await scanFor(shard, pattern, limit, Math.min(n, unitsAtSameCost));
    if (offsets) return offsets;
  }
  return (await shard.suffixes(start, end)).sort().subarray(0, limit);
}

/** The first `limit` offsets of a pattern, if they come within about `budget` units. */
async function scanFor(
  shard: Shard,
  pattern: Units,
  limit: number,
  budget: number,
): Promise<number[] | undefined> {
  const offsets: number[] = [];
  for (let from = 0, to = PAGE_CONTENT; from < budget; from = to, to *= 2) {
    const next = scanUnits(await shard.units(from, to + pattern.length - 1), pattern);
    for (let offset; (offset = next()) !== undefined;)
      if (offsets.push(from + offset) === limit) return offsets;
  }
  return undefined;
}

/** Ranks from `first` to `last`, both included, with the units that follow the pattern there. */
interface Run {
  first: number;
  last: number;
  firstUnit: number;
  lastUnit: number;
}

/**
 * Adds to `counts` how often each unit follows a pattern. Its suffixes are sorted by that unit, so a run of ranks
 * that has the same one at both ends has it throughout, and any other run is halved.
 */
export async function countFollowers(
  shard: Shard,
  pattern: Units,
  counts: Map<number, number>,
): Promise<void> {
  const { start, end } = await rangeOf(shard, pattern);
  if (start === end) return;
  const unitAt = async (rank: number): Promise<number> => {
    const after = (await shard.suffixes(rank, rank + 1))[0] + pattern.length;
    checkStored(after < shard.layout.n, 'suffix array');
    return (await shard.units(after, after + 1))[0];
  };
  const add = (unit: number, count: number): void => {
    if (unit !== shard.layout.separator) counts.set(unit, (counts.get(unit) ?? 0) + count);
  };

  // Each run counts its ranks but the first, which is the last of the run before.
  const [firstUnit, lastUnit] = await Promise.all([unitAt(start), unitAt(end - 1)]);
  add(firstUnit, 1);
  const runs: Run[] = [{ first: start, last: end - 1, firstUnit, lastUnit }];
  const settle = async (run: Run): Promise<void> => {
    if (run.firstUnit === run.lastUnit || run.last - run.first === 1)
      return add(run.lastUnit, run.last - run.first);
    const middle = run.first + ((run.last - run.first) >>> 1);
    const unit = await unitAt(middle);
    runs.push({ ...run, last: middle, lastUnit: unit }, { ...run, first: middle, firstUnit: unit });
  };
  while (runs.length > 0) await Promise.all(runs.splice(-PROBES_AT_ONCE).map(settle));
}
