import type { LetterIndex } from './letter-index.js';

/**
 * Lower bounds on the distance from one typed word to many others, by Hyyrö's bit-parallel algorithm for edits and
 * swaps (2003). A bound takes a few nanoseconds per character, and is seldom below the distance: only if characters
 * share their low byte, or the typed word has more than 32.
 */
export class DistanceBound {
  /** By the low byte of a character, where the typed word has it. */
  readonly #rows = new Int32Array(0x100);
  readonly #height: number;
  readonly #isWhole: boolean;

  /** @param isWhole - Whether to compare with the whole of each word, rather than with its closest part. */
  constructor(typed: string[], isWhole: boolean) {
    // Of a longer word, the first 32 characters are compared with any part.
    this.#height = Math.min(typed.length, 32);
    this.#isWhole = isWhole && typed.length <= 32;
    for (let i = 0; i < this.#height; i++) this.#rows[typed[i].codePointAt(0)! & 0xff] |= 1 << i;
  }

  /** The bound for one of the words of an index. It may stop short of the distance once it is over the limit. */
  to({ bytes, starts }: LetterIndex, word: number, limit: number): number {
    const rows = this.#rows;
    const bottom = this.#height - 1;
    if (bottom < 0) return 0;
    const carry = +this.#isWhole;
    // Bit i is set where row i of the column is one more, or one less, than the cell above it.
    let downPlus = -1;
    let downMinus = 0;
    // The cells that equal their upper left neighbour.
    let level = 0;
    let lastEqual = 0;
    let distance = this.#height;
    let least = distance;
    const end = starts[word + 1];
    // The diagonal that leads to the last cell never falls, so it tells early that a whole word is too far off.
    let diagonal = Math.abs(end - starts[word] - this.#height);
    for (let i = starts[word]; i < end; i++) {
      const equal = rows[bytes[i]];
      const swapped = ((~level & equal) << 1) & lastEqual;
      level = (((equal & downPlus) + downPlus) ^ downPlus) | equal | downMinus | swapped;
      const row = this.#height - (end - i);
      if (carry && row >= 0 && (diagonal += ~(level >> row) & 1) > limit) break;
      const rightPlus = downMinus | ~(level | downPlus);
      const rightMinus = level & downPlus;
      const shiftedPlus = (rightPlus << 1) | carry;
      downPlus = (rightMinus << 1) | ~(level | shiftedPlus);
      downMinus = level & shiftedPlus;
      lastEqual = equal;
      distance = (distance + ((rightPlus >> bottom) & 1) - ((rightMinus >> bottom) & 1)) | 0;
      least = Math.min(least, distance);
    }
    return carry ? diagonal : least;
  }
}
