import { skipCharacters } from '../characters.js';
import type { Match, Query } from '../scan/query.js';
import type { Corpus } from './corpus.js';
import { merge, type Region, scanRegions } from './regions.js';

/** A part of the pattern, in its units. */
interface Piece {
  start: number;
  end: number;
}

/**
 * The matches, or `undefined` where a scan of everything is quicker.
 *
 * 1. `cutPieces` cuts the pattern into `limit + 1` pieces, of which a match has one unchanged.
 * 2. `addHits` looks a piece up, and notes the region that a match around each hit can cover.
 * 3. The first hits are scanned at once: as a rule, the other pieces lead to the same place. Any d + 1 pieces find
 *    all matches with d errors, so a search for the best then has fewer to look up.
 * 4. If the other pieces have added to the regions, all are merged and scanned.
 */
export function searchByPieces(corpus: Corpus, query: Query, from: number): Match[] | undefined {
  if (query.pattern.places !== query.pattern.characters) return undefined;
  const pieces = cutPieces(query);
  const hits: Region[] = [];
  let early: { found: Match[]; size: number } | undefined;
  for (let i = 0; i <= query.limit; i++) {
    const isFirst = hits.length === 0;
    // The first regions get room for the hits that later pieces have in the same match.
    if (!addHits(hits, corpus, query, pieces[i], isFirst ? query.limit : 0)) return undefined;
    if (isFirst && (query.report === 'best' ? hits.length > 0 : hits.length === 1)) {
      const regions = merge(hits);
      early = { found: scanRegions(corpus, query, from, regions), size: sizeOf(regions) };
    }
  }
  const regions = merge(hits);
  return early?.size === sizeOf(regions) ? early.found : scanRegions(corpus, query, from, regions);
}

function cutPieces({ pattern: { sequence, symbols }, limit }: Query): Piece[] {
  const pieces: Piece[] = [];
  for (let i = 0, start = 0; i <= limit; start = pieces[i++].end) {
    const size = Math.floor((symbols.length + i) / (limit + 1));
    pieces.push({
      start,
      end: sequence.length > symbols.length ? skipCharacters(sequence, start, size) : start + size,
    });
  }
  return pieces;
}

/** Returns false once the hits are too many. */
function addHits(hits: Region[], corpus: Corpus, query: Query, piece: Piece, room: number): boolean {
  const { sequence } = query.pattern;
  const maxHits = 64 + corpus.length / (4 * (sequence.length + 32));
  const slack = maxDrift(corpus, query) + room;
  for (const hit of corpus.matches(sequence.slice(piece.start, piece.end))) {
    const document = typeof hit === 'number' ? 0 : hit.document;
    const start = (typeof hit === 'number' ? hit : hit.start) - piece.start;
    if (hits.push({ document, start: start - slack, end: start + sequence.length + slack }) > maxHits)
      return false;
  }
  return true;
}

/** By how many units a match can reach past the place where an unchanged piece lays the pattern. */
function maxDrift(corpus: Corpus, { pattern: { sequence, symbols }, limit }: Query): number {
  const pairs = sequence.length > symbols.length || (typeof sequence === 'string' && !corpus.pairless);
  // Among pairs an error moves the rest by up to two units, and a region may lose one more at a cut.
  return pairs ? 2 * limit + 1 : limit;
}

function sizeOf(regions: Region[]): number {
  return regions.reduce((sum, { start, end }) => sum + end - start, 0);
}
