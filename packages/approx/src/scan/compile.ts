import { kindOf, patternFor, type Sequence } from '@stralg/core';
import { checkOptions, refuseOptions } from '@stralg/internal/options';
import { ownSequence } from '@stralg/internal/sequences';
import { allMatches, countMatches, eachMatch, firstMatch, hasMatch } from './queries.js';
import { checkFrom, checkSettings, makeQuery, type Match, type Query, type SearchOptions } from './query.js';

/**
 * A pattern that is prepared for many texts. Its methods are the functions of the same names, and need no `this`.
 * Of the options they take only `from`; the others are those given to {@link compile}. A number in their place is
 * for `map` and `filter`, which pass an index; in a direct call it is a `TypeError`.
 */
export interface Matcher {
  /** Every match, ascending by start. */
  findAll(text: Sequence, options?: Pick<SearchOptions, 'from'> | number): Match[];
  /** The first match, or `undefined`. */
  findFirst(text: Sequence, options?: Pick<SearchOptions, 'from'> | number): Match | undefined;
  /** The matches, one at a time. */
  matches(text: Sequence, options?: Pick<SearchOptions, 'from'> | number): IterableIterator<Match>;
  /** The number of matches. */
  count(text: Sequence, options?: Pick<SearchOptions, 'from'> | number): number;
  /** Whether there is a match. */
  has(text: Sequence, options?: Pick<SearchOptions, 'from'> | number): boolean;
}

/**
 * Checks and prepares a pattern once, for many short texts. Later changes to the pattern or the options have no
 * effect on it.
 *
 * @example
 * ```ts
 * const colour = compile('colour', { maxErrors: 1, ignoreCase: true });
 * ['Color', 'collar', 'my colours'].filter(colour.has); // => ['Color', 'my colours']
 * ```
 */
export function compile(pattern: Sequence, options: SearchOptions): Matcher {
  kindOf(pattern, 'pattern');
  const own = ownSequence(pattern);
  const settings = checkSettings('compile', options);
  const firstFrom = checkFrom(options);
  const fixed = {
    ...settings,
    classes: JSON.stringify(options.classes),
    wholeWords: false,
    overlapping: settings.report === 'all',
  };
  const query = makeQuery(own, settings);
  let bytesQuery: Query | undefined;

  /** A string pattern stands for its UTF-8 in bytes, which is prepared on first use. */
  const queryFor = (text: Sequence): Query => {
    if (bytesQuery && kindOf(text) === 'Uint8Array') return bytesQuery;
    const converted = patternFor(text, own);
    return converted === own ? query : (bytesQuery = makeQuery(converted, settings));
  };

  const method = <Result>(run: (text: Sequence, query: Query, from: number) => Result) =>
    function (this: unknown, text: Sequence, later?: Pick<SearchOptions, 'from'> | number): Result {
      // As a callback of `map`, `filter` or `Array.from`, it gets an index in the place of the options.
      checkOptions(later, this !== matcher || arguments.length > 2);
      if (typeof later === 'object') {
        const classes = JSON.stringify((later as SearchOptions)?.classes);
        refuseOptions('A compiled pattern', { ...later, classes }, fixed);
      }
      const from = typeof later === 'object' && later?.from !== undefined ? checkFrom(later) : firstFrom;
      const { pattern, limit, report, extended } = queryFor(text);
      return run(text, { pattern, limit, report, extended }, from);
    };

  const matcher: Matcher = {
    findAll: method(allMatches),
    findFirst: method(firstMatch),
    matches: method(eachMatch),
    count: method(countMatches),
    has: method(hasMatch),
  };
  return matcher;
}
