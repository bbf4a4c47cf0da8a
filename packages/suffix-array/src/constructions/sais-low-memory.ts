// The steps and terms are those of sais.ts. Here all of them work within the output array:
//
//   after step 1   | LMS offsets, by substring |                                  |
//   after step 2   |                           |       free        | reduced text |
//   after step 3   | its suffix array          | deeper buckets    | reduced text |
//
// An entry of 0 is an empty place. Suffix 0 may be taken for one, since nothing is induced from it.
import { BitVector, type IntegerArray, type Sequence } from '@stralg/core';
import { checkWorkOptions } from '@stralg/internal/index-options';
import { type Progress, stage } from '@stralg/internal/progress';
import type { ProgressOptions } from '../options.js';
import { findBucketEnds, findBucketStarts } from './buckets.js';
import { rankText } from './ranked-text.js';

/** One level of the recursion. */
interface Level {
  text: IntegerArray;
  suffixes: Uint32Array;
  /** A set bit for each suffix of type S. */
  types: BitVector;
  /** The only table of buckets, counted afresh for each pass. */
  buckets: Uint32Array;
}

/**
 * Builds a suffix array by SA-IS in little more memory than the result. Types take a bit each, the reduced
 * text and its suffix array live inside the output, and buckets are counted again rather than kept.
 *
 * It takes O(n) time and, on a typed array, typically 4.2 bytes per unit, the result included. Nong, Zhang and
 * Chan, "Two efficient algorithms for linear time suffix array construction", 2011.
 *
 * @example
 * ```ts
 * saisLowMemory('banana'); // => Uint32Array.of(5, 3, 1, 0, 4, 2)
 * ```
 */
export function saisLowMemory(text: Sequence, options: ProgressOptions | number = {}): Uint32Array {
  const progress = checkWorkOptions('saisLowMemory', options);
  const { symbols, alphabetSize } = rankText(text);
  const suffixes = new Uint32Array(symbols.length);
  if (symbols.length > 0) sortSuffixes(symbols, suffixes, new Uint32Array(alphabetSize), progress);
  progress(1);
  return suffixes;
}

/** Each level at least halves the text, so there are 31 at most. */
function sortSuffixes(
  text: IntegerArray,
  suffixes: Uint32Array,
  buckets: Uint32Array,
  progress: Progress,
): void {
  const n = text.length;
  const level = { text, suffixes, buckets, types: classify(text) };
  const lmsCount = sortSubstrings(level);
  progress(0.25);
  const nameCount = reduce(level, lmsCount);
  progress(0.35);

  const order = suffixes.subarray(0, lmsCount);
  const reduced = suffixes.subarray(n - lmsCount);
  if (nameCount < lmsCount) {
    const free = suffixes.subarray(lmsCount, n - lmsCount);
    const deeperBuckets = nameCount <= free.length ? free.subarray(0, nameCount) : new Uint32Array(nameCount);
    sortSuffixes(reduced, order, deeperBuckets, stage(progress, 0.35, 0.75));
  } else {
    for (let i = 0; i < lmsCount; i++) order[reduced[i]] = i;
  }
  progress(0.75);
  placeSortedLms(level, lmsCount);
  induce(level);
}

function classify(text: IntegerArray): BitVector {
  const types = new BitVector(text.length);
  for (let i = text.length - 2, isS = false; i >= 0; i--) {
    if (text[i] !== text[i + 1]) isS = text[i] < text[i + 1];
    if (isS) types.set(i);
  }
  return types;
}

function isLms(types: BitVector, i: number): boolean {
  return i > 0 && types.get(i) && !types.get(i - 1);
}

/** Before: LMS suffixes at the ends of their buckets, and zeros. After: all suffixes, in the induced order. */
function induce({ text, suffixes, types, buckets }: Level): void {
  const n = text.length;
  // Reading a type is one more cache miss, so the symbols tell it where they can. On the way up they always do:
  // suffix i + 1 is of type L or LMS.
  findBucketStarts(text, buckets);
  suffixes[buckets[text[n - 1]]++] = n - 1;
  for (let rank = 0; rank < n; rank++) {
    const i = suffixes[rank] - 1;
    if (i >= 0 && text[i] >= text[i + 1]) suffixes[buckets[text[i]]++] = i;
  }
  findBucketEnds(text, buckets);
  for (let rank = n - 1; rank >= 0; rank--) {
    const i = suffixes[rank] - 1;
    if (i >= 0 && (text[i] < text[i + 1] || (text[i] === text[i + 1] && types.get(i))))
      suffixes[--buckets[text[i]]] = i;
  }
}

/** After: the array begins with the LMS offsets, sorted by their substrings. Returns their number. */
function sortSubstrings(level: Level): number {
  const { text, suffixes, types, buckets } = level;
  suffixes.fill(0);
  findBucketEnds(text, buckets);
  for (let i = 1; i < text.length; i++) if (isLms(types, i)) suffixes[--buckets[text[i]]] = i;
  induce(level);
  let lmsCount = 0;
  for (let rank = 0; rank < text.length; rank++)
    if (isLms(types, suffixes[rank])) suffixes[lmsCount++] = suffixes[rank];
  return lmsCount;
}

/** After: the array ends with the reduced text. Returns the number of distinct names. */
function reduce(level: Level, lmsCount: number): number {
  const { suffixes } = level;
  // LMS offsets are at least two apart, so halving gives each a place of its own, in text order.
  const names = suffixes.subarray(lmsCount).fill(0);
  let nameCount = 0;
  for (let rank = 0; rank < lmsCount; rank++) {
    if (rank === 0 || !sameSubstring(level, suffixes[rank - 1], suffixes[rank])) nameCount++;
    names[suffixes[rank] >>> 1] = nameCount;
  }
  for (let from = names.length - 1, to = from; from >= 0; from--)
    if (names[from] > 0) names[to--] = names[from] - 1;
  return nameCount;
}

function sameSubstring({ text, types }: Level, a: number, b: number): boolean {
  for (let i = 0; Math.max(a, b) + i < text.length && text[a + i] === text[b + i]; i++) {
    // Equal symbols up to an LMS offset in both imply equal types.
    if (i > 0 && isLms(types, a + i)) return isLms(types, b + i);
  }
  return false;
}

/** Before: the array begins with the reduced text's suffix array. After: it is ready for {@link induce}. */
function placeSortedLms({ text, suffixes, types, buckets }: Level, lmsCount: number): void {
  const lms = suffixes.subarray(text.length - lmsCount);
  for (let i = 1, count = 0; count < lmsCount; i++) if (isLms(types, i)) lms[count++] = i;
  for (let rank = 0; rank < lmsCount; rank++) suffixes[rank] = lms[suffixes[rank]];
  suffixes.fill(0, lmsCount);

  // No suffix moves down, so going from the top overwrites none that has yet to move.
  findBucketEnds(text, buckets);
  for (let rank = lmsCount - 1; rank >= 0; rank--) {
    const i = suffixes[rank];
    suffixes[rank] = 0;
    suffixes[--buckets[text[i]]] = i;
  }
}
