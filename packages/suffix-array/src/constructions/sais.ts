// A suffix is of type S if it is smaller than the next one, and else of type L. An S suffix that follows an L
// suffix is leftmost S, or LMS, and the span from one LMS offset to the next, inclusive, is an LMS substring.
//
// 1. Induce from the LMS suffixes in any order. That sorts them by their LMS substrings.
// 2. Name each LMS substring by its rank. The names, in text order, are the reduced text.
// 3. Sort the reduced text's suffixes, by recursion if names repeat. That is the order of the LMS suffixes.
// 4. Induce from the LMS suffixes in that order. That sorts all suffixes.
//
// The empty suffix stands in for a sentinel: it is the smallest, and is never stored.
import type { Sequence, Units } from '@stralg/core';
import { checkWorkOptions } from '@stralg/internal/index-options';
import type { ProgressOptions } from '../options.js';
import { findBucketEnds, findBucketStarts } from './buckets.js';
import { rankText } from './ranked-text.js';

const L = 0;
const S = 1;
const EMPTY = -1;

/**
 * Builds a suffix array by induced sorting, SA-IS, written to be read: each step has its own arrays. The order
 * of at most half of the suffixes, found by recursion, gives that of all others in two scans.
 *
 * It takes O(n) time and about 20 bytes per unit. Nong, Zhang and Chan, "Linear suffix array construction by
 * almost pure induced-sorting", 2009.
 *
 * @example
 * ```ts
 * sais('banana'); // => Uint32Array.of(5, 3, 1, 0, 4, 2)
 * ```
 */
export function sais(text: Sequence, options: ProgressOptions | number = {}): Uint32Array {
  const progress = checkWorkOptions('sais', options);
  const { symbols, alphabetSize } = rankText(text);
  const suffixes = sortSuffixes(symbols, alphabetSize);
  progress(1);
  return new Uint32Array(suffixes.buffer);
}

/** Each level at least halves the text, so there are 31 at most. */
function sortSuffixes(text: Units, alphabetSize: number): Int32Array {
  if (text.length === 0) return new Int32Array(0);
  const types = classify(text);
  const lms = findLms(types);
  const bySubstring = induce(text, alphabetSize, types, lms);
  const { reduced, nameCount } = reduce(text, types, lms, bySubstring);

  const order = nameCount < lms.length ? sortSuffixes(reduced, nameCount) : sortDistinct(reduced);
  for (let rank = 0; rank < order.length; rank++) order[rank] = lms[order[rank]];
  return induce(text, alphabetSize, types, order);
}

/** The type of each suffix. The last one is L, being larger than the empty suffix. */
function classify(text: Units): Uint8Array {
  const types = new Uint8Array(text.length);
  for (let i = text.length - 2; i >= 0; i--)
    types[i] = text[i] === text[i + 1] ? types[i + 1] : text[i] < text[i + 1] ? S : L;
  return types;
}

function isLms(types: Uint8Array, i: number): boolean {
  return i > 0 && types[i] === S && types[i - 1] === L;
}

/** The LMS offsets, ascending. */
function findLms(types: Uint8Array): Int32Array {
  const lms = new Int32Array(types.length >>> 1);
  let count = 0;
  for (let i = 1; i < types.length; i++) if (isLms(types, i)) lms[count++] = i;
  return lms.subarray(0, count);
}

/** All suffixes, in the order that follows from this order of the LMS suffixes. */
function induce(text: Units, alphabetSize: number, types: Uint8Array, lms: Int32Array): Int32Array {
  const n = text.length;
  const suffixes = new Int32Array(n).fill(EMPTY);
  const bucketStarts = findBucketStarts(text, new Int32Array(alphabetSize));
  const bucketEnds = findBucketEnds(text, new Int32Array(alphabetSize));

  // Within a bucket, the L suffixes come before the S suffixes. So the LMS suffixes start out at the ends.
  const lmsEnds = bucketEnds.slice();
  for (let rank = lms.length - 1; rank >= 0; rank--) suffixes[--lmsEnds[text[lms[rank]]]] = lms[rank];

  // An L suffix is larger than the next suffix, which a scan upwards therefore meets first.
  suffixes[bucketStarts[text[n - 1]]++] = n - 1;
  for (let rank = 0; rank < n; rank++) {
    const i = suffixes[rank] - 1;
    if (i >= 0 && types[i] === L) suffixes[bucketStarts[text[i]]++] = i;
  }

  // Likewise a scan downwards places every S suffix, and overwrites the LMS suffixes that it started from.
  for (let rank = n - 1; rank >= 0; rank--) {
    const i = suffixes[rank] - 1;
    if (i >= 0 && types[i] === S) suffixes[--bucketEnds[text[i]]] = i;
  }
  return suffixes;
}

/** Names the LMS substrings, given the suffixes in an order that sorts them. */
function reduce(
  text: Units,
  types: Uint8Array,
  lms: Int32Array,
  bySubstring: Int32Array,
): { reduced: Uint32Array; nameCount: number } {
  const nameAt = new Uint32Array(text.length);
  let nameCount = 0;
  for (let rank = 0, previous = EMPTY; rank < text.length; rank++) {
    const i = bySubstring[rank];
    if (!isLms(types, i)) continue;
    if (previous === EMPTY || !sameSubstring(text, types, previous, i)) nameCount++;
    nameAt[i] = nameCount - 1;
    previous = i;
  }
  const reduced = new Uint32Array(lms.length);
  for (let i = 0; i < lms.length; i++) reduced[i] = nameAt[lms[i]];
  return { reduced, nameCount };
}

/** Whether two LMS substrings are equal. The one that runs into the end of the text equals no other. */
function sameSubstring(text: Units, types: Uint8Array, a: number, b: number): boolean {
  for (let i = 0; Math.max(a, b) + i < text.length; i++) {
    if (text[a + i] !== text[b + i] || types[a + i] !== types[b + i]) return false;
    if (i > 0 && isLms(types, a + i)) return true;
  }
  return false;
}

/** The suffix array of a text in which each of 0 to n - 1 occurs once. */
function sortDistinct(text: Uint32Array): Int32Array {
  const suffixes = new Int32Array(text.length);
  for (let i = 0; i < text.length; i++) suffixes[text[i]] = i;
  return suffixes;
}
