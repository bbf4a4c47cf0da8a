import { patternFor, type Sequence } from '@stralg/core';
import { restrictedBordersOf } from '../borders.js';
import { checkHasCharacters } from '../characters.js';
import { findClasses, Symbols } from '../keywords/symbols.js';
import type { CompiledMatcher } from '../search/compile.js';
import { unitAt } from '../units.js';
import { withContext } from '../with-context.js';
import type { Scan } from './scanner.js';

/**
 * Scans a stream for one pattern. The matcher searches inside each chunk, and Knuth-Morris-Pratt crosses the
 * seams. Its state is one number, so no text is kept and none is read again, however short the chunks are. Under
 * `ignoreCase` or `wholeWords` it reads the symbols that an automaton would.
 */
export class MatcherScan implements Scan<number> {
  readonly #matcher: CompiledMatcher;
  readonly #overlapping: boolean;
  readonly #symbols: Symbols | undefined;
  readonly #stretchOf: ReturnType<typeof withContext> | undefined;
  /** The pattern in the stream's symbols, which the first chunk tells. */
  #pattern: Uint32Array | undefined;
  #borders!: Uint32Array;
  /** The number of units read. */
  #offset = 0;
  /** The length of the longest proper prefix of the pattern that ends the stream, and may yet be a match. */
  #matched = 0;

  constructor(matcher: CompiledMatcher, overlapping: boolean) {
    this.#matcher = matcher;
    this.#overlapping = overlapping;
    const { pattern, rules } = matcher;
    this.#symbols = rules && new Symbols(findClasses([pattern], rules), rules);
    this.#stretchOf = rules && withContext(rules.wholeWords);
  }

  get settled(): number {
    return this.#offset - this.#matched;
  }

  /** The length of a match, once a chunk has been pushed. */
  get matchLength(): number {
    return this.#pattern!.length;
  }

  push(chunk: Sequence): number[] {
    if (!this.#pattern) {
      const pattern = patternFor(chunk, this.#matcher.pattern);
      if (this.#matcher.rules) checkHasCharacters(chunk, this.#matcher.rules);
      this.#pattern = new Uint32Array(pattern.length).map((_, i) => this.#symbolAt(pattern, i));
      this.#borders = restrictedBordersOf(this.#pattern);
    }
    return this.#stretchOf
      ? this.#read(...this.#stretchOf(chunk as string))
      : this.#read(chunk, 0, chunk.length);
  }

  end(): number[] {
    return this.#pattern && this.#stretchOf ? this.#read(...this.#stretchOf()) : [];
  }

  /** Reads `text[from..to)`, and returns the matches that end there. */
  #read(text: Sequence, from: number, to: number): number[] {
    const m = this.matchLength;
    const base = this.#offset - from;
    const starts: number[] = [];

    let i = from;
    while (i < to && this.#matched > i - from) this.#step(text, i++, base, starts);

    // From here on, every match starts in this chunk.
    let free = i - this.#matched;
    if (i < to && to - free >= m) {
      for (const start of this.#matcher.findAll(text, { overlapping: this.#overlapping, from: free })) {
        if (start + m > to) break;
        starts.push(base + start);
        if (!this.#overlapping) free = start + m;
      }
      i = Math.max(free, to - m + 1);
      this.#matched = 0;
    }

    // Most units do not begin the pattern, and need no step.
    for (const first = this.#pattern![0]; i < to; i++) {
      if (this.#matched > 0 || this.#symbolAt(text, i) === first) this.#step(text, i, base, starts);
    }
    this.#offset = base + to;
    return starts;
  }

  #symbolAt(text: Sequence, i: number): number {
    return this.#symbols ? this.#symbols.at(text, i) : unitAt(text, i);
  }

  /** Reads one unit, and adds the match that ends with it, if any. `base` is the offset of `text` in the stream. */
  #step(text: Sequence, i: number, base: number, starts: number[]): void {
    const pattern = this.#pattern!;
    const symbol = this.#symbolAt(text, i);
    let matched = this.#matched;
    while (matched > 0 && symbol !== pattern[matched]) matched = this.#borders[matched - 1];
    if (symbol === pattern[matched] && ++matched === pattern.length) {
      starts.push(base + i + 1 - matched);
      matched = this.#overlapping ? this.#borders[matched - 1] : 0;
    }
    this.#matched = matched;
  }
}
