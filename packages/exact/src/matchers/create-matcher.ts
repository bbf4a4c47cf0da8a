import { collect, iterate, MAX_OFFSETS, type Sequence } from '@stralg/core';
import { checkOptions, type Matcher, ownPattern, preparePerKind, type SearchOptions } from '../matcher.js';
import { symbolsOf } from '../symbols.js';

/**
 * All that an algorithm provides: the first occurrence that starts at `from` or later, if there is one. With
 * `resume`, an occurrence is known to start at `from`, and the one after it is wanted. A `Find` keeps no state
 * between calls, so any number of searches can share it.
 */
export type Find = (text: Sequence, from: number, resume: boolean) => number | undefined;

/** Builds the five queries on an algorithm. Its `Find` is never called for an empty pattern. */
export function createMatcher(pattern: Sequence, algorithm: (pattern: Uint32Array) => Find): Matcher {
  pattern = ownPattern(pattern);
  const prepared = preparePerKind(pattern, (units) => [algorithm(symbolsOf(units)), units.length] as const);

  const cursor = (text: Sequence, options?: SearchOptions): (() => number | undefined) => {
    const [find, m] = prepared(text);
    const { overlapping, from } = checkOptions(options);
    let start: number | undefined;
    return () => {
      if (m === 0) return undefined;
      if (start === undefined) return (start = find(text, from, false));
      return (start = find(text, overlapping ? start : start + m, overlapping));
    };
  };

  return {
    pattern,
    findAll: (text, options) => collect(cursor(text, options), MAX_OFFSETS),
    matches: (text, options) => iterate(cursor(text, options)),
    findFirst: (text, options) => cursor(text, options)() ?? -1,
    has: (text, options) => cursor(text, options)() !== undefined,
    count: (text, options) => {
      let count = 0;
      for (const next = cursor(text, options); next() !== undefined;) count++;
      return count;
    },
  };
}
