import { checkChoice, checkInteger, patternFor, type Sequence } from '@stralg/core';
import { checkFlag, checkOptions, refuseOptions } from '@stralg/internal/options';
import type { Alignment } from '../edit-distance.js';
import { checkComparison, type CompareOptions, type Comparison } from '../options.js';
import { type Pattern, preparePattern } from '../pattern.js';

/** Options of an approximate search. */
export interface SearchOptions extends CompareOptions {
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
  /** Searches as if the text began at this offset. Offsets stay those of the whole text. */
  from?: number;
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
  extended: boolean;
}

const REPORTS = ['all', 'distinct', 'best'] as const;

/** The checked options of a search, all but `from`. */
export interface Settings extends Comparison {
  maxErrors: number;
  report: Query['report'];
  extendedCigar: boolean;
}

export function checkSettings(caller: string, options: SearchOptions): Settings {
  checkOptions(options);
  const maxErrors = checkInteger('maxErrors', options?.maxErrors);
  const report = checkChoice('report', options.report ?? 'distinct', REPORTS);
  // Of the options of an exact search, `overlapping: false` is what the other two reports do anyway.
  if ('wholeWords' in options || 'mode' in options)
    refuseOptions(caller, options, { wholeWords: false, mode: 'overlapping' });
  if (report === 'all') refuseOptions(caller, options, { overlapping: true });
  const { metric, ignoreCase, classes } = checkComparison(options);
  const extendedCigar = checkFlag('extendedCigar', options.extendedCigar);
  return { maxErrors, report, metric, ignoreCase, classes, extendedCigar };
}

/** @param sequence - The pattern in the text's kind. */
export function makeQuery(sequence: Sequence, settings: Settings): Query {
  const pattern = preparePattern(sequence, settings);
  const limit = Math.min(settings.maxErrors, pattern.symbols.length - 1) | 0;
  return { pattern, limit, report: settings.report, extended: settings.extendedCigar };
}

/** Checks the arguments of a search in `text`, or in any sequence of its kind. */
export function checkQuery(caller: string, text: Sequence, pattern: Sequence, options: SearchOptions): Query {
  return makeQuery(patternFor(text, pattern), checkSettings(caller, options));
}

export function checkFrom(options: { from?: number } | undefined): number {
  return checkInteger('from', options?.from ?? 0);
}
