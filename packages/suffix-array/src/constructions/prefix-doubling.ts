import type { Sequence } from '@stralg/core';
import { checkWorkOptions } from '@stralg/internal/index-options';
import type { ProgressOptions } from '../options.js';
import { findBucketStarts } from './buckets.js';
import { rankText } from './ranked-text.js';

/**
 * Builds a suffix array by prefix doubling. Once suffixes are in buckets by their first h units, one scan
 * orders them by 2h: meeting suffix i, it moves suffix i - h to the next free place of its bucket.
 *
 * It takes O(n log L) time, where L is the length of the longest repeat, and 20 bytes per unit. Manber and
 * Myers, "Suffix arrays: a new method for on-line string searches", 1993.
 *
 * @example
 * ```ts
 * prefixDoubling('banana'); // => Uint32Array.of(5, 3, 1, 0, 4, 2)
 * ```
 */
export function prefixDoubling(text: Sequence, options: ProgressOptions | number = {}): Uint32Array {
  const progress = checkWorkOptions('prefixDoubling', options);
  const { symbols, alphabetSize } = rankText(text);
  const n = symbols.length;
  let suffixes = new Uint32Array(n);
  let refined = new Uint32Array(n);
  // A bucket is named by its first rank. These give the bucket of each suffix.
  let bucketOf = new Uint32Array(n);
  let refinedBucketOf = new Uint32Array(n);
  const nextFree = new Uint32Array(n);

  const starts = findBucketStarts(symbols, new Uint32Array(alphabetSize));
  for (let i = 0; i < n; i++) bucketOf[i] = starts[symbols[i]];
  for (let i = 0; i < n; i++) suffixes[starts[symbols[i]]++] = i;

  for (let h = 1, bucketCount = 0; bucketCount < n; h *= 2) {
    progress(bucketCount / n);
    for (let rank = 0; rank < n; rank++) nextFree[rank] = rank;
    // A suffix with nothing after its first h units comes first in its bucket.
    for (let i = Math.max(0, n - h); i < n; i++) refined[nextFree[bucketOf[i]]++] = i;
    for (let rank = 0; rank < n; rank++) {
      const i = suffixes[rank] - h;
      if (i >= 0) refined[nextFree[bucketOf[i]]++] = i;
    }

    // Neighbours stay in one bucket if both their halves were.
    bucketCount = 0;
    for (let rank = 0, bucket = 0, lastHead = -1, lastTail = -1; rank < n; rank++) {
      const i = refined[rank];
      const head = bucketOf[i];
      const tail = i + h < n ? bucketOf[i + h] : -1;
      if (head !== lastHead || tail !== lastTail) {
        bucket = rank;
        bucketCount++;
      }
      refinedBucketOf[i] = bucket;
      lastHead = head;
      lastTail = tail;
    }
    [suffixes, refined] = [refined, suffixes];
    [bucketOf, refinedBucketOf] = [refinedBucketOf, bucketOf];
  }
  progress(1);
  return suffixes;
}
