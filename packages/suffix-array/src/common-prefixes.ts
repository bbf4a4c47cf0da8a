import { checkInteger, type Sequence } from '@stralg/core';
import { suffixArray } from './constructions/default-path.js';
import { inverseSuffixArray, lcpArray } from './lcp.js';
import { RangeMinimum } from './range-minimum.js';

/**
 * Tells in constant time how far any two suffixes of a text agree: that is the least entry of the LCP array
 * between their ranks. Preparing takes O(n) time and about 14 bytes per unit. The text is not kept.
 *
 * @example
 * ```ts
 * new CommonPrefixes('banana').lengthAt(1, 3); // => 3
 * ```
 */
export class CommonPrefixes {
  readonly #ranks: Uint32Array;
  readonly #lcp: Uint32Array;
  readonly #minima: RangeMinimum;

  /** Pass the text's suffix array if you have it already. */
  constructor(text: Sequence, suffixes: Uint32Array = suffixArray(text)) {
    this.#lcp = lcpArray(text, suffixes);
    this.#ranks = inverseSuffixArray(suffixes);
    this.#minima = new RangeMinimum(this.#lcp);
  }

  /**
   * The length, in units, of the longest common prefix of the suffixes at two offsets. O(1).
   *
   * @throws RangeError unless both are from 0 to the text's length.
   */
  lengthAt(first: number, second: number): number {
    const ranks = this.#ranks;
    const n = ranks.length;
    const later = Math.max(checkInteger('first', first, 0, n), checkInteger('second', second, 0, n));
    if (first === second || later === n) return n - later;
    const a = ranks[first];
    const b = ranks[second];
    return this.#lcp[this.#minima.indexOfMinimum(Math.min(a, b) + 1, Math.max(a, b) + 1)];
  }
}
