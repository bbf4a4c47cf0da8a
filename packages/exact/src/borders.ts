import { kindOf, type Sequence } from '@stralg/core';
import { symbolsOf } from './units.js';

/**
 * For each `i`, the length of the longest border of `text.slice(0, i + 1)`. A border is a proper prefix that
 * is also a suffix.
 *
 * A border that ends at `i` extends one that ends at `i - 1`, and those are found, longest first, by following
 * the array itself. O(n). Morris and Pratt, "A linear pattern-matching algorithm" (1970).
 *
 * @example
 * ```ts
 * borderArray('ababaa'); // => Uint32Array.of(0, 0, 1, 2, 3, 1)
 * ```
 */
export function borderArray(text: Sequence): Uint32Array {
  kindOf(text);
  return bordersOf(symbolsOf(text));
}

/**
 * The border array without the borders that are followed by the same character as the prefix itself: after a
 * mismatch at `i + 1`, those would fail again. The last entry has no next character, and is the plain border.
 *
 * O(n). Knuth, Morris and Pratt, "Fast pattern matching in strings" (1977).
 *
 * @example
 * ```ts
 * restrictedBorderArray('ababaa'); // => Uint32Array.of(0, 0, 0, 0, 3, 1)
 * ```
 */
export function restrictedBorderArray(text: Sequence): Uint32Array {
  kindOf(text);
  return restrictedBordersOf(symbolsOf(text));
}

/**
 * For each `i`, the length of the longest border of `text.slice(i)`: the mirror image of
 * {@link borderArray}. O(n).
 *
 * @example
 * ```ts
 * reversedBorderArray('aababa'); // => Uint32Array.of(1, 3, 2, 1, 0, 0)
 * ```
 */
export function reversedBorderArray(text: Sequence): Uint32Array {
  kindOf(text);
  return bordersOf(symbolsOf(text).reverse()).reverse();
}

/**
 * {@link reversedBorderArray} without the borders that are preceded by the same character as the suffix
 * itself: the mirror image of {@link restrictedBorderArray}. O(n).
 *
 * @example
 * ```ts
 * reversedRestrictedBorderArray('aababa'); // => Uint32Array.of(1, 3, 0, 0, 0, 0)
 * ```
 */
export function reversedRestrictedBorderArray(text: Sequence): Uint32Array {
  kindOf(text);
  return restrictedBordersOf(symbolsOf(text).reverse()).reverse();
}

/** {@link borderArray} of symbols. */
export function bordersOf(text: Uint32Array): Uint32Array {
  const borders = new Uint32Array(text.length);
  for (let i = 1, matched = 0; i < text.length; i++) {
    while (matched > 0 && text[i] !== text[matched]) matched = borders[matched - 1];
    if (text[i] === text[matched]) matched++;
    borders[i] = matched;
  }
  return borders;
}

/** {@link restrictedBorderArray} of symbols. */
export function restrictedBordersOf(text: Uint32Array): Uint32Array {
  const borders = bordersOf(text);
  // Shorter prefixes are restricted already, so one step down is enough.
  for (let i = 1; i < text.length; i++) {
    const border = borders[i - 1];
    if (border > 0 && text[i] === text[border]) borders[i - 1] = borders[border - 1];
  }
  return borders;
}
