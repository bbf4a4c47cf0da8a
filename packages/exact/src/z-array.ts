import { kindOf, type Sequence } from '@stralg/core';
import { symbolsOf, unitAt } from './units.js';

/**
 * For each `i`, the length of the longest prefix of the text that also starts at `i`. Entry 0 is 0.
 *
 * Inside a stretch that is known to repeat a prefix, earlier entries give the answer, so each character is
 * matched only once. O(n). Gusfield, "Algorithms on Strings, Trees, and Sequences" (1997).
 *
 * @example
 * ```ts
 * zArray('aabaaab'); // => Uint32Array.of(0, 1, 0, 2, 3, 1, 0)
 * ```
 */
export function zArray(text: Sequence): Uint32Array {
  kindOf(text);
  const n = text.length;
  const z = new Uint32Array(n);
  // text[left, right) repeats a prefix, and no such stretch found so far ends further right.
  for (let i = 1, left = 0, right = 0; i < n; i++) {
    let length = i < right ? Math.min(z[i - left], right - i) : 0;
    while (i + length < n && unitAt(text, length) === unitAt(text, i + length)) length++;
    z[i] = length;
    if (i + length > right) {
      left = i;
      right = i + length;
    }
  }
  return z;
}

/**
 * For each `i`, the length of the longest suffix of the text whose last character is also at `i`: the mirror
 * image of {@link zArray}. The last entry is 0. O(n).
 *
 * @example
 * ```ts
 * reversedZArray('baaabaa'); // => Uint32Array.of(0, 1, 3, 2, 0, 1, 0)
 * ```
 */
export function reversedZArray(text: Sequence): Uint32Array {
  kindOf(text);
  return zArray(symbolsOf(text).reverse()).reverse();
}
