import { checkOptions, type Matcher, type SearchOptions } from '../matcher.js';
import { MatcherScan } from './matcher-scan.js';
import { guard, type Scanner } from './scanner.js';

/**
 * Searches a stream for a matcher's pattern. The results are starts, as offsets in the whole stream. Memory is
 * O(m), and short chunks cost no more per unit than O(1).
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
): Scanner<number> {
  return guard(new MatcherScan(matcher, checkOptions(options).overlapping));
}
