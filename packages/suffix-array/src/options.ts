import type { Sequence } from '@stralg/core';
import { checkSuffixes } from './text.js';

/** Options of work that can take long. */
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

/** Takes the share of some work that is done. */
export type Progress = (fraction: number) => void;

function checkFunction<Value>(name: string, value: Value): Value {
  if (typeof value !== 'function') throw new RangeError(`${name} must be a function, not ${typeof value}`);
  return value;
}

/** The caller's listener, or one that does nothing. */
export function progressOf({ onProgress = () => {} }: ProgressOptions): Progress {
  return checkFunction('onProgress', onProgress);
}

/** The progress of a step that takes the whole from `from` to `to`. */
export function stage(progress: Progress, from: number, to: number): Progress {
  return (fraction) => progress(fraction < 1 ? Math.min(to, from + fraction * (to - from)) : to);
}

/** Sorts the suffixes of a text with a construction that may be the user's own. */
export function construct(build: Construction, text: Sequence, onProgress: Progress): Uint32Array {
  const suffixes = checkFunction('build', build)(text, { onProgress });
  checkSuffixes(suffixes, text.length);
  return suffixes;
}
