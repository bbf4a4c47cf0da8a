// Finds where one pattern is closely followed by another, from their two lists of offsets and without the text:
//
// 1. Sift each list by the other, which leaves few offsets that have no partner. Sorting them all would take ten
//    times as long.
// 2. Sort what is left, and give each occurrence of the first pattern the nearest of the second after it.
// 3. Keep the pairs that lie in one document.
import { BitVector, checkResultSize, MAX_MATCHES } from '@stralg/core';
import type { DocumentMatch } from '../document-index.js';
import type { RankRange } from '../range-searches.js';
import type { Shard } from './shard.js';

/** A sieve has this many bits for each offset that it holds, so it lets few others through. */
const BITS_PER_OFFSET = 32;
const MAX_SIEVE_BITS = 27;

/** The distances from the start of one occurrence to that of its partner, both included. */
export interface Distances {
  least: number;
  most: number;
}

/**
 * Keeps, in place, the offsets that may lie at one of the distances from a partner. The text is cut into cells that
 * are as wide as the distances differ, so each partner marks two bits at most.
 */
function sift(offsets: Uint32Array, partners: Uint32Array, { least, most }: Distances): Uint32Array {
  const cellBits = 32 - Math.clz32(most - least);
  const mask =
    2 ** Math.min(MAX_SIEVE_BITS, Math.ceil(Math.log2(BITS_PER_OFFSET * (partners.length + 1)))) - 1;
  const sieve = new BitVector(mask + 1);
  for (let i = 0; i < partners.length; i++) {
    sieve.set((Math.max(0, partners[i] + least) >>> cellBits) & mask);
    sieve.set((Math.max(0, partners[i] + most) >>> cellBits) & mask);
  }
  let kept = 0;
  for (let i = 0; i < offsets.length; i++)
    if (sieve.get((offsets[i] >>> cellBits) & mask)) offsets[kept++] = offsets[i];
  return offsets.subarray(0, kept);
}

/** The places of the occurrences in `first` that one in `second` follows at one of the distances, ascending. */
export async function placesFollowedBy(
  shard: Shard,
  first: RankRange,
  second: RankRange,
  distances: Distances,
  firstDocument: number,
): Promise<DocumentMatch[]> {
  if (first.start === first.end || second.start === second.end) return [];
  const { least } = distances;
  const most = Math.min(distances.most, shard.layout.n);
  const [forwards, backwards] = [
    { least, most },
    { least: -most, most: -least },
  ];
  let [starts, followers] = await Promise.all(
    [first, second].map(({ start, end }) => shard.suffixes(start, end)),
  );
  if (starts.length > followers.length) starts = sift(starts, followers, backwards);
  followers = sift(followers, starts, forwards).sort();
  starts = sift(starts, followers, backwards).sort();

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
