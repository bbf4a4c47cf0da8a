import type { Sequence, Units } from '@stralg/core';
import type { Find } from '../matchers/create-matcher.js';
import { prepareKmp } from '../matchers/kmp.js';
import { sliceOf, symbolsOf } from '../symbols.js';
import { indexOfFilter } from './index-of-filter.js';
import { simdFilter } from './simd-filter.js';
import { createSkipFilter, type SkipFilter } from './skip-filter.js';
import type { Tally } from './tally.js';

/** The number of starts in a full window, which with its copy stays in the processor's nearest caches. */
export const FULL_WINDOW = 0x8000;

/** From this many units on, a window of a string repays the copy. */
const WORTH_COPYING = 2048;

/** `indexOf` shifts further the more distinct characters a pattern has. Past this many, copying gains little. */
const MOST_DISTINCT = 16;

/** After a window of a string has proved unfit for copying, this many units are left to `indexOf`. */
const PAUSE = 16 * FULL_WINDOW;

/** From these lengths of window and pattern on, the skip filter beats reading every unit. */
const WINDOW_TO_SKIP = 1024;
const PATTERN_TO_SKIP = 6;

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
  /** The offset in a string before which nothing is copied. The first window that is long enough sets it. */
  #copyFrom: number | undefined;
  #skip: SkipFilter | undefined;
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
    const size = Math.max(this.#size, 8 * m);
    const window = sliceOf(text, from, from + size + m - 1);
    this.#size = Math.min(2 * this.#size, FULL_WINDOW);
    this.tally.base = from;
    const searched =
      typeof window === 'string' ? this.#filterString(window, from, size) : this.#filterArray(window, size);
    if (searched === 0) this.#searchLinearly(window);
    this.#from = from + (searched || size);
    return true;
  }

  /** Returns the number of starts searched, or 0 if every filter passed. */
  #filterString(window: string, from: number, size: number): number {
    const pattern = this.#pattern as string;
    if (window.length >= WORTH_COPYING) {
      this.#copyFrom ??=
        NOT_ASCII.test(pattern) || new Set(pattern.slice(0, 64)).size > MOST_DISTINCT ? Infinity : 0;
      if (from >= this.#copyFrom) {
        // A glance at the window spares most text that is not ASCII the copy.
        if (!NOT_ASCII.test(window.slice(0, 64)) && simdFilter(window, pattern, this.tally)) return size;
        this.#copyFrom = from + PAUSE;
      }
    }
    const end = Math.max(from + size, this.#copyFrom ?? 0) + pattern.length - 1;
    return indexOfFilter(sliceOf(this.#text as string, from, end), pattern, size, this.tally);
  }

  /** Returns the number of starts searched, or 0 if every filter passed. */
  #filterArray(window: Units, size: number): number {
    const pattern = this.#pattern as Units;
    if (simdFilter(window, pattern, this.tally)) return size;
    if (pattern.length < PATTERN_TO_SKIP || window.length < WINDOW_TO_SKIP) return 0;
    return (this.#skip ??= createSkipFilter(pattern))(window, this.tally) ? size : 0;
  }

  #searchLinearly(window: Sequence): void {
    const find = (this.#kmp ??= prepareKmp(symbolsOf(this.#pattern)));
    for (let start = find(window, 0, false); start !== undefined; start = find(window, start, true)) {
      this.tally.add(start);
    }
  }
}
