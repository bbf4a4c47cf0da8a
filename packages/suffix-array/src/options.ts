import type { Sequence } from '@stralg/core';
import type { Progress } from '@stralg/internal/progress';
import { checkSuffixes } from './checks.js';

/**
 * Options of work that can take long. A function whose options come second ignores a number in their place, so that
 * it can be passed to `map`.
 */
export interface ProgressOptions {
  /**
   * Called between the passes of the work with an estimate of the share done. It never falls, and the last
   * call has 1. Throwing from it abandons the work.
   */
  onProgress?: (fraction: number) => void;
}

/** A function that makes suffix arrays, such as {@link skew}. It need not report progress. */
export type Construction = (text: Sequence, options?: ProgressOptions) => Uint32Array;

/** Options that every index takes. */
export interface IndexOptions extends ProgressOptions {
  /** The construction that sorts the suffixes. The default is {@link suffixArray}. */
  build?: Construction;
}

/** Options of the searches for repeats and common substrings. */
export interface RepeatOptions extends ProgressOptions {
  /**
   * Whether the text is a `Uint8Array` of UTF-8, in which no result may begin or end inside a character. Lengths
   * and offsets still count bytes. In a string, characters always stay whole.
   */
  utf8?: boolean;
}

/** Options of {@link repeatedSpans}. */
export interface RepeatedSpanOptions extends RepeatOptions {
  /**
   * Whether to leave out the first copy of each passage, so that cutting the spans removes the duplicates and
   * keeps the originals. Where copies overlap, as in a periodic stretch, the first period is left out.
   */
  omitFirst?: boolean;
}

/** Sorts the suffixes of a text with a construction that may be the user's own. */
export function construct(build: Construction, text: Sequence, onProgress: Progress): Uint32Array {
  if (typeof build !== 'function') throw new RangeError(`build must be a function, not ${typeof build}`);
  const suffixes = build(text, { onProgress });
  checkSuffixes(suffixes, text.length);
  return suffixes;
}
