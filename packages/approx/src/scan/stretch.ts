import type { Sequence } from '@stralg/core';
import { countUpTo } from '@stralg/internal/binary-search';
import { hasWide, readCharacters } from '../characters.js';
import { type Pattern, renameWide } from '../pattern.js';
import { fits } from '../places.js';

/** The rows of the pattern that a slide can pass in one step. */
const BLOCK = 32;

/** A stretch of the text, as symbols that are compared with the pattern's. An index counts its characters. */
export class Stretch {
  readonly symbols: number[];
  /** The offset at each index, if surrogate pairs make them differ. */
  readonly #offsets: number[] | undefined;
  /** How many symbols the slides have passed. */
  #slid = 0;
  /** By index, the name of a block of the pattern that is known to match there, or 0. */
  #matched: Int32Array | undefined;

  /** Reads up to `count` characters from the offset `from` on. */
  constructor(
    text: Sequence,
    readonly pattern: Pattern,
    readonly from: number,
    count: number,
  ) {
    const characters = readCharacters(text, from, count);
    const wide = hasWide(text, characters);
    this.symbols = wide ? renameWide(pattern, characters) : characters;
    if (!wide || typeof text !== 'string') return;
    const offsets = (this.#offsets = [from]);
    characters.forEach((character, i) => offsets.push(offsets[i] + (character > 0xffff ? 2 : 1)));
  }

  offsetAt(index: number): number {
    return this.#offsets ? this.#offsets[index] : this.from + index;
  }

  /** The index of the character that holds an offset. */
  indexAt(offset: number): number {
    return this.#offsets ? countUpTo(this.#offsets, offset) - 1 : offset - this.from;
  }

  /** The Hamming distance from the pattern to the symbols at an index; some number above `limit` if it is above that. */
  mismatches(index: number, limit: number): number {
    const m = this.pattern.symbols.length;
    if (index + m > this.symbols.length) return limit + 1;
    let found = 0;
    for (let row = 0; found <= limit && (row = this.slide(row, index)) < m; row++) found++;
    return found;
  }

  /** With the pattern laid at an index, the first row from `row` on that does not match. */
  slide(row: number, index: number): number {
    const { symbols } = this;
    const pattern = this.pattern.symbols;
    const end = Math.min(pattern.length, symbols.length - index);
    // Only periodic text is passed many times over, and only there does remembering blocks pay.
    const byBlocks = this.#slid > 4 * symbols.length && end - row > 2 * BLOCK;
    const first = row;
    while (row < end && fits(pattern[row], symbols[index + row]))
      if (++row % BLOCK === 0 && byBlocks) row = this.#passBlocks(row, index, end);
    if (!byBlocks) this.#slid += row - first;
    return row;
  }

  /** Passes whole blocks that match. Equal blocks share a name, so each is compared with a place of the text once. */
  #passBlocks(row: number, index: number, end: number): number {
    const { symbols, pattern } = this;
    const matched = (this.#matched ??= new Int32Array(symbols.length));
    const names = (pattern.blockNames ??= nameBlocks(pattern));
    for (let block = row / BLOCK; row + BLOCK <= end; row += BLOCK, block++) {
      if (matched[index + row] === names[block]) continue;
      for (let i = row; i < row + BLOCK; i++) if (!fits(pattern.symbols[i], symbols[index + i])) return i;
      matched[index + row] = names[block];
    }
    return row;
  }
}

function nameBlocks({ characters }: Pattern): Int32Array {
  const names = new Map<string, number>();
  return new Int32Array(Math.floor(characters.length / BLOCK)).map((_, block) => {
    const content = characters.slice(block * BLOCK, (block + 1) * BLOCK).join();
    if (!names.has(content)) names.set(content, block + 1);
    return names.get(content)!;
  });
}
