import { checkStored, type IntegerArray, type SectionReader, type Units } from '@stralg/core';
import { firstRows, type OccurrenceTable } from './occurrence-table.js';

const MAX_SYMBOLS = 256;
/** Four bytes each, so 2 GiB. */
const MAX_ENTRIES = 0x2000_0000;

/** The textbook O table, with C added in: an entry for every symbol at every index. A step is one look-up. */
export class FullTable implements OccurrenceTable {
  symbol = 0;
  readonly #entries: Uint32Array;
  readonly #width: number;

  private constructor(entries: Uint32Array, width: number) {
    this.#entries = entries;
    this.#width = width;
  }

  /** Refuses a text of `n` units with these symbol counts if its table would be too large. */
  static checkSize(counts: Uint32Array, n: number): void {
    const entries = (n + 1) * counts.length;
    if (counts.length <= MAX_SYMBOLS && entries <= MAX_ENTRIES) return;
    throw new RangeError(
      `A full table takes at most ${MAX_SYMBOLS} symbols and ${MAX_ENTRIES} entries, ` +
        `not ${counts.length} and ${entries}: use the compact table`,
    );
  }

  static build(last: Units, counts: Uint32Array): FullTable {
    const width = counts.length;
    const entries = new Uint32Array((last.length + 1) * width);
    entries.set(firstRows(counts));
    for (let i = 0, at = width; i < last.length; i++, at += width) {
      for (let symbol = 0; symbol < width; symbol++) entries[at + symbol] = entries[at + symbol - width];
      entries[at + last[i]]++;
    }
    return new FullTable(entries, width);
  }

  /** Checks that each index counts one symbol, and that each symbol ends at its count. */
  static read(sections: SectionReader, counts: Uint32Array, n: number): FullTable {
    const width = counts.length;
    const entries = sections.next(Uint32Array);
    const spansItsRows = (row: number, symbol: number): boolean =>
      entries[symbol] === row && entries[n * width + symbol] === row + counts[symbol];
    checkStored(entries.length === (n + 1) * width && firstRows(counts).every(spansItsRows), 'O table');
    for (let at = width; at < entries.length; at += width) {
      let changes = 0;
      for (let i = at; i < at + width; i++) changes += Math.abs(entries[i] - entries[i - width]);
      checkStored(changes === 1, 'O table');
    }
    return new FullTable(entries, width);
  }

  step(symbol: number, index: number): number {
    return this.#entries[index * this.#width + symbol];
  }

  follow(index: number): number {
    const entries = this.#entries;
    const width = this.#width;
    let at = index * width;
    while (entries[at] === entries[at + width]) at++;
    this.symbol = at - index * width;
    return entries[at];
  }

  sections(): IntegerArray[] {
    return [this.#entries];
  }
}
