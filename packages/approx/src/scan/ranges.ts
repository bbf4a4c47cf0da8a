import type { Sequence } from '@stralg/core';
import { filterWindow, windowSize } from './filter.js';
import type { Query } from './query.js';

/** About how many starts are verified at a time. Arrays of over 128 KB are far slower to allocate. */
const MAX_STARTS = 0x1000;

/** Steps through the ranges of offsets that the filter lets through, filtering one window at a time. */
export class Ranges {
  /** The current range. */
  from = 0;
  to = 0;
  /** The window's ranges as pairs `from, to`. Those before `#next` are done. */
  #pairs: number[];
  #next = 0;
  #windowEnd: number;
  /** The limit that the window was filtered with, and how many units have been given out for verifying since. */
  #filteredLimit = 0;
  #verified = 0;

  constructor(
    readonly text: Sequence,
    readonly query: Query,
    filtered: number[] | undefined,
  ) {
    this.#pairs = filtered ? filtered.slice() : [];
    this.#windowEnd = filtered ? text.length : 0;
  }

  /** Moves to the next range, if one begins before the offset `before`. */
  advance(before: number): boolean {
    if (this.#shouldFilterAgain()) this.#filter(this.#pairs[this.#next]);
    while (this.#next === this.#pairs.length && this.#windowEnd < before) this.#filter(this.#windowEnd);
    if (this.#next === this.#pairs.length || this.#pairs[this.#next] >= before) return false;
    this.#takeRange();
    return true;
  }

  /** A lower limit lets less through, and filtering again costs no more than verifying has so far. */
  #shouldFilterAgain(): boolean {
    const { query } = this;
    return (
      query.limit < this.#filteredLimit &&
      8 * this.#verified > windowSize(query) &&
      this.#next < this.#pairs.length
    );
  }

  #filter(from: number): void {
    this.#windowEnd = Math.min(this.text.length, from + windowSize(this.query));
    this.#pairs = filterWindow(this.text, from, this.#windowEnd, this.query);
    this.#filteredLimit = this.query.limit;
    this.#next = this.#verified = 0;
  }

  /** Takes the next pair, or the beginning of a long one. */
  #takeRange(): void {
    const pairs = this.#pairs;
    const m = this.query.pattern.symbols.length;
    this.from = pairs[this.#next];
    this.to = Math.min(pairs[this.#next + 1], this.from + MAX_STARTS + 8 * m);
    if (this.to === pairs[this.#next + 1]) this.#next += 2;
    else pairs[this.#next] = this.to;
    this.#verified += this.to - this.from + m;
  }
}
