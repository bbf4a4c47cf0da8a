import type { Alphabet, Units } from '@stralg/core';

const MAX_ENDINGS = 0x10000;
/** An ending takes 8 bytes, so the table takes at most a bit per unit. */
const UNITS_PER_ENDING = 64;

/**
 * The rows of each string of a few symbols. A backward search begins with a pattern's ending, and many patterns
 * end alike: in a genome, this saves the first eight steps. Searches fill it in, so it costs nothing to open.
 */
export class KnownEndings {
  /** The number of units in an ending. */
  readonly length: number = 0;
  /** For each ending, its first row and the one after its last; or zeros, if it is not known to occur. */
  readonly rows: Uint32Array;
  readonly #alphabet: Alphabet;

  constructor(alphabet: Alphabet, textLength: number) {
    const limit = Math.min(MAX_ENDINGS, textLength / UNITS_PER_ENDING);
    let count = 1;
    for (; alphabet.size > 1 && count * alphabet.size <= limit; this.length++) count *= alphabet.size;
    this.rows = new Uint32Array(2 * count);
    this.#alphabet = alphabet;
  }

  /** Where in `rows` the ending belongs that starts at `start`, or -1 if one of its symbols is foreign. */
  placeOf(units: Units, start: number): number {
    const alphabet = this.#alphabet;
    let number = 0;
    for (let i = start; i < start + this.length; i++) {
      const symbol = alphabet.rankOf(units[i]);
      if (symbol < 0) return -1;
      number = number * alphabet.size + symbol;
    }
    return 2 * number;
  }
}
