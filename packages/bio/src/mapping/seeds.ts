// An alignment with d edits leaves one of any d + 1 disjoint pieces of the read untouched. So the places where
// those pieces occur exactly are the only ones that need a closer look.
import type { SuffixArray } from '@stralg/suffix-array';

/** A piece of a read. */
export interface Seed {
  /** Where it begins in the read. */
  offset: number;
  /** The rank of its first occurrence in the suffix array. The others follow. */
  rank: number;
  /** How often it occurs. */
  occurrences: number;
  /** Whether it leads only to the block in which an alignment may begin, and not to its diagonal. */
  isRough?: boolean;
}

/** A sweep takes the places that seeds lead to in blocks of this many, as a power of two. */
export const BLOCK_BITS = 6;

/** The step between the limits that {@link rareSeeds} tries. */
const LIMIT_GROWTH = 8;

/** The seed `read[offset..end)`. */
export function seedAt(index: SuffixArray, read: Uint8Array, offset: number, end: number): Seed {
  const ranks = index.range(read, offset, end);
  return { offset, rank: ranks.start, occurrences: ranks.end - ranks.start };
}

/** Where a piece begins if a read is cut into `count` of one length. */
export function pieceStart(read: Uint8Array, piece: number, count: number): number {
  return ((piece * read.length) / count) | 0;
}

/** Cuts a read into `count` pieces that each occur `limit` times at most, if any cut does that. */
function seedsWithin(index: SuffixArray, read: Uint8Array, count: number, limit: number): Seed[] | undefined {
  const isRare = (start: number, end: number): boolean =>
    seedAt(index, read, start, end).occurrences <= limit;
  const seeds = [];
  for (let offset = 0; offset < read.length && isRare(offset, read.length);) {
    if (seeds.length === count - 1) return [...seeds, seedAt(index, read, offset, read.length)];
    // The shortest piece that will do leaves the most for the others.
    let end = read.length;
    for (let low = offset + 1; low < end;) {
      const middle = (low + end) >>> 1;
      if (isRare(offset, middle)) end = middle;
      else low = middle + 1;
    }
    seeds.push(seedAt(index, read, offset, end));
    offset = end;
  }
  return undefined;
}

/**
 * Cuts a read into `count` pieces so that the commonest is rare: pieces grow long within a repeat, and stay short
 * outside it. It gives up unless they have fewer than half the occurrences of `toBeat`, since short seeds lead to
 * more false places.
 */
export function rareSeeds(
  index: SuffixArray,
  read: Uint8Array,
  count: number,
  toBeat: Seed[],
): Seed[] | undefined {
  const worthwhile = toBeat.reduce((sum, seed) => sum + seed.occurrences, 0) / count / 2;
  for (let limit = 0; limit < worthwhile; limit = Math.max(1, limit) * LIMIT_GROWTH) {
    const seeds = seedsWithin(index, read, count, limit);
    if (seeds) return seeds;
  }
  return undefined;
}
