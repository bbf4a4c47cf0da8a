/* eslint prefer-rest-params: off -- Queries look at arguments that they do not declare, to refuse options. */
import {
  checkInteger,
  checkStored,
  type SameKind,
  type Sequence,
  type SequenceKind,
  type Units,
} from '@stralg/core';
import type { Bytes } from '@stralg/internal/bytes';
import { refuseQueryOptions } from '@stralg/internal/index-options';
import { checkSpan } from '../checks.js';
import { allocate, asKind } from '../kinds.js';
import { eachRank, sortedOffsets } from '../offsets.js';
import { PatternReader } from '../pattern-reader.js';
import type { RankRange } from '../range-searches.js';
import { type FmIndexOptions, FmParts, type Transform } from './fm-parts.js';
import { KnownEndings } from './known-endings.js';

/** How many walks `extract` keeps under way. */
const WALKS = 8;
/** The longest string that `extract` puts together in a plain array, which is much quicker to make and to read. */
const SHORT_STRING = 1024;

/**
 * A row's index in the last column, which leaves out the primary row. The sign bit stands in for a branch on
 * `row > primary`, which no processor could predict.
 */
const indexOf = (row: number, primary: number): number => row - ((primary - row) >>> 31);

/**
 * A compressed index that replaces its text: a genome takes under a byte per base. It holds the Burrows-Wheeler
 * transform, in which one step puts a symbol in front of a pattern, so a search runs backwards through it.
 *
 * Its rows are the suffixes in order, from the empty one in row 0 to the largest in row `length`. A step takes
 * O(log σ) time for σ distinct symbols, on average over the text's. Counting takes 2m steps, and placing a
 * match fewer than `sampleRate`. Ferragina and Manzini, "Opportunistic data structures with applications", 2000.
 *
 * @example
 * ```ts
 * const index = new FmIndex('mississippi');
 * index.findAll('issi'); // => [1, 4]
 * index.extract(7, 11); // => 'ippi'
 * ```
 */
export class FmIndex<Text extends Sequence = Sequence> {
  /** The type of the text, which patterns must have too. */
  readonly kind: SequenceKind;
  /** The number of units in the text. */
  readonly length: number;
  /** The distinct units of the text, ascending, not to be changed. */
  readonly symbols: Uint32Array;
  /** Whether it has the table of the reversed text, which {@link FmIndex.stepReversed} needs. */
  readonly reversed: boolean;
  readonly #parts: FmParts;
  readonly #patterns: PatternReader;
  readonly #endings: KnownEndings;

  /**
   * Indexes a text in O(n log σ) time, and keeps no reference to it.
   *
   * @throws RangeError if it has more than 2^31 - 1 units, or its table would be too large.
   */
  constructor(text: Text, options: FmIndexOptions = {}) {
    const parts = text instanceof FmParts ? text : FmParts.build(text, options);
    this.kind = parts.kind;
    this.length = parts.length;
    this.symbols = parts.alphabet.symbols;
    this.reversed = parts.reverse !== undefined;
    this.#parts = parts;
    this.#patterns = new PatternReader(parts.kind);
    this.#endings = new KnownEndings(parts.alphabet, parts.length);
  }

  /**
   * Opens what {@link FmIndex.toBytes} wrote, checking it in linear time. The index is a view of `bytes`, which
   * may be shared between threads and must not change.
   *
   * @throws FormatError naming the cause.
   */
  static fromBytes(bytes: Uint8Array): FmIndex {
    return new FmIndex<Sequence>(FmParts.fromBytes(bytes) as never);
  }

  /**
   * The index in stralg's stored format, in linear time.
   *
   * @throws RangeError if that would take 4 GiB.
   */
  toBytes(): Bytes {
    return this.#parts.toBytes();
  }

  /**
   * One step of backward search, C + O. If the rows from `start` to `end` begin with some pattern, those from
   * `step(symbol, start)` to `step(symbol, end)` begin with `symbol` and then that pattern. A search sets out
   * from all rows: 0 to `length + 1`.
   *
   * @param symbol - A unit. For one that is not in the text the result is 0, so the range becomes empty.
   * @example
   * ```ts
   * const index = new FmIndex('banana');
   * const n = 'n'.charCodeAt(0);
   * [index.step(n, 0), index.step(n, index.length + 1)]; // => [5, 7]
   * ```
   */
  step(symbol: number, row: number): number {
    return this.#step(this.#parts.forward, symbol, row);
  }

  /**
   * {@link FmIndex.step} in the rows of the reversed text, which thus adds a symbol to the end of a pattern. It
   * tells how often the pattern occurs; these rows cannot be located.
   *
   * @throws RangeError unless the index was built with `reversed: true`.
   */
  stepReversed(symbol: number, row: number): number {
    const { reverse } = this.#parts;
    if (!reverse) throw new RangeError('stepReversed needs an index built with { reversed: true }');
    return this.#step(reverse, symbol, row);
  }

