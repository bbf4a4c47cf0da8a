import type { Sequence, Units } from '@stralg/core';
import type { Find } from '../matchers/create-matcher.js';
import { prepareKmp } from '../matchers/kmp.js';
import { sliceOf, symbolsOf } from '../symbols.js';
import { indexOfFilter } from './index-of-filter.js';
import { PATTERN, WINDOW_BYTES } from './layout.js';
import { asciiBytes, simdFilter } from './simd-filter.js';
import { skipFilter } from './skip-filter.js';
import type { Tally } from './tally.js';
import {
  FULL_WINDOW,
  HIT_COST_IN_KMP,
  HIT_COST_IN_SIMD,
  LARGEST_WINDOW,
  MOST_DISTINCT,
  PAUSE,
  SKIP_BEATS_KMP,
  SKIP_BEATS_SIMD,
  WORTH_PREPARING,
} from './thresholds.js';

const NOT_ASCII = /[^\0-\x7f]/;

/**
 * The default path: goes through a text window by window, and gives each to the fastest filter that takes it.
 * Filters give up after linear work, and Knuth-Morris-Pratt takes what is left, so the whole is O(n + m), and a
 * hard stretch of text slows only itself.
 */
export class WindowSearch {
  readonly tally: Tally;
  readonly #text: Sequence;
  readonly #pattern: Sequence;
  /** The first start not yet searched. */
  #from: number;
  #size: number;
  /** The offset before which a string is not copied. */
  #copyFrom: number | undefined;
  /** The offset before which the skip filter is not tried ahead of SIMD. */
  #skipFrom = 0;
  #kmp: Find | undefined;

  /** Windows double from `size` starts, so a search that may end early begins with a small one. */
  constructor(text: Sequence, pattern: Sequence, tally: Tally, size: number) {
    this.tally = tally;
    this.#text = text;
    this.#pattern = pattern;
    this.#from = tally.next;
    this.#size = size;
  }

  /** Searches the next window. Returns `false` if there was none. */
  advance(): boolean {
    const text = this.#text;
    const pattern = this.#pattern;
    const m = pattern.length;
    if (m === 0) return false;
    // Engines find one character faster than anything can be copied, which wins if it is rare.
    const from = typeof text === 'string' ? text.indexOf(pattern[0] as string, this.#from) : this.#from;
    if (from < 0 || from + m > text.length) return false;

    // Windows overlap by m - 1 units, so they must be several times as long as that.
    const size = Math.min(Math.max(this.#size, 8 * m), LARGEST_WINDOW);
    this.#size = Math.min(2 * this.#size, FULL_WINDOW);
    this.tally.base = from;
    const long = Math.min(size + m, text.length - from) >= WORTH_PREPARING;
    const searched =
      typeof text === 'string' ? this.#filterString(from, size, long) : this.#filterArray(from, size, long);
    if (searched === 0) this.#searchLinearly(this.#window(from, size));
    this.#from = from + (searched || size);
    return true;
  }

  /** The text of all occurrences that begin at one of `size` starts. */
  #window<Text extends Sequence>(from: number, size: number): Text {
    return sliceOf(this.#text as Text, from, from + size + this.#pattern.length - 1);
  }

  /** Returns the number of starts searched, or 0 if every filter passed. */
  #filterString(from: number, size: number, long: boolean): number {
    const pattern = this.#pattern as string;
    if (long) {
      this.#copyFrom ??=
        NOT_ASCII.test(pattern) || new Set(pattern.slice(0, 64)).size > MOST_DISTINCT ? Infinity : 0;
      if (from >= this.#copyFrom) {
        const window = this.#window<string>(from, size);
        // A glance at the window spares most text that is not ASCII the copy.
        const bytes = !NOT_ASCII.test(window.slice(0, 64)) && asciiBytes(window, 0);
        const ascii = bytes && window.length <= WINDOW_BYTES && asciiBytes(pattern, PATTERN);
        if (ascii && (this.#skip(bytes, ascii) || simdFilter(bytes, ascii, this.tally))) return size;
        this.#copyFrom = from + PAUSE;
      }
    }
    const reach = Math.max(size, (this.#copyFrom ?? 0) - from);
    return indexOfFilter(this.#window(from, reach), pattern, size, this.tally);
  }

  /** Returns the number of starts searched, or 0 if every filter passed. */
  #filterArray(from: number, size: number, long: boolean): number {
    const pattern = this.#pattern as Units;
    // Skipping copies nothing, so its windows need not fit in a cache.
    if (long && this.#skip(this.#window(from, 4 * size), pattern)) return 4 * size;
    const window = this.#window<Units>(from, size);
    if (simdFilter(window, pattern, this.tally)) return size;
    if (!long || pattern.length < SKIP_BEATS_KMP) return 0;
    return skipFilter(window, pattern, this.tally, HIT_COST_IN_KMP) ? size : 0;
  }

  /** Tries the skip filter, if it may beat SIMD. Returns whether that searched the window. */
  #skip(window: Units, pattern: Units): boolean {
    if (pattern.byteLength < SKIP_BEATS_SIMD || this.#from < this.#skipFrom) return false;
    if (skipFilter(window, pattern, this.tally, HIT_COST_IN_SIMD)) return true;
    this.#skipFrom = this.#from + PAUSE;
    return false;
  }

  #searchLinearly(window: Sequence): void {
    const find = (this.#kmp ??= prepareKmp(symbolsOf(this.#pattern)));
    for (let start = find(window, 0, false); start !== undefined; start = find(window, start, true)) {
      this.tally.add(start);
    }
  }
}
