import type { Sequence } from '@stralg/core';
import type { Matcher } from '../matcher.js';
import { unitAt } from '../units.js';
import { createMatcher } from './create-matcher.js';

/**
 * The naive search: at every start, compares the pattern from the left until a character differs.
 *
 * O(nm) time at worst and O(n) on random text, with no tables. Mailund, "String Algorithms in C" (2020),
 * chapter 2.
 *
 * @example
 * ```ts
 * naive('ana').findAll('bananas'); // => [1, 3]
 * ```
 */
export function naive(pattern: Sequence): Matcher;
export function naive(pattern: Sequence, options?: unknown): Matcher {
  return createMatcher('naive', pattern, options, (symbols) => (text, from, resume) => {
    const m = symbols.length;
    for (let start = resume ? from + 1 : from, last = text.length - m; start <= last; start++) {
      let matched = 0;
      while (matched < m && unitAt(text, start + matched) === symbols[matched]) matched++;
      if (matched === m) return start;
    }
    return undefined;
  });
}
