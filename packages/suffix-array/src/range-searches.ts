// The three textbook ways to find the suffixes that begin with a pattern.
import { patternFor, type Sequence } from '@stralg/core';
import { firstWhere } from '@stralg/internal/first-where';
import { checkSuffixes } from './checks.js';

/** The ranks from `start` up to, but not including, `end`. They are equal if nothing matches. */
export interface RankRange {
  /** The first rank. */
  start: number;
  /** The rank after the last. */
  end: number;
}

/** The unit at an offset, or -1, which is less than any, past the end. */
function unitAt(sequence: Sequence, i: number): number {
  if (i >= sequence.length) return -1;
  return typeof sequence === 'string' ? sequence.charCodeAt(i) : sequence[i];
}

/** Negative if a suffix is less than the pattern, 0 if it begins with it, and else positive. */
function compare(text: Sequence, suffix: number, pattern: Sequence): number {
  for (let i = 0; i < pattern.length; i++) {
    const difference = unitAt(text, suffix + i) - unitAt(pattern, i);
    if (difference !== 0) return difference;
  }
  return 0;
}

/** Checks the arguments of a search, and returns the pattern in the text's kind. */
function checkSearch(text: Sequence, suffixes: Uint32Array, pattern: Sequence): Sequence {
  const sought = patternFor(text, pattern);
  checkSuffixes(suffixes, text.length);
  return sought;
}

/**
 * Finds the ranks of the suffixes that begin with a pattern: a binary search stops at any of them, and the
 * range is widened from there, one rank at a time. O(m (log n + k)) for k matches, so it suits rare patterns.
 * Mailund, *String Algorithms in C*, chapter 4.
 *
 * @example
 * ```ts
 * rangeByWidening('banana', suffixArray('banana'), 'an'); // => { start: 1, end: 3 }
 * ```
 */
export function rangeByWidening(text: Sequence, suffixes: Uint32Array, pattern: Sequence): RankRange {
  const sought = checkSearch(text, suffixes, pattern);
  let low = 0;
  let high = sought.length > 0 ? suffixes.length : 0;
  while (low < high) {
    const middle = low + ((high - low) >>> 1);
    const order = compare(text, suffixes[middle], sought);
    if (order < 0) low = middle + 1;
    else if (order > 0) high = middle;
    else {
      let start = middle;
      let end = middle + 1;
      while (start > low && compare(text, suffixes[start - 1], sought) === 0) start--;
      while (end < high && compare(text, suffixes[end], sought) === 0) end++;
      return { start, end };
    }
  }
  return { start: low, end: low };
}

/**
 * Finds the ranks of the suffixes that begin with a pattern by two binary searches, for the lower and the upper
 * bound. O(m log n), however many match. Manber and Myers, "Suffix arrays: a new method for on-line string
 * searches", 1993.
 *
 * @example
 * ```ts
 * rangeByBounds('banana', suffixArray('banana'), 'an'); // => { start: 1, end: 3 }
 * ```
 */
export function rangeByBounds(text: Sequence, suffixes: Uint32Array, pattern: Sequence): RankRange {
  const sought = checkSearch(text, suffixes, pattern);
  const n = sought.length > 0 ? suffixes.length : 0;
  const start = firstWhere(0, n, (rank) => compare(text, suffixes[rank], sought) >= 0);
  const end = firstWhere(start, n, (rank) => compare(text, suffixes[rank], sought) > 0);
  return { start, end };
}

/**
 * Finds the ranks of the suffixes that begin with a pattern one unit at a time. The suffixes that match its
 * first i units are sorted by their next unit, so two binary searches on that unit alone narrow the range.
 * O(m log n). Mailund, *String Algorithms in C*, chapter 4.
 *
 * @example
 * ```ts
 * rangeByNarrowing('banana', suffixArray('banana'), 'an'); // => { start: 1, end: 3 }
 * ```
 */
export function rangeByNarrowing(text: Sequence, suffixes: Uint32Array, pattern: Sequence): RankRange {
  const sought = checkSearch(text, suffixes, pattern);
  let start = 0;
  let end = sought.length > 0 ? suffixes.length : 0;
  for (let i = 0; i < sought.length && start < end; i++) {
    const unit = unitAt(sought, i);
    start = firstWhere(start, end, (rank) => unitAt(text, suffixes[rank] + i) >= unit);
    end = firstWhere(start, end, (rank) => unitAt(text, suffixes[rank] + i) > unit);
  }
  return { start, end };
}
