import { patternFor, type Sequence } from '@stralg/core';
import { restrictedBordersOf } from '../borders.js';
import type { Matcher } from '../matcher.js';
import { symbolsOf, unitAt } from '../symbols.js';
import type { Scan } from './scanner.js';

/**
 * Scans a stream for one pattern. The matcher searches inside each chunk, and Knuth-Morris-Pratt crosses the
 * seams. Its state is one number, so no text is kept and none is read again, however short the chunks are.
 */
export class MatcherScan implements Scan<number> {
  readonly #matcher: Matcher;
  readonly #overlapping: boolean;
  /** The pattern in the stream's units, which the first chunk tells. */
  #symbols: Uint32Array | undefined;
  #borders!: Uint32Array;
  /** The number of units pushed. */
  #offset = 0;
  /** The length of the longest proper prefix of the pattern that ends the stream, and may yet be a match. */
  #matched = 0;

  constructor(matcher: Matcher, overlapping: boolean) {
    this.#matcher = matcher;
    this.#overlapping = overlapping;
  }

  get settled(): number {
    return this.#offset - this.#matched;
  }

  /** The length of a match, once a chunk has been pushed. */
  get matchLength(): number {
    return this.#symbols!.length;
  }

  push(chunk: Sequence): number[] {
    if (!this.#symbols) {
      this.#symbols = symbolsOf(patternFor(chunk, this.#matcher.pattern));
      this.#borders = restrictedBordersOf(this.#symbols);
    }
    const m = this.#symbols.length;
    const n = chunk.length;
    const starts: number[] = [];

    let i = 0;
    while (i < n && this.#matched > i) this.#step(chunk, i++, starts);

    // From here on, every match starts in this chunk.
    const from = i - this.#matched;
    if (i < n && n - from >= m) {
      const inside = this.#matcher.findAll(chunk, { overlapping: this.#overlapping, from });
      for (const start of inside) starts.push(this.#offset + start);
      const free = this.#overlapping || inside.length === 0 ? from : inside[inside.length - 1] + m;
      i = Math.max(free, n - m + 1);
      this.#matched = 0;
    }

    // Most units do not begin the pattern, and need no step.
    for (const first = this.#symbols[0]; i < n; i++) {
      if (this.#matched > 0 || unitAt(chunk, i) === first) this.#step(chunk, i, starts);
    }
    this.#offset += n;
    return starts;
  }

  end(): number[] {
    return [];
  }

  /** Reads one unit, and adds the match that ends with it, if any. */
  #step(chunk: Sequence, i: number, starts: number[]): void {
    const symbols = this.#symbols!;
    const unit = unitAt(chunk, i);
    let matched = this.#matched;
    while (matched > 0 && unit !== symbols[matched]) matched = this.#borders[matched - 1];
    if (unit === symbols[matched] && ++matched === symbols.length) {
      starts.push(this.#offset + i + 1 - matched);
      matched = this.#overlapping ? this.#borders[matched - 1] : 0;
    }
    this.#matched = matched;
  }
}
