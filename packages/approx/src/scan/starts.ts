import { splitsPair } from '@stralg/internal/characters';
import { reverse } from '../characters.js';
import { lastRow } from '../myers.js';
import { reversedSymbols } from '../pattern.js';
import { Ranges } from './ranges.js';
import type { Candidate, Spans } from './spans.js';
import type { Stretch } from './stretch.js';

/** Gives candidates by start. */
export interface Cursor {
  /**
   * The next candidate. Returns `undefined` if none is left, and may do so if none starts before the offset `before`,
   * which spares it the rest of the text.
   */
  next(before: number): Candidate | undefined;
}

/**
 * Every start that has a span within the query's limit, which may fall between calls.
 *
 * 1. {@link Ranges} filters the text, and gives the ranges in which a match may start.
 * 2. `#verify` reads a range, and finds the least distance for each start in it.
 * 3. `#nextInRange` picks the starts that are within the limit.
 */
export class Starts implements Cursor {
  readonly #spans: Spans;
  readonly #ranges: Ranges;
  #stretch!: Stretch;
  /** The distance for each start of the stretch, from the last to the first. */
  #distances!: number[];
  /** The indexes of the stretch that are still to be looked at. */
  #index = 0;
  #end = 0;

  constructor(spans: Spans) {
    this.#spans = spans;
    this.#ranges = new Ranges(spans.text, spans.query, spans.filtered);
  }

  next(before: number): Candidate | undefined {
    const ranges = this.#ranges;
    for (;;) {
      const candidate = this.#index < this.#end ? this.#nextInRange() : undefined;
      if (candidate || this.#spans.query.limit < 0 || !ranges.advance(before)) return candidate;
      this.#verify(ranges.from, ranges.to);
    }
  }

  /** Myers' algorithm finds the least distance for each end, so it runs on the reversed pattern and text. */
  #verify(from: number, to: number): void {
    const { text, query } = this.#spans;
    const { pattern, limit } = query;
    const m = pattern.symbols.length;
    if (splitsPair(text, from)) from++;
    const stretch = (this.#stretch = this.#spans.read(from, to - from + m + limit));
    // No match starts where too few characters are left.
    const lastStart = stretch.symbols.length - m + limit;
    this.#index = 0;
    this.#end = Math.min(stretch.indexAt(to - 1), lastStart) + 1;
    if (this.#end <= 0) return;
    this.#distances = lastRow(reversedSymbols(pattern), reverse(stretch.symbols), limit, lastStart, pattern);
    reverse(stretch.symbols);
  }

  #nextInRange(): Candidate | undefined {
    const { limit, pattern } = this.#spans.query;
    const distances = this.#distances;
    for (let index = this.#index, end = this.#end; index < end; index++) {
      let distance = distances[distances.length - 1 - index];
      // The edit distance is a lower bound on the Hamming distance.
      if (distance <= limit && pattern.metric === 'hamming')
        distance = this.#stretch.mismatches(index, limit);
      if (distance > limit) continue;
      this.#index = index + 1;
      return { start: this.#stretch.offsetAt(index), distance, end: 0, length: 0, maxGaps: 0 };
    }
    this.#index = this.#end;
    return undefined;
  }
}
