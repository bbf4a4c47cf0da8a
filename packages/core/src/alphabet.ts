import { kindOf, type Sequence, type Units } from './sequence.js';
import { allocateUnits, toUnits } from './units.js';

/** Symbols below this are ranked by a table, and the others by binary search. */
const TABLE_LIMIT = 1 << 20;

/**
 * The distinct symbols of a text, ranked 0, 1, 2, ... in their own order. Remapping a text to ranks keeps the
 * order of its suffixes, and lets tables have a row per symbol that occurs, not per symbol possible.
 *
 * @example
 * ```ts
 * new Alphabet('gattaca').remap('tag'); // => Uint8Array.of(3, 0, 2)
 * ```
 */
export class Alphabet {
  /** The symbols, ascending: `symbols[rank]` is the inverse of {@link Alphabet.rankOf}. */
  readonly symbols: Uint32Array;
  /** Rank + 1 by symbol, 0 where absent. It is empty when the symbols are too sparse for a table. */
  readonly #table: Uint32Array;

  /** Takes O(n) time, or O(n log n) if symbols are 32-bit values far larger than n. */
  constructor(text: Sequence) {
    kindOf(text);
    const units = toUnits(text);
    let largest = 0;
    for (let i = 0; i < units.length; i++) if (units[i] > largest) largest = units[i];

    const table = new Uint32Array(largest < Math.max(TABLE_LIMIT, units.length) ? largest + 1 : 0);
    let size = 0;
    if (table.length > 0) {
      for (let i = 0; i < units.length; i++) table[units[i]] = 1;
      for (let symbol = 0; symbol <= largest; symbol++) if (table[symbol]) table[symbol] = ++size;
      this.symbols = new Uint32Array(size);
      for (let symbol = 0; symbol <= largest; symbol++)
        if (table[symbol]) this.symbols[table[symbol] - 1] = symbol;
    } else {
      const sorted = new Uint32Array(units).sort();
      for (let i = 0; i < sorted.length; i++)
        if (i === 0 || sorted[i] !== sorted[size - 1]) sorted[size++] = sorted[i];
      this.symbols = sorted.slice(0, size);
    }
    this.#table = table;
  }

  /** The number of distinct symbols. */
  get size(): number {
    return this.symbols.length;
  }

  /** The rank of a symbol, or -1 if it is not in the alphabet. O(1), or O(log size) for sparse symbols. */
  rankOf(symbol: number): number {
    const table = this.#table;
    if (table.length > 0) return (table[symbol] ?? 0) - 1;
    const symbols = this.symbols;
    let low = 0;
    for (let high = symbols.length; low < high;) {
      const middle = low + ((high - low) >>> 1);
      if (symbols[middle] < symbol) low = middle + 1;
      else high = middle;
    }
    return symbols[low] === symbol ? low : -1;
  }

  /** A sequence as ranks, in the narrowest array that holds them; `undefined` if it has a foreign symbol. */
  remap(sequence: Sequence): Units | undefined {
    kindOf(sequence, 'sequence');
    const units = toUnits(sequence);
    const ranks = allocateUnits(units.length, this.size - 1);
    for (let i = 0; i < units.length; i++) {
      const rank = this.rankOf(units[i]);
      if (rank < 0) return undefined;
      ranks[i] = rank;
    }
    return ranks;
  }

  /**
   * The inverse of {@link Alphabet.remap}: the symbols of these ranks, in the narrowest array that holds any
   * symbol of the alphabet.
   *
   * @throws RangeError if a rank is not below `size`.
   */
  restore(ranks: Units): Units {
    const { symbols, size } = this;
    const units = allocateUnits(ranks.length, symbols[size - 1] ?? 0);
    for (let i = 0; i < ranks.length; i++) {
      if (ranks[i] >= size) throw new RangeError(`An alphabet of ${size} symbols has no rank ${ranks[i]}`);
      units[i] = symbols[ranks[i]];
    }
    return units;
  }
}
