import type { Sequence } from '@stralg/core';
import { checkFlag, refuseOptions } from '@stralg/internal/options';
import { type CharacterRules, checkHasCharacters } from '../characters.js';
import {
  type CharacterOptions,
  type Matcher,
  matcherOf,
  NO_ERRORS,
  ownPattern,
  preparePerKind,
  type SearchOptions,
} from '../matcher.js';
import { count, findAll, findFirst, has, matches } from './queries.js';

/** A matcher that may have options. A stream needs to know them, to apply them across the seams of its chunks. */
export interface CompiledMatcher extends Matcher {
  rules?: CharacterRules;
}

/**
 * A matcher on the default path, the one that `findAll` takes. The pattern is checked, copied and, for
 * bytes, encoded only once. The options hold for all its queries, and in streams.
 *
 * @example
 * ```ts
 * const error = compile('error', { ignoreCase: true });
 * ['ok', 'ERROR: disk'].filter((line) => error.has(line)); // => ['ERROR: disk']
 * ```
 */
export function compile(pattern: Sequence, options?: CharacterOptions): Matcher;
/** The same without options, a signature that `patterns.map(compile)` can use. */
export function compile(pattern: Sequence): Matcher;
export function compile(pattern: Sequence, options?: CharacterOptions): Matcher {
  refuseOptions('compile', options, { overlapping: true, from: 0, mode: 'overlapping', ...NO_ERRORS });
  const rules = {
    ignoreCase: checkFlag('ignoreCase', options?.ignoreCase),
    wholeWords: checkFlag('wholeWords', options?.wholeWords),
  };
  const own = ownPattern(pattern);
  checkHasCharacters(own, rules);
  const inArray = preparePerKind(own, (units) => units);
  const hasRules = rules.ignoreCase || rules.wholeWords;

  const bind =
    <Result>(query: (text: Sequence, pattern: Sequence, options?: SearchOptions) => Result) =>
    (text: Sequence, given?: SearchOptions & CharacterOptions): Result =>
      query(text, typeof text === 'string' ? own : inArray(text), hasRules ? withRules(given) : given);
  const withRules = (given?: CharacterOptions): SearchOptions & CharacterOptions => ({
    ...given,
    ignoreCase: given?.ignoreCase ?? rules.ignoreCase,
    wholeWords: given?.wholeWords ?? rules.wholeWords,
  });

  const matcher: CompiledMatcher = matcherOf(own, {
    findAll: bind(findAll),
    findFirst: bind(findFirst),
    count: bind(count),
    has: bind(has),
    matches: bind(matches),
  });
  if (hasRules) matcher.rules = rules;
  return matcher;
}
