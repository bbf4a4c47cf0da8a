import { collect, iterate, MAX_OFFSETS, type Sequence } from '@stralg/core';
import { refuseOptions } from '@stralg/internal/options';
import {
  type Matcher,
  matcherOf,
  NO_ERRORS,
  ownPattern,
  preparePerKind,
  readSearchOptions,
  type SearchOptions,
} from '../matcher.js';
import { symbolsOf } from '../units.js';

/**
 * All that an algorithm provides: the first occurrence that starts at `from` or later, if there is one. With
 * `resume`, an occurrence is known to start at `from`, and the one after it is wanted. A `Find` keeps no state
 * between calls, so any number of searches can share it.
 */
export type Find = (text: Sequence, from: number, resume: boolean) => number | undefined;

/**
 * Builds the five queries on an algorithm. Its `Find` is never called for an empty pattern.
 *
 * @param name - What errors call the algorithm.
 * @param given - What the caller passed after the pattern. Its `overlapping` and `from` are the queries' defaults.
 */
export function createMatcher(
  name: string,
  pattern: Sequence,
  given: unknown,
  algorithm: (pattern: Uint32Array) => Find,
): Matcher {
  // The named algorithms compare units as they are.
  const exactly = { ignoreCase: false, wholeWords: false, mode: 'overlapping', ...NO_ERRORS };
  refuseOptions(name, given, exactly);
  const defaults = readSearchOptions(given ?? undefined);
  pattern = ownPattern(pattern);
  const prepared = preparePerKind(pattern, (units) => [algorithm(symbolsOf(units)), units.length] as const);

  const cursor = (text: Sequence, options?: SearchOptions): (() => number | undefined) => {
    const [find, m] = prepared(text);
    refuseOptions(name, options, exactly);
    const { overlapping, from } = options ? readSearchOptions(options, defaults) : defaults;
    let start: number | undefined;
    return () => {
      if (m === 0) return undefined;
      if (start === undefined) return (start = find(text, from, false));
      return (start = find(text, overlapping ? start : start + m, overlapping));
    };
  };

  return matcherOf(pattern, {
    findAll: (text, options) => collect(cursor(text, options), MAX_OFFSETS),
    matches: (text, options) => iterate(cursor(text, options)),
    findFirst: (text, options) => cursor(text, options)() ?? -1,
    has: (text, options) => cursor(text, options)() !== undefined,
    count: (text, options) => {
      let count = 0;
      for (const next = cursor(text, options); next() !== undefined;) count++;
      return count;
    },
  });
}
