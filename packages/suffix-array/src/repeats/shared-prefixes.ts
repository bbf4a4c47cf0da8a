import { kindOf, type Sequence, type SequenceKind, type Units } from '@stralg/core';
import { checkWorkOptions } from '@stralg/internal/index-options';
import { type Progress, stage } from '@stralg/internal/progress';
import { checkUtf8, wholeCharacters } from '@stralg/internal/whole-characters';
import { unitsOf } from '../checks.js';
import { suffixArray } from '../constructions/default-path.js';
import { lcpArray } from '../lcp.js';
import type { RepeatOptions } from '../options.js';

/** One text, or documents joined by a separator. */
export interface Source {
  kind: SequenceKind;
  units: Units;
  separator?: number;
  /** The suffix array of `units`, if it is at hand. */
  suffixes?: Uint32Array;
}

/** A suffix array, and an LCP array whose prefixes neither hold a separator nor end inside a character. */
export interface SharedPrefixes {
  suffixes: Uint32Array;
  lcp: Uint32Array;
  /** The caller's listener, which is yet to be told that all is done. */
  progress: Progress;
}

export const sourceOf = (text: Sequence): Source => ({ kind: kindOf(text), units: unitsOf(text) });

/** Checks a caller's options, and makes the arrays that repeats and common substrings are read from. O(n). */
export function sharedPrefixes(
  caller: string,
  source: Source,
  options: RepeatOptions | number,
  ownOptions: string[] = [],
): SharedPrefixes {
  const progress = checkWorkOptions(caller, options, ['utf8', ...ownOptions], suffixArray);
  const { units } = wholeCharacters(source, checkUtf8(source.kind, (options as RepeatOptions).utf8));
  const atHand = units === source.units ? source.suffixes : undefined;
  const suffixes = atHand ?? suffixArray(units, { onProgress: stage(progress, 0, 0.5) });
  const lcp = lcpArray(units, suffixes);
  progress(0.7);

  if (source.separator !== undefined) {
    const n = units.length;
    const room = new Uint32Array(n + 1);
    for (let i = n - 1; i >= 0; i--) room[i] = units[i] === source.separator ? 0 : room[i + 1] + 1;
    for (let rank = 1; rank < n; rank++) lcp[rank] = Math.min(lcp[rank], room[suffixes[rank]]);
  }
  return { suffixes, lcp, progress };
}
