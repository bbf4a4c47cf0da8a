import { checkChoice, checkInteger, patternFor, type Sequence } from '@stralg/core';
import type { Alignment } from '../edit-distance.js';
import { Pattern } from '../pattern.js';

/** Options of an approximate search. */
export interface SearchOptions {
  /** The most errors in a match. For a pattern of m characters, anything above m - 1 counts as m - 1. */
  maxErrors: number;
  /**
   * Which matches to report.
   *
   * - `'all'`: one for each start that has any. It is the span of least distance, then the one whose length is
   *   nearest the pattern's, then the shorter.
   *
   * - `'distinct'` (default): those of `'all'` that remain when each, from the best on, displaces the ones it
   *   overlaps. Better means of less distance, then of a length nearer the pattern's, then further left.
   *
   * - `'best'`: those of `'distinct'` that have the least distance.
   */
  report?: 'all' | 'distinct' | 'best';
  /** `'edit'` (default) allows substitutions, insertions and deletions; `'hamming'` only substitutions. */
  metric?: 'edit' | 'hamming';
  /** Treats characters as equal when a RegExp with the flags `iu` does. It needs a string text. */
  ignoreCase?: boolean;
  /** Writes `=` for equal and `X` for unequal characters in CIGARs, instead of `M` for both. */
  extendedCigar?: boolean;
}

/** A span of the text that is close to the pattern. */
export interface Match extends Alignment {
  /** The offset of its first unit. */
  start: number;
  /** The offset after its last unit. */
  end: number;
}

/** A pattern with its checked options. */
export interface Query {
  pattern: Pattern;
  /** The most errors still of interest; -1 for an empty pattern. A search for the best lowers it as it goes. */
  limit: number;
  report: NonNullable<SearchOptions['report']>;
  hamming: boolean;
  extended: boolean;
}

/** Checks the arguments of a search in `text`, or in any sequence of its kind. */
export function makeQuery(text: Sequence, pattern: Sequence, options: SearchOptions): Query {
  pattern = patternFor(text, pattern);
  const { maxErrors, report, metric, ignoreCase, extendedCigar } = options ?? {};
  checkInteger('maxErrors', maxErrors);
  if (
    ignoreCase !== undefined &&
    checkChoice('ignoreCase', ignoreCase, [true, false]) &&
    typeof text !== 'string'
  )
    throw new TypeError('ignoreCase needs a string text');
  const prepared = new Pattern(pattern, ignoreCase);
  return {
    pattern: prepared,
    limit: Math.min(maxErrors, prepared.symbols.length - 1) | 0,
    report: checkChoice('report', report ?? 'distinct', ['all', 'distinct', 'best']),
    hamming: checkChoice('metric', metric ?? 'edit', ['edit', 'hamming']) === 'hamming',
    extended: checkChoice('extendedCigar', extendedCigar ?? false, [true, false]),
  };
}
