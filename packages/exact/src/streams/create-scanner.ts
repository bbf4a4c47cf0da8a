import type { AhoCorasick, KeywordMatch } from '../keywords/index.js';
import { checkOptions, type Matcher, type SearchOptions } from '../matcher.js';
import { MatcherScan } from './matcher-scan.js';
import { guard, isAutomaton, type Scanner } from './scanner.js';

/**
 * Searches a stream for a matcher's pattern. The results are starts, as offsets in the whole stream, and each
 * comes from the `push` that completes it. Memory is O(m), and time is linear however short the chunks are.
 *
 * @example
 * ```ts
 * const scanner = createScanner(compile('topaz'));
 * scanner.push('....to'); // => []
 * scanner.push('paz..'); // => [4]
 * ```
 */
export function createScanner(
  matcher: Matcher,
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
export function createScanner(automaton: AhoCorasick): Scanner<KeywordMatch>;
export function createScanner(
  searcher: Matcher | AhoCorasick,
  options?: Pick<SearchOptions, 'overlapping'>,
): Scanner<number | KeywordMatch> {
  if (!isAutomaton(searcher)) return guard(new MatcherScan(searcher, checkOptions(options).overlapping));
  if (options?.overlapping !== undefined) {
    throw new RangeError("overlapping is for a Matcher: an AhoCorasick's mode decides it");
  }
  return guard(searcher.scan(false));
}
