// From a query to the stretches of the stored text in which it can match:
//
// 1. Choose the probes of each pattern (probes.ts).
// 2. List their places. These are the candidates, as offsets in the stream of keys.
// 3. Give up as soon as a scan would be quicker than going on.
// 4. Go out from each to checkpoints that enclose any match there, and all that is printed with it.
import { foldedPatterns } from '../../matching/folding.js';
import type { Query } from '../../matching/query.js';
import { MARGIN } from '../../matching/window.js';
import { CHARACTER_BYTES } from '../../reading/utf8.js';
import { type Candidate, type IndexRequest, type Stretch, stretchesAround } from '../request.js';
import { type Checkpoint, KEYS_PER_CHECKPOINT } from './format.js';
import { keysOf } from './keys.js';
import { PLACES_PER_CANDIDATE, type Probe, probesFor } from './probes.js';
import type { KeyIndex, ShardedReader } from './reader.js';

/** The costs of a search, counted in candidates that are followed. Tests change them, so that short texts are narrowed. */
export const costs = {
  /** Scanning this many bytes of the stored text costs one. */
  scannedBytes: 1 << 14,
  /** Looking one key up in one shard. */
  lookUp: 4,
  /** This much is spent on a text of any size. */
  least: 64,
};

/** More candidates would take too much memory. */
const MAX_CANDIDATES = 1 << 18;

/** More places for one pair would take too much memory. */
const MAX_PLACES = 1 << 25;

/** How many stretches have their checkpoints read at once. */
const BATCH = 64;

/** A stretch, and the line and column at which it starts. */
export interface PlacedStretch extends Stretch {
  from: Checkpoint;
}

/** Whether all that a query asks for is known here. Keys say nothing of, for example, the other strand of DNA. */
function isNarrowable(query: Query): boolean {
  const known = [
    'names',
    'overlapping',
    'patterns',
    'ignoreCase',
    'wholeWords',
    'loose',
    'maxErrors',
    'metric',
  ];
  return Object.entries(query).every(([name, value]) => !value || known.includes(name));
}

/** Step 1. How common a key is, is judged by one shard. */
async function chooseProbes(
  reader: ShardedReader,
  index: KeyIndex,
  patterns: number[][][],
  query: Query,
): Promise<Probe[][]> {
  const { segments, catalog } = reader;
  let sample: Promise<KeyIndex> | undefined;
  const circumstances = {
    maxErrors: query.maxErrors ?? 0,
    gap: query.metric === 'damerau' ? 1 : 0,
    widestKey: catalog.repertoire.widestKey,
    keyCount: index.length,
    async estimate(key: Uint8Array): Promise<number> {
      if (key.length === 0) return Infinity;
      const shard =
        segments.length === 1
          ? index
          : await (sample ??= reader.keyIndex([segments[(segments.length - 1) >> 1]]));
      return ((await shard.count(key)) * index.length) / Math.max(1, shard.length);
    },
  };
  const probes: Probe[][] = [];
  for (const pattern of patterns) probes.push(await probesFor(pattern, circumstances));
  return probes;
}

/** What it costs to list the places of a probe, apart from following them. Only a pair reads more than it gives. */
async function listingCost(index: KeyIndex, { key, follower }: Probe): Promise<number> {
  if (!follower) return 0;
  const places = (await index.count(key)) + (await index.count(follower.key));
  return places > MAX_PLACES ? Infinity : places / PLACES_PER_CANDIDATE;
}

