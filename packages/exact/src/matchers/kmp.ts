import type { Sequence } from '@stralg/core';
import { restrictedBordersOf } from '../borders.js';
import type { Matcher } from '../matcher.js';
import { followBorders } from './border-search.js';
import { createMatcher, type Find } from './create-matcher.js';

/**
 * Knuth-Morris-Pratt: never moves back in the text. After a mismatch it slides the pattern to the longest
 * border of the matched part that is followed by a different character, since the same one would fail again.
 *
 * O(n + m) time, O(log m) of it at most on any one character, and O(m) space. Knuth, Morris and Pratt, "Fast
 * pattern matching in strings" (1977).
 *
 * @example
 * ```ts
 * kmp('ana').findAll('bananas'); // => [1, 3]
 * ```
 */
export function kmp(pattern: Sequence): Matcher;
export function kmp(pattern: Sequence, options?: unknown): Matcher {
  return createMatcher('kmp', pattern, options, prepareKmp);
}

/** The algorithm without the queries around it, for the default path to fall back on. */
export function prepareKmp(symbols: Uint32Array): Find {
  return followBorders(symbols, restrictedBordersOf(symbols));
}
