import type { Sequence } from '@stralg/core';
import { cutPieces, type Piece } from '../pieces.js';
import type { Match, Query } from '../scan/query.js';
import { Budget } from './budget.js';
import type { Corpus } from './corpus.js';
import { merge, type Region, scanRegions } from './regions.js';
import { spellings } from './spellings.js';

/** Longer pieces are seldom common, so counting them first would be wasted. */
const MAX_COUNTED = 12;

/**
 * The matches, or `undefined` where a scan of everything is quicker.
 *
 * 1. `cutPieces` cuts `limit + 1` pieces from the pattern, of which a match has one unchanged.
 * 2. `addHits` looks the spellings of a piece up, and notes the region that a match around each hit can cover.
 * 3. The first hits are scanned at once: as a rule, the other pieces lead to the same place. Any d + 1 pieces find
 *    all matches with d errors, so a search for the best then has fewer to look up.
 * 4. If the other pieces have added to the regions, all are merged and scanned.
 */
export function searchByPieces(corpus: Corpus, query: Query, from: number): Match[] | undefined {
  const { pattern } = query;
  const budget = new Budget(corpus, pattern.sequence.length);
  if (query.report !== 'best' && !budget.allows(query.limit + 1, 0)) return undefined;
  const pieces = cutPieces(pattern, query.limit, pattern.places.length, (i) => pattern.places[i] !== true);
  if (pieces.some(({ size }) => size === 0)) return undefined;

  const hits: Region[] = [];
  let early: { found: Match[]; size: number } | undefined;
  for (let i = 0; i <= query.limit; i++) {
    const isFirst = hits.length === 0;
    const sequences = spellings(corpus, pattern, pieces[i], budget);
    if (!sequences || isTooCommon(corpus, sequences, query.limit + 1 - i, budget)) return undefined;
    // The first regions get room for the hits that later pieces have in the same match.
    const slack = maxDrift(corpus, query) + (isFirst ? query.limit : 0);
    if (!addHits(hits, corpus, sequences, around(pieces[i], query, slack), budget)) return undefined;
    if (isFirst && (query.report === 'best' ? hits.length > 0 : hits.length === 1)) {
      // Scanning is what hits cost, so it waits unless the other pieces can have as many.
      if (!budget.allows(0, hits.length * (query.limit + 1 - i))) continue;
      const regions = merge(hits);
      early = { found: scanRegions(corpus, query, from, regions), size: sizeOf(regions) };
    }
  }
  const regions = merge(hits);
  return early?.size === sizeOf(regions) ? early.found : scanRegions(corpus, query, from, regions);
}

/** Where locating is slow, a count tells beforehand whether so many pieces like this one would use the budget up. */
function isTooCommon(corpus: Corpus, sequences: Sequence[], pieces: number, budget: Budget): boolean {
  if (!corpus.decodes || sequences[0]?.length > MAX_COUNTED) return false;
  const hits = sequences.reduce((sum: number, sequence) => sum + (corpus.count?.(sequence) ?? 0), 0);
  return !budget.allows(0, pieces * hits);
}

/** By how many units a match can reach past the place where an unchanged piece lays the pattern. */
function maxDrift(corpus: Corpus, { pattern: { sequence, characters, places }, limit }: Query): number {
  const hasPairs = sequence.length > characters.length || (typeof sequence === 'string' && !corpus.pairless);
  if (!hasPairs) return limit;
  // An error then moves the rest by up to two units and a class by one, and a region may lose one more at a cut.
  return 2 * limit + 1 + (places === characters ? 0 : places.length);
}

/** The units before a hit of the piece, and from the hit on, that a match may cover. */
function around(piece: Piece, { pattern }: Query, slack: number): [before: number, after: number] {
  return [piece.start + slack, pattern.sequence.length - piece.start + slack];
}

/** Returns false once the budget is spent. */
function addHits(
  hits: Region[],
  corpus: Corpus,
  sequences: Sequence[],
  [before, after]: [number, number],
  budget: Budget,
): boolean {
  if (!budget.spend(sequences.length, 0)) return false;
  for (const sequence of sequences) {
    for (const hit of corpus.matches(sequence)) {
      const document = typeof hit === 'number' ? 0 : hit.document;
      const start = typeof hit === 'number' ? hit : hit.start;
      hits.push({ document, start: start - before, end: start + after });
      if (!budget.spend(0, 1)) return false;
    }
  }
  return true;
}

function sizeOf(regions: Region[]): number {
  return regions.reduce((sum, { start, end }) => sum + end - start, 0);
}
