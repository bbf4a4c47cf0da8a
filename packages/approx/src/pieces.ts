import { skipCharacters } from './characters.js';
import type { Pattern } from './pattern.js';

/** A part of a pattern, in characters and in units. */
export interface Piece {
  first: number;
  size: number;
  start: number;
  end: number;
}

/**
 * Cuts `limit + 1` pieces from a pattern's first `length` characters, of which a match has one unchanged (Wu and
 * Manber, 1992). A swap could spoil two pieces that touch, so a character is then left between them.
 *
 * @param isUsable - Whether the place at an index may be in a piece. Each piece is the longest such run in its share
 * of the pattern, and may be empty.
 */
export function cutPieces(
  { sequence, characters, places, metric }: Pattern,
  limit: number,
  length: number,
  isUsable: (index: number) => boolean,
): Piece[] {
  const gap = metric === 'damerau' ? 1 : 0;
  const shared = Math.max(0, length - gap * limit);
  const hasPairs = sequence.length > characters.length;
  const pieces: Piece[] = [];
  for (let i = 0, from = 0, index = 0, offset = 0; i <= limit; i++) {
    const share = Math.floor((shared + i) / (limit + 1));
    const [first, size] = places === characters ? [from, share] : longestRun(from, from + share, isUsable);
    const start = hasPairs ? skipCharacters(sequence, offset, first - index) : first;
    offset = hasPairs ? skipCharacters(sequence, start, size) : first + size;
    index = first + size;
    pieces.push({ first, size, start, end: offset });
    from += share + gap;
  }
  return pieces;
}

function longestRun(
  from: number,
  to: number,
  isUsable: (index: number) => boolean,
): [first: number, size: number] {
  let longest: [number, number] = [from, 0];
  for (let first = from, end = from; end < to; end++) {
    if (!isUsable(end)) first = end + 1;
    else if (end + 1 - first > longest[1]) longest = [first, end + 1 - first];
  }
  return longest;
}