/** Steps 1 to 3: candidates, ascending, such that every match holds one of its pattern. */
async function findCandidates(
  reader: ShardedReader,
  patterns: number[][][],
  query: Query,
): Promise<Candidate[] | undefined> {
  // With errors, a scan takes longer with each pattern.
  const scans = query.maxErrors === undefined ? 1 : patterns.length;
  const scanCost = costs.least + (scans * reader.textBytes) / costs.scannedBytes;
  const pieces = patterns.reduce((sum, { length }) => sum + Math.min(length, (query.maxErrors ?? 0) + 1), 0);
  let budget = Math.min(MAX_CANDIDATES, scanCost - pieces * reader.segments.length * costs.lookUp);
  if (budget < 0) return undefined;

  const index = await reader.keyIndex(reader.segments);
  const probes = (await chooseProbes(reader, index, patterns, query)).flatMap((own, patternIndex) =>
    own.map((probe) => ({ ...probe, patternIndex })),
  );
  if (probes.some(({ key }) => key.length === 0)) return undefined;
  // Single keys come first, since they show at little cost that a query is too common.
  probes.sort((a, b) => Number('follower' in a) - Number('follower' in b));
  const candidates: Candidate[] = [];
  for (const { patternIndex, ...probe } of probes) {
    if ((budget -= await listingCost(index, probe)) < 0) return undefined;
    const offsets = await index.findAll(probe, Math.floor(budget) + 1);
    if ((budget -= offsets.length) < 0) return undefined;
    for (const offset of offsets) candidates.push({ offset, patternIndex });
  }
  return candidates.sort((a, b) => a.offset - b.offset);
}

/**
 * Step 4, in one direction: from the checkpoint of a number to one that lies a margin further, and beyond so many
 * lines of context. The steps double, so a long line takes few.
 */
async function goOut(
  reader: ShardedReader,
  number: number,
  direction: 1 | -1,
  lines: number | undefined,
): Promise<Checkpoint> {
  const inner = await reader.checkpoint(number);
  if (!Number.isFinite(inner.line)) return inner;
  for (let step = 1; ; step *= 2) {
    const outer = await reader.checkpoint(number + direction * step);
    const hasMargin = direction * (outer.offset - inner.offset) >= MARGIN + CHARACTER_BYTES;
    const hasLines = !lines || direction * (outer.line - inner.line) > lines;
    if ((hasMargin && hasLines) || !Number.isFinite(outer.line)) return outer;
  }
}

/** Joins stretches that touch. */
function merge(stretches: Required<PlacedStretch>[]): PlacedStretch[] {
  const merged: Required<PlacedStretch>[] = [];
  for (const stretch of stretches.sort((a, b) => a.start - b.start)) {
    const last = merged.at(-1);
    if (last && stretch.start <= last.end) {
      last.end = Math.max(last.end, stretch.end);
      for (const suspect of stretch.suspects) last.suspects.add(suspect);
    } else merged.push(stretch);
  }
  return merged;
}

/** The stretches that a search needs, ascending and apart, or `undefined` if it needs all, or a scan is quicker. */
export async function narrow(
  reader: ShardedReader,
  { query, selection }: IndexRequest,
): Promise<PlacedStretch[] | undefined> {
  if (selection?.invert || !isNarrowable(query)) return undefined;
  const patterns = foldedPatterns(query).map(keysOf);
  const candidates = await findCandidates(reader, patterns, query);
  if (!candidates) return undefined;

  // One key more than any match has, so that all without keys at its ends, such as marks, lies inside.
  const { widestKey } = reader.catalog.repertoire;
  const reach = (pattern: number[][]): number =>
    pattern.flat().length + widestKey * Math.min(query.maxErrors ?? 0, pattern.length) + 1;
  const ranges = stretchesAround(
    candidates,
    patterns.reduce((most, pattern) => Math.max(most, reach(pattern)), 0),
  );
  const enclose = async ({ start, end, suspects }: Required<Stretch>): Promise<Required<PlacedStretch>> => {
    const from = await goOut(reader, Math.floor(start / KEYS_PER_CHECKPOINT), -1, selection?.before);
    const to = await goOut(reader, Math.ceil(end / KEYS_PER_CHECKPOINT), 1, selection?.after);
    return { start: from.offset, end: to.offset, from, suspects };
  };
  const stretches: Required<PlacedStretch>[] = [];
  for (let i = 0; i < ranges.length; i += BATCH)
    stretches.push(...(await Promise.all(ranges.slice(i, i + BATCH).map(enclose))));
  return merge(stretches);
}
