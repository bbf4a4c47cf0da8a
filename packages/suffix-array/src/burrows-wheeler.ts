import { checkInteger, kindOf, type SameKind, type Sequence, type Units } from '@stralg/core';
import { checkOffsets, unitsOf } from './checks.js';
import { findBucketStarts } from './constructions/buckets.js';
import { suffixArray } from './constructions/default-path.js';
import { rankText } from './constructions/ranked-text.js';
import { allocate, asKind } from './kinds.js';

/**
 * A Burrows-Wheeler transform. Its rows are the suffixes in order, from the empty one in row 0, and each row
 * has the unit before its suffix.
 */
export interface BurrowsWheeler<Text extends Sequence = Sequence> {
  /** The unit of each row but the primary one: as long as the text, and of its kind. */
  last: Text;
  /** The row of the whole text, which no unit precedes. Textbooks put the sentinel there. */
  primary: number;
}

/** Writes the transform of `units` to `last`, and returns the primary row. */
export function fillLastColumn(units: Units, suffixes: Uint32Array, last: Units): number {
  const n = units.length;
  if (n === 0) return 0;
  const primary = suffixes.indexOf(0) + 1;
  last[0] = units[n - 1];
  for (let row = 1; row < primary; row++) last[row] = units[suffixes[row - 1] - 1];
  for (let row = primary + 1; row <= n; row++) last[row - 1] = units[suffixes[row - 1] - 1];
  return primary;
}

/**
 * Permutes a text so that units followed by the same context come together, which makes it easy to compress
 * and to search. O(n). Burrows and Wheeler, "A block-sorting lossless data compression algorithm", 1994.
 *
 * @param suffixes - The text's suffix array, if you have it already.
 * @example
 * ```ts
 * burrowsWheeler('banana'); // => { last: 'annbaa', primary: 4 }
 * ```
 */
export function burrowsWheeler<Text extends Sequence>(
  text: Text,
  suffixes: Uint32Array = suffixArray(text),
): BurrowsWheeler<SameKind<Text>> {
  const units = unitsOf(text);
  checkOffsets(suffixes, units.length);
  const kind = kindOf(text);
  const last = allocate(kind, units.length);
  const primary = fillLastColumn(units, suffixes, last);
  return { last: asKind(kind, last) as SameKind<Text>, primary };
}

/**
 * The text that has this transform. The k-th occurrence of a symbol in `last` starts the k-th of the suffixes
 * that begin with it, so each row leads to the row of the suffix one longer. O(n).
 *
 * @throws RangeError if no text has it.
 * @example
 * ```ts
 * inverseBurrowsWheeler({ last: 'annbaa', primary: 4 }); // => 'banana'
 * ```
 */
export function inverseBurrowsWheeler<Text extends Sequence>(
  transform: BurrowsWheeler<Text>,
): SameKind<Text> {
  const { last, primary } = transform;
  const kind = kindOf(last, 'last column');
  const units = unitsOf(last);
  const n = units.length;
  checkInteger('primary', primary, 0, n);
  const { symbols, alphabetSize } = rankText(units);
  const bucketStarts = findBucketStarts(symbols, new Uint32Array(alphabetSize));
  const longerRow = new Uint32Array(n);
  for (let i = 0; i < n; i++) longerRow[i] = ++bucketStarts[symbols[i]];

  const text = allocate(kind, n);
  for (let offset = n - 1, row = 0; offset >= 0; offset--) {
    if (row === primary) throw new RangeError('This is not the Burrows-Wheeler transform of any text');
    const i = row < primary ? row : row - 1;
    text[offset] = units[i];
    row = longerRow[i];
  }
  return asKind(kind, text) as SameKind<Text>;
}
