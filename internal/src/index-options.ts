// The rule on options, for suffix arrays and suffix trees. Their builds and repeats are one family of siblings,
// and their queries belong to another, with those of the scans.
import { checkOptions, refuseOptions } from './options.js';
import { ignoreProgress, type Progress } from './progress.js';

/** The options of builds and repeats, beside `onProgress` and `build`, with their defaults. */
const WORK_OPTIONS = {
  table: 'compact',
  sampleRate: 32,
  reversed: false,
  layout: undefined,
  utf8: false,
  omitFirst: false,
  maximal: false,
  ignoreCase: false,
  wholeWords: false,
};

/** The options that some query takes, with their defaults. */
export const QUERY_OPTIONS = {
  from: 0,
  overlapping: true,
  ignoreCase: false,
  wholeWords: false,
  maxErrors: 0,
  limit: Infinity,
  signal: undefined,
};

/**
 * Checks the options of a build, or of a search for repeats, and returns their listener for progress. A number is
 * taken for the index that `map` passes, so whatever cannot be a callback calls `checkOptions` first.
 *
 * @param honoured - The options that the caller takes beside `onProgress`.
 * @param build - The construction that the caller uses if it cannot be given another.
 */
export function checkWorkOptions(
  caller: string,
  options: { onProgress?: Progress } | number,
  honoured: readonly string[] = [],
  build?: unknown,
): Progress {
  if (typeof options === 'number') return ignoreProgress;
  const { onProgress = ignoreProgress } = options;
  if (typeof onProgress !== 'function')
    throw new RangeError(`onProgress must be a function, not ${typeof onProgress}`);
  const refused: Record<string, unknown> = { ...WORK_OPTIONS, build };
  for (const name of honoured) refused[name] = (options as Record<string, unknown>)[name];
  refuseOptions(caller, options, refused);
  return onProgress;
}

/**
 * Refuses the options of other queries, for a query that has none and so declares none. As a callback of `map` or
 * `filter` it gets an index and the array instead, which pass.
 *
 * @param given - The query's `arguments`, of which the first is its pattern.
 */
export function refuseQueryOptions(caller: string, given: IArguments): void {
  checkOptions(given[1], given.length > 2);
  refuseOptions(caller, given[1], QUERY_OPTIONS);
}
