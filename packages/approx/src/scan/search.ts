import type { Sequence } from '@stralg/core';
import { allMatches, countMatches, eachMatch, firstMatch, hasMatch } from './queries.js';
import { checkFrom, checkQuery, type Match, type SearchOptions } from './query.js';

/**
 * The spans of the text that are within `maxErrors` of the pattern, ascending by start. In a string a code point
 * is one character, and offsets count UTF-16 units.
 *
 * A SIMD filter looks for pieces of the pattern, and Myers' bit-parallel algorithm (1999) verifies the text
 * around them. That takes O(n) time for usual patterns and O(nm / 32) at worst, plus O(mk) for each match and
 * O(k^2 + mk / 32) for each start that ties with one.
 *
 * @example
 * ```ts
 * findAll('to be or not to bee', 'nut to be', { maxErrors: 2 }); // => [{ start: 9, end: 18, distance: 1, cigar: '9M' }]
 * ```
 *
 * @throws RangeError for a bad option, a pattern of over 2^23 characters, over 2^24 matches, or a match that is
 * too long and ambiguous for `align`.
 */
export function findAll(text: Sequence, pattern: Sequence, options: SearchOptions): Match[] {
  return allMatches(text, checkQuery('findAll', text, pattern, options), checkFrom(options));
}

/**
 * The first match of {@link findAll}, or `undefined`. It reads as little as {@link matches} does.
 *
 * @example
 * ```ts
 * findFirst('colour or color', 'color', { maxErrors: 1, from: 6 })?.start; // => 10
 * ```
 */
export function findFirst(text: Sequence, pattern: Sequence, options: SearchOptions): Match | undefined {
  return firstMatch(text, checkQuery('findFirst', text, pattern, options), checkFrom(options));
}

/**
 * The matches of {@link findAll}, one at a time, in memory that does not grow with the text. It reads little of
 * the text beyond the match it yields, except that `'best'` must read on to the end or to an exact match.
 *
 * @example
 * ```ts
 * const [first] = matches('colour or color', 'color', { maxErrors: 1 });
 * first.distance; // => 1
 * ```
 */
export function matches(text: Sequence, pattern: Sequence, options: SearchOptions): IterableIterator<Match> {
  return eachMatch(text, checkQuery('matches', text, pattern, options), checkFrom(options));
}

/**
 * The number of matches that {@link findAll} has, without keeping them or working out their CIGARs.
 *
 * @example
 * ```ts
 * count('colour or color', 'color', { maxErrors: 1 }); // => 2
 * ```
 */
export function count(text: Sequence, pattern: Sequence, options: SearchOptions): number {
  return countMatches(text, checkQuery('count', text, pattern, options), checkFrom(options));
}

/**
 * Whether {@link findAll} has any match. It stops at the first.
 *
 * @example
 * ```ts
 * has('a grey cat', 'gray', { maxErrors: 1 }); // => true
 * ```
 */
export function has(text: Sequence, pattern: Sequence, options: SearchOptions): boolean {
  return hasMatch(text, checkQuery('has', text, pattern, options), checkFrom(options));
}
