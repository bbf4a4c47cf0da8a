import { checkChoice } from '@stralg/core';
import { checkFlag, checkOptions, refuseOptions } from '@stralg/internal/options';
import { checkClasses, type Classes } from './places.js';

/** A limit on the distance. */
export interface DistanceOptions {
  /** The largest distance of interest. A low limit saves time. There is none by default. */
  maxErrors?: number;
}

/** What counts as an error. */
export interface CompareOptions {
  /**
   * - `'edit'` (default): a substitution, an insertion or a deletion.
   *
   * - `'damerau'`: those, or a swap of two neighbours. No character is edited twice (optimal string alignment).
   *
   * - `'hamming'`: only a substitution.
   */
  metric?: 'edit' | 'damerau' | 'hamming';
  /** Treats characters as equal when a RegExp with the flags `iu` does. It needs a string text. */
  ignoreCase?: boolean;
  /**
   * Characters of the pattern that stand for others. With `{ R: 'AG', '?': true }`, its `R` matches only `A` or `G`,
   * and its `?` any one character. In an array they stand for their code points, which in bytes must be ASCII.
   * A character whose value is `false` stands for itself.
   */
  classes?: Readonly<Record<string, string | boolean>>;
}

export type Metric = NonNullable<CompareOptions['metric']>;

/** The checked {@link CompareOptions}. */
export interface Comparison {
  metric: Metric;
  ignoreCase: boolean;
  classes: Classes | undefined;
}

const METRICS = ['edit', 'damerau', 'hamming'] as const;

export function checkComparison({ metric, ignoreCase, classes }: CompareOptions): Comparison {
  return {
    metric: metric === undefined ? 'edit' : checkChoice('metric', metric ?? 'edit', METRICS),
    ignoreCase: checkFlag('ignoreCase', ignoreCase),
    classes: checkClasses(classes),
  };
}

/** Refuses a number as the options, and those that only a scan of a text can honour. */
export function refuseScanOptions(caller: string, options: unknown): void {
  checkOptions(options);
  // Looking first is far quicker, which shows when two short words are compared.
  const { from, wholeWords } = (options ?? {}) as Record<string, unknown>;
  if (from !== undefined || wholeWords !== undefined)
    refuseOptions(caller, options, { from: 0, wholeWords: false });
}

/** The same for a function that gives every result within the limit, and so cannot report only the best. */
export function refuseSelection(caller: string, options: unknown): void {
  refuseScanOptions(caller, options);
  refuseOptions(caller, options, { overlapping: true });
  if ((options as { report?: string } | undefined)?.report !== 'all')
    refuseOptions(caller, options, { report: 'distinct' });
}
