// Finds where one pattern is closely followed by another, from their two lists of offsets and without the text:
//
// 1. Sift each list by the other, which leaves few offsets that have no partner. Sorting them all would take ten
//    times as long.
// 2. Sort what is left, and give each occurrence of the first pattern the nearest of the second after it.
// 3. Keep the pairs that lie in one document.
import { BitVector, checkResultSize, MAX_MATCHES, Vector } from '@stralg/core';
import type { DocumentMatch } from '../document-index.js';
import type { RankRange } from '../range-searches.js';
import type { Shard } from './shard.js';

/** A sieve has this many bits for each offset that it holds, so it lets few others through. */
const BITS_PER_OFFSET = 32;
const MAX_SIEVE_BITS = 27;

/** The longer list is sifted so many entries at a time, which stay in the processor's cache. */
const RANKS_PER_READ = 0x8000;

/** The distances from the start of one occurrence to that of its partner, both included. */
export interface Distances {
  least: number;
  most: number;
}

const reversed = ({ least, most }: Distances): Distances => ({ least: -most, most: -least });

/**
 * Tells which offsets may lie at one of some distances from a partner. The text is cut into cells that are as wide as
 * the distances differ, so each partner marks two bits at most.
 */
class Sieve {
  readonly #cellBits: number;
  readonly #marks: BitVector;

  constructor(partners: Uint32Array, { least, most }: Distances) {
    const cellBits = (this.#cellBits = 32 - Math.clz32(most - least));
    const sizeBits = Math.min(MAX_SIEVE_BITS, Math.ceil(Math.log2(BITS_PER_OFFSET * (partners.length + 1))));
    const marks = (this.#marks = new BitVector(1 << sizeBits));
    const mask = marks.length - 1;
    for (let i = 0; i < partners.length; i++) {
      marks.set((Math.max(0, partners[i] + least) >>> cellBits) & mask);
      marks.set((Math.max(0, partners[i] + most) >>> cellBits) & mask);
    }
  }

  /** Keeps those offsets, in place. */
  sift(offsets: Uint32Array): Uint32Array {
    const cellBits = this.#cellBits;
    const { words, length } = this.#marks;
    let kept = 0;
    for (let i = 0; i < offsets.length; i++) {
      const cell = (offsets[i] >>> cellBits) & (length - 1);
      if ((words[cell >>> 5] >>> cell) & 1) offsets[kept++] = offsets[i];
    }
    return offsets.subarray(0, kept);
  }
}

const sizeOf = ({ start, end }: RankRange): number => end - start;

/** Step 1, and the sorting. The distances are from an offset of the shorter range to its partner in the longer. */
async function siftBoth(
  shard: Shard,
  shorter: RankRange,
  longer: RankRange,
  distances: Distances,
): Promise<Uint32Array[]> {
  const few = await shard.suffixes(shorter.start, shorter.end);
  const sieve = new Sieve(few, distances);
  const kept = new Vector(Uint32Array);
  for (let rank = longer.start; rank < longer.end; rank += RANKS_PER_READ)
    kept.append(sieve.sift(await shard.suffixes(rank, Math.min(longer.end, rank + RANKS_PER_READ))));
  return [new Sieve(kept.view(), reversed(distances)).sift(few).sort(), kept.view().sort()];
}

/** The places of the occurrences in `first` that one in `second` follows at one of the distances, ascending. */
export async function placesFollowedBy(
  shard: Shard,
  first: RankRange,
  second: RankRange,
  distances: Distances,
  firstDocument: number,
): Promise<DocumentMatch[]> {
  if (sizeOf(first) === 0 || sizeOf(second) === 0) return [];
  const { least } = distances;
  const most = Math.min(distances.most, shard.layout.n);
  const [starts, followers] =
    sizeOf(first) <= sizeOf(second)
      ? await siftBoth(shard, first, second, { least, most })
      : (await siftBoth(shard, second, first, reversed({ least, most }))).reverse();

  const partners = new Uint32Array(starts.length);
  let count = 0;
  for (let i = 0, next = 0; i < starts.length; i++) {
    while (next < followers.length && followers[next] < starts[i] + least) next++;
    if (next === followers.length || followers[next] > starts[i] + most) continue;
    starts[count] = starts[i];
    partners[count++] = followers[next];
  }
  checkResultSize(count, MAX_MATCHES);
  const [places, partnerPlaces] = await Promise.all(
    [starts, partners].map((offsets) => shard.places(offsets.subarray(0, count), firstDocument)),
  );
  return places.filter(({ document }, i) => document === partnerPlaces[i].document);
}
