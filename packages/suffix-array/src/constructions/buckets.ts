// A symbol's bucket is the part of the suffix array where the suffixes that begin with it go.
import type { IntegerArray } from '@stralg/core';

/** Fills `buckets` with the rank just past each symbol's bucket, and returns it. */
export function findBucketEnds<Buckets extends IntegerArray>(text: IntegerArray, buckets: Buckets): Buckets {
  buckets.fill(0);
  for (let i = 0; i < text.length; i++) buckets[text[i]]++;
  for (let symbol = 1; symbol < buckets.length; symbol++) buckets[symbol] += buckets[symbol - 1];
  return buckets;
}

/** Fills `buckets` with the first rank of each symbol's bucket, and returns it. */
export function findBucketStarts<Buckets extends IntegerArray>(
  text: IntegerArray,
  buckets: Buckets,
): Buckets {
  findBucketEnds(text, buckets).copyWithin(1, 0);
  buckets[0] = 0;
  return buckets;
}
