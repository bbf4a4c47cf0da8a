import type { Sequence } from '@stralg/core';
import { refuseOptions } from '@stralg/internal/options';
import type { KeywordMatch } from '../keywords/index.js';
import { type Matcher, readSearchOptions, type SearchOptions } from '../matcher.js';
import { MatcherScan } from './matcher-scan.js';
import { guard, type Scanner } from './scanner.js';
import { isKeywordSearcher, type KeywordSearcher, searcherOptions, toMatcher } from './searcher.js';

/**
 * Searches a stream for a pattern, bare or as a matcher. The results are starts, as offsets in the whole stream, and each
 * comes from the `push` that completes it. Memory is O(m), and time is linear however short the chunks are.
 *
 * @example
 * ```ts
 * const scanner = createScanner('topaz');
 * scanner.push('....to'); // => []
 * scanner.push('paz..'); // => [4]
 * ```
 */
export function createScanner(
  matcher: Sequence | Matcher,
  options?: Pick<SearchOptions, 'overlapping'>,
): Scanner<number>;
/**
 * Searches a stream for an automaton's patterns, in its mode and with its options. A match that a longer one or a
 * following letter could still cancel waits for a later call. Memory is bounded by the longest pattern.
 *
 * @example
 * ```ts
 * const scanner = createScanner(new AhoCorasick(['top', 'topaz'], { mode: 'leftmost-longest' }));
 * scanner.push('a top'); // => []
 * scanner.end(); // => [{ start: 2, end: 5, patternIndex: 0 }]
 * ```
 */
export function createScanner(automaton: KeywordSearcher): Scanner<KeywordMatch>;
export function createScanner(
  searcher: Sequence | Matcher | KeywordSearcher,
  options?: Pick<SearchOptions, 'overlapping'>,
): Scanner<number | KeywordMatch> {
  refuseOptions('createScanner', options, { mode: 'overlapping', ...searcherOptions(searcher) });
  if (!isKeywordSearcher(searcher))
    return guard(new MatcherScan(toMatcher(searcher), readSearchOptions(options).overlapping));
  if (options?.overlapping !== undefined) {
    throw new RangeError("overlapping is for a Matcher: an AhoCorasick's mode decides it");
  }
  return guard(searcher.scan(false));
}
