import { checkStored, type IntegerArray, type SectionReader, type Units } from '@stralg/core';
import { DigitVector } from './digit-vector.js';
import { type HuffmanShape, huffmanShape, MAX_SYMBOLS } from './huffman-shape.js';
import { firstRows, type OccurrenceTable } from './occurrence-table.js';

const MAX_DIGITS = 0xffff_ffff;

/** Where each node's digits start in the one vector, the root's first, and how many there are in all. */
function layOut({ root, weights }: HuffmanShape): { starts: Uint32Array; length: number } {
  const starts = new Uint32Array(root + 1);
  let length = 0;
  for (let node = root; node >= 0; node--) {
    starts[node] = length;
    for (let digit = 0; digit < 4; digit++) length += weights[4 * node + digit];
  }
  return { starts, length };
}

/**
 * The compact O table: a wavelet tree in the shape of a Huffman code with four digits. Each node has, for the
 * units below it in their order, the digit that says which child they go to. So size and time follow the
 * text's entropy, not its alphabet: a base of DNA takes one digit, and a letter of English two or three.
 *
 * Grossi, Gupta and Vitter, "High-order entropy-compressed text indexes", 2003.
 */
export class WaveletTree implements OccurrenceTable {
  symbol = 0;
  readonly #shape: HuffmanShape;
  readonly #digits: DigitVector;
  /**
   * By edge, what to add to its digit's rank to get the index in the child. A leaf counts as starting at its
   * symbol's first row, so the last edge gives C + O.
   */
  readonly #shifts: Int32Array;

  private constructor(counts: Uint32Array, shape: HuffmanShape, starts: Uint32Array, digits: DigitVector) {
    const rows = firstRows(counts);
    this.#shape = shape;
    this.#digits = digits;
    this.#shifts = shape.children.map(
      (child, edge) => (child < 0 ? rows[~child] : starts[child]) - digits.rank(edge & 3, starts[edge >>> 2]),
    );
  }

  /** Refuses a text with these symbol counts if its table would be too large. */
  static checkSize(counts: Uint32Array): void {
    if (counts.length > MAX_SYMBOLS)
      throw new RangeError(`An FM-index takes at most ${MAX_SYMBOLS} distinct symbols, not ${counts.length}`);
    const { length } = layOut(huffmanShape(counts));
    if (length > MAX_DIGITS)
      throw new RangeError(
        `An FM-index holds at most ${MAX_DIGITS} two-bit digits; this text needs ${length}`,
      );
  }

  static build(last: Units, counts: Uint32Array): WaveletTree {
    const shape = huffmanShape(counts);
    const { paths, pathStarts } = shape;
    const { starts, length } = layOut(shape);
    const digits = new DigitVector(length);
    const nextFree = starts.slice();
    for (let i = 0; i < last.length; i++) {
      for (let at = pathStarts[last[i]], end = pathStarts[last[i] + 1]; at < end; at++)
        digits.set(nextFree[paths[at] >>> 2]++, paths[at] & 3);
    }
    digits.finish();
    return new WaveletTree(counts, shape, starts, digits);
  }

  /** Checks that each node sends as many units down each edge as the counts say, so no step can leave the tree. */
  static read(sections: SectionReader, counts: Uint32Array): WaveletTree {
    checkStored(counts.length <= MAX_SYMBOLS, 'alphabet');
    const shape = huffmanShape(counts);
    const { starts, length } = layOut(shape);
    checkStored(length <= MAX_DIGITS, 'symbol counts');
    const digits = DigitVector.read(sections, length);
    const hasItsWeight = (weight: number, edge: number): boolean => {
      const node = edge >>> 2;
      const end = node > 0 ? starts[node - 1] : length;
      return digits.rank(edge & 3, end) - digits.rank(edge & 3, starts[node]) === weight;
    };
    checkStored(shape.weights.every(hasItsWeight), 'wavelet tree');
    return new WaveletTree(counts, shape, starts, digits);
  }

  step(symbol: number, index: number): number {
    const { paths, pathStarts } = this.#shape;
    for (let at = pathStarts[symbol], end = pathStarts[symbol + 1]; at < end; at++) {
      const edge = paths[at];
      index = (this.#shifts[edge] + this.#digits.rank(edge & 3, index)) | 0;
    }
    return index;
  }

  follow(index: number): number {
    const { root, children } = this.#shape;
    const digits = this.#digits;
    let node = root;
    do {
      index = digits.follow(index, this.#shifts, 4 * node);
      node = children[4 * node + digits.digit];
    } while (node >= 0);
    this.symbol = ~node;
    return index;
  }

  sections(): IntegerArray[] {
    return this.#digits.sections();
  }
}