  /**
   * The rows that begin with a pattern, or with its units from `start` to `end`. Where a string stands for its
   * UTF-8 bytes, those two count bytes.
   */
  range(pattern: Sequence, start?: number, end?: number): RankRange {
    const units = this.#patterns.read(pattern, start, end);
    const { start: from, end: to } = this.#patterns;
    if (from === to) return { start: 0, end: 0 };
    const { rows, length } = this.#endings;
    const ending = to - length;
    const at = ending < from ? -1 : this.#endings.placeOf(units, ending);
    if (at < 0) return this.#narrow(0, this.length + 1, units, from, to);
    if (rows[at + 1] === 0) {
      const known = this.#narrow(0, this.length + 1, units, ending, to);
      rows[at] = known.start;
      rows[at + 1] = known.end;
    }
    return this.#narrow(rows[at], rows[at + 1], units, from, ending);
  }

  /** Backward search: puts `units[from..to)` before the pattern whose rows are from `low` to `high`. */
  #narrow(low: number, high: number, units: Units, from: number, to: number): RankRange {
    const { alphabet, forward } = this.#parts;
    const { table, primary } = forward;
    for (let i = to - 1; i >= from && low < high; i--) {
      const symbol = alphabet.rankOf(units[i]);
      if (symbol < 0) return { start: 0, end: 0 };
      if (high - low > 1) {
        low = table.step(symbol, indexOf(low, primary));
        high = table.step(symbol, indexOf(high, primary));
      } else {
        // Only one row is left, as it soon is of a long pattern: one step tells whether it goes on matching.
        if (low === primary) return { start: 0, end: 0 };
        low = table.follow(indexOf(low, primary));
        high = low + Number(table.symbol === symbol);
      }
    }
    return { start: low, end: high };
  }

  /** The offset of a row's suffix, found by stepping back to a suffix that was sampled. */
  locate(row: number): number {
    checkInteger('row', row, 0, this.length);
    const { samples, forward } = this.#parts;
    const { table, primary } = forward;
    let steps = 0;
    let offset = samples.offsetOf(row);
    while (offset < 0 && ++steps < samples.rate) {
      row = table.follow(indexOf(row, primary));
      offset = samples.offsetOf(row);
    }
    // Loading cannot tell that the rows form one cycle, short of walking them all.
    checkStored(offset >= 0 && offset + steps <= this.length, 'samples');
    return offset + steps;
  }

  /**
   * The start of every occurrence, ascending.
   *
   * @throws RangeError if there are more than 2^26.
   */
  findAll(pattern: Sequence): number[] {
    if (arguments.length > 1) refuseQueryOptions('findAll', arguments);
    return sortedOffsets(this.range(pattern), (row) => this.locate(row));
  }

  /** The start of every occurrence, lazily, in the order of the suffixes. */
  matches(pattern: Sequence): IterableIterator<number> {
    if (arguments.length > 1) refuseQueryOptions('matches', arguments);
    return eachRank(this.range(pattern), (row) => this.locate(row));
  }

  /** The number of occurrences, in time that does not depend on it. */
  count(pattern: Sequence): number {
    if (arguments.length > 1) refuseQueryOptions('count', arguments);
    const { start, end } = this.range(pattern);
    return end - start;
  }

  /** Whether the pattern occurs. */
  has(pattern: Sequence): boolean {
    if (arguments.length > 1) refuseQueryOptions('has', arguments);
    return this.count(pattern) > 0;
  }

  /**
   * The text from `start` to `end`, of its own kind. It takes a step for each unit, and fewer than `sampleRate`
   * more to get there. The first call makes a table of the samples' rows, with 4 bytes for each.
   *
   * @throws RangeError if that span is not within the text.
   */
  extract(start = 0, end: number = this.length): SameKind<Text> {
    checkSpan(start, end, this.length);
    if (this.kind === 'string' && end - start <= SHORT_STRING)
      return String.fromCharCode(...this.#read(start, end, new Array<number>(end - start))) as SameKind<Text>;
    return asKind(this.kind, this.#read(start, end, allocate(this.kind, end - start))) as SameKind<Text>;
  }

  /** Fills `units` with the text from `start` to `end`, and returns it. */
  #read<Target extends Units | number[]>(start: number, end: number, units: Target): Target {
    const { symbols, length } = this;
    const { samples, forward } = this.#parts;
    const { table, primary } = forward;
    const { rate } = samples;
    const lastSample = start < end ? Math.ceil(end / rate) : 0;
    // Each sample starts a walk back to the one before it. Several take turns, so that their cache misses overlap.
    for (let first = Math.floor(start / rate) + 1; first <= lastSample; first += WALKS) {
      const rows: number[] = [];
      for (let sample = first; sample < first + WALKS && sample <= lastSample; sample++)
        rows.push(samples.rowOf(sample));
      for (let steps = 1; steps <= rate; steps++) {
        for (let walk = 0, offset = first * rate - steps; walk < rows.length; walk++, offset += rate) {
          if (offset < start || offset >= length) continue;
          checkStored(rows[walk] !== primary, 'samples');
          rows[walk] = table.follow(indexOf(rows[walk], primary));
          if (offset < end) units[offset - start] = symbols[table.symbol];
        }
      }
    }
    return units;
  }

  #step({ table, primary }: Transform, symbol: number, row: number): number {
    checkInteger('row', row, 0, this.length + 1);
    const rank = this.#parts.alphabet.rankOf(checkInteger('symbol', symbol));
    return rank < 0 ? 0 : table.step(rank, indexOf(row, primary));
  }
}
