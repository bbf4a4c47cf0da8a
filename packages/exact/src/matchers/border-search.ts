import type { Sequence } from '@stralg/core';
import { bordersOf } from '../borders.js';
import type { Matcher } from '../matcher.js';
import { unitAt } from '../units.js';
import { createMatcher, type Find } from './create-matcher.js';

/**
 * The border search: goes on computing the pattern's border array into the text, as if the text followed the
 * pattern. Wherever a border is as long as the pattern, an occurrence ends.
 *
 * O(n + m) time and O(m) space. Morris and Pratt, "A linear pattern-matching algorithm" (1970).
 *
 * @example
 * ```ts
 * borderSearch('ana').findAll('bananas'); // => [1, 3]
 * ```
 */
export function borderSearch(pattern: Sequence): Matcher;
export function borderSearch(pattern: Sequence, options?: unknown): Matcher {
  return createMatcher('borderSearch', pattern, options, (symbols) =>
    followBorders(symbols, bordersOf(symbols)),
  );
}

/** Reads the text once, and after a mismatch falls back along the given borders of the pattern. */
export function followBorders(symbols: Uint32Array, borders: Uint32Array): Find {
  return (text, from, resume) => {
    const m = symbols.length;
    // The longest proper prefix of the pattern that ends just before i.
    let matched = resume ? borders[m - 1] : 0;
    for (let i = resume ? from + m : from, n = text.length; i < n; i++) {
      const unit = unitAt(text, i);
      while (matched > 0 && unit !== symbols[matched]) matched = borders[matched - 1];
      if (unit === symbols[matched] && ++matched === m) return i + 1 - m;
    }
    return undefined;
  };
}
