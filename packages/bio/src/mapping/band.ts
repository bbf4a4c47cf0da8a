import { commonLength, wordsOf } from '../letters/words.js';
import type { Alignment } from './places.js';
import type { Strand } from './strand.js';

/** The most cells in a band. A larger one is left to the bit-parallel search, which needs no table. */
const MAX_CELLS = 1 << 16;

// A cost counts edits in its high bits and gaps in its low ones, so that fewer gaps settle a tie.
const EDIT_BITS = 12;
const MISMATCH = 1 << EDIT_BITS;
const GAP = MISMATCH + 1;
const UNREACHABLE = 1 << 29;

/** Where to align a read: on the diagonals `first` to `last`, and within the record from `start` to `end`. */
export interface Bounds {
  first: number;
  last: number;
  start: number;
  end: number;
}

/**
 * The table of edit distances along a few neighbouring diagonals (Ukkonen, 1985). For a short read, filling it
 * takes less time than a general search needs to prepare its pattern.
 *
 * Row i holds the least cost of aligning the read from base i on, for each diagonal. An unreachable cell stands
 * at either side of each row.
 */
export class Band {
  readonly #bases: Uint8Array;
  readonly #words: DataView;
  readonly #costs = new Int32Array(MAX_CELLS);
  #first = 0;
  #width = 0;
  /** The first cell of the row in which nothing is left of the read. */
  #lastRow = 0;

  constructor(bases: Uint8Array) {
    this.#bases = bases;
    this.#words = wordsOf(bases);
  }

  /** Whether there is room for a read on so many diagonals. */
  static fits(read: Uint8Array, diagonals: number): boolean {
    return (read.length + 1) * (diagonals + 2) <= MAX_CELLS;
  }

  /**
   * Whether the table could hold a distance within `limit`, which it mostly does not. For each number of edits, this
   * keeps only how far the read gets on each diagonal (Landau and Vishkin, 1989). It ignores the ends of records.
   */
  mayAlign({ read, words }: Strand, first: number, last: number, limit: number): boolean {
    const bases = this.#bases;
    const reach = this.#costs;
    const m = read.length;
    for (let cell = last - first + 1; cell >= 0; cell--) reach[cell] = -1;
    for (let edits = 0; edits <= limit; edits++) {
      for (let diagonal = first, cell = 0, before = -1; diagonal <= last; diagonal++, cell++) {
        let i = Math.max(before, reach[cell] + 1, reach[cell + 1] + 1);
        const stop = diagonal + i < 0 ? i : Math.min(m, bases.length - diagonal);
        if (i < stop) i += commonLength(words, i, this.#words, diagonal + i, stop - i);
        if (i >= m) return true;
        before = reach[cell];
        reach[cell] = i;
      }
    }
    return false;
  }

  /** Fills the table, and returns the least distance. It stops at the first row that is past `limit` throughout. */
  fill(read: Uint8Array, { first, last, start, end }: Bounds, limit: number): number {
    const bases = this.#bases;
    const costs = this.#costs;
    const m = read.length;
    const width = last - first + 3;
    this.#first = first;
    this.#width = width;
    this.#lastRow = m * width;
    let least = 0;
    for (let i = m; i >= 0 && least >> EDIT_BITS <= limit; i--) {
      let cell = (i + 1) * width - 1;
      costs[cell--] = least = UNREACHABLE;
      for (let position = last + i; position >= first + i; position--) {
        let cost = UNREACHABLE;
        if (position >= start && position <= end) {
          cost = i === m ? 0 : costs[cell + width - 1] + GAP;
          if (i < m && position < end) {
            const paired = costs[cell + width] + (read[i] === bases[position] ? 0 : MISMATCH);
            cost = Math.min(cost, paired, costs[cell + 1] + GAP);
          }
        }
        costs[cell--] = cost;
        least = Math.min(least, cost);
      }
      costs[cell] = UNREACHABLE;
    }
    return least >> EDIT_BITS;
  }

  /** Once the table is full, the best alignment from `start`, if it is within `limit`. */
  alignmentFrom(start: number, limit: number, reverse: boolean): Alignment | undefined {
    const cell = 1 + start - this.#first;
    const cost = this.#costs[cell];
    const distance = cost >> EDIT_BITS;
    if (distance > limit) return undefined;
    return { reverse, start, distance, gaps: cost & (MISMATCH - 1), cigar: this.#cigarFrom(cell) };
  }

  /** Takes a gap whenever one is as cheap as a pair, which puts the gaps furthest left. */
  #cigarFrom(cell: number): string {
    const width = this.#width;
    const costs = this.#costs;
    let cigar = '';
    let operation = 'M';
    let length = 0;
    while (cell < this.#lastRow) {
      const afterGap = costs[cell] - GAP;
      const next = costs[cell + width - 1] === afterGap ? 'I' : costs[cell + 1] === afterGap ? 'D' : 'M';
      if (next !== operation) {
        if (length > 0) cigar += length + operation;
        operation = next;
        length = 0;
      }
      length++;
      cell += next === 'M' ? width : next === 'I' ? width - 1 : 1;
    }
    return cigar + length + operation;
  }
}
