import { checkChoice } from '@stralg/core';
import { checkOptions, refuseOptions } from '@stralg/internal/options';

/** A limit on the distance. */
export interface DistanceOptions {
  /** The largest distance of interest. A low limit saves time. There is none by default. */
  maxErrors?: number;
}

/** What counts as an error. */
export interface CompareOptions {
  /** `'edit'` (default) allows substitutions, insertions and deletions; `'hamming'` only substitutions. */
  metric?: 'edit' | 'hamming';
  /** Treats characters as equal when a RegExp with the flags `iu` does. It needs a string text. */
  ignoreCase?: boolean;
}

export type Metric = NonNullable<CompareOptions['metric']>;

/** The checked {@link CompareOptions}. */
export interface Comparison {
  metric: Metric;
  ignoreCase: boolean;
}

const METRICS = ['edit', 'hamming'] as const;
const BOOLEANS = [true, false];

/** Returns an option that is true or false, and off by default. */
export function checkFlag(name: string, value: boolean | undefined): boolean {
  return checkChoice(name, value ?? false, BOOLEANS);
}

export function checkComparison({ metric, ignoreCase }: CompareOptions): Comparison {
  return {
    metric: checkChoice('metric', metric ?? 'edit', METRICS),
    ignoreCase: checkFlag('ignoreCase', ignoreCase),
  };
}

/** Refuses a number as the options, and those that only a scan of a text can honour. */
export function refuseScanOptions(caller: string, options: unknown): void {
  checkOptions(options);
  refuseOptions(caller, options, { from: 0, wholeWords: false });
}

/** The same for a function that gives every result within the limit, and so cannot report only the best. */
export function refuseSelection(caller: string, options: unknown): void {
  refuseScanOptions(caller, options);
  refuseOptions(caller, options, { overlapping: true });
  if ((options as { report?: string } | undefined)?.report !== 'all')
    refuseOptions(caller, options, { report: 'distinct' });
}
