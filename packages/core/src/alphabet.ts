import { indexInSorted } from '@stralg/internal/binary-search';
import { kindOf, type Sequence, type Units } from './sequence.js';
import { allocateUnits, toUnits } from './units.js';
import { Vector } from './vector.js';

/** A table indexed by symbol repays its making if it has at most this many cells for each use. */
const CELLS_PER_USE = 8;

/** Past this size, a table may have only as many cells as the text has units. */
const LARGE_TABLE = 1 << 20;

/** The distinct symbols, ascending, by marking each in a table. */
function distinctByTable(units: Units, largest: number): Uint32Array {
  const occurs = new Uint8Array(largest + 1);
  for (let i = 0; i < units.length; i++) occurs[units[i]] = 1;
  const symbols = new Vector(Uint32Array);
  for (let symbol = 0; symbol <= largest; symbol++) if (occurs[symbol]) symbols.push(symbol);
  return symbols.view().slice();
}

/** The same by sorting, for symbols that are too sparse for a table. */
function distinctBySorting(units: Units): Uint32Array {
  const sorted = new Uint32Array(units).sort();
  let size = 0;
  for (let i = 0; i < sorted.length; i++)
    if (i === 0 || sorted[i] !== sorted[size - 1]) sorted[size++] = sorted[i];
  return sorted.slice(0, size);
}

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
  /** Rank + 1 by symbol, 0 where absent. It is made once there have been enough look-ups to repay it. */
  #table: Uint32Array | undefined;
  #lookUpsBeforeTable: number;

  /** Takes O(n) time, or O(n log n) if the symbols are far larger than n. */
  constructor(text: Sequence) {
    kindOf(text);
    const units = toUnits(text);
    const n = units.length;
    let largest = 0;
    for (let i = 0; i < n; i++) if (units[i] > largest) largest = units[i];

    const tableFits = largest < Math.max(LARGE_TABLE, n);
    this.#lookUpsBeforeTable = tableFits ? Math.floor(largest / CELLS_PER_USE) : Infinity;
    this.symbols = this.#lookUpsBeforeTable <= n ? distinctByTable(units, largest) : distinctBySorting(units);
  }

  /** The number of distinct symbols. */
  get size(): number {
    return this.symbols.length;
  }

  /** The rank of a symbol, or -1 if it is not in the alphabet. O(1), or O(log size) for sparse symbols. */
  rankOf(symbol: number): number {
    if (!this.#table && this.#lookUpsBeforeTable-- > 0) return indexInSorted(this.symbols, symbol);
    return ((this.#table ??= this.#makeTable())[symbol] ?? 0) - 1;
  }

  #makeTable(): Uint32Array {
    const table = new Uint32Array((this.symbols[this.size - 1] ?? 0) + 1);
    this.symbols.forEach((symbol, rank) => (table[symbol] = rank + 1));
    return table;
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
