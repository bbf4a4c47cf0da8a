/* eslint prefer-rest-params: off -- Queries look at arguments that they do not declare, to refuse options. */
import {
  checkResultSize,
  extractSpan,
  iterate,
  MAX_OFFSETS,
  type SameKind,
  type Sequence,
  type SequenceKind,
  type Units,
} from '@stralg/core';
import { refuseQueryOptions } from '@stralg/internal/index-options';
import { lcpArray, suffixArray } from '@stralg/suffix-array';
import type { Searchable } from '../structures/searchable.js';
import { patternOfKind } from '../text/input.js';
import { only, sortedOffsets } from '../traversal/cursor.js';

/** The bytes that a tree holds. The parts add up to the total, and their names depend on the layout. */
export interface MemoryUsage {
  /** All parts together. */
  total: number;
  /** The text. */
  text: number;
  /** Any other part, such as `innerNodes` or `leaves`. */
  [part: string]: number;
}

/**
 * The queries that all trees of one text share. Use it as a type; it is not made to be extended.
 *
 * A pattern of m units is found in m steps at most, each of which finds a child. A tree keeps a reference to a
 * typed array that is its text, so do not change that array.
 */
export abstract class TreeIndex<Text extends Sequence = Sequence> {
  readonly #kind: SequenceKind;
  readonly #structure: Searchable;

  /** @internal */
  constructor(kind: SequenceKind, structure: Searchable) {
    this.#kind = kind;
    this.#structure = structure;
  }

  /** The type of the text. */
  get kind(): SequenceKind {
    return this.#kind;
  }

  /** The text without a copy; for a string, its code units. Do not write to it. */
  get units(): Units {
    return this.#structure.text;
  }

  /** The number of units in the text. */
  get length(): number {
    return this.units.length;
  }

  /**
   * A copy of the text from `start` to `end`, of the text's own kind.
   *
   * @throws RangeError if that span is not within the text.
   */
  extract(start = 0, end: number = this.length): SameKind<Text> {
    return extractSpan(this.kind, this.units, start, end) as SameKind<Text>;
  }

  /**
   * The start of every occurrence, ascending. Sorting z of them takes O(z log z) time.
   *
   * @throws RangeError if there are more than 2^26.
   */
  findAll(pattern: Sequence): number[] {
    if (arguments.length > 1) refuseQueryOptions('findAll', arguments);
    const sought = this.checkPattern(pattern);
    // Counting repeats the descent, so it is left out where the text is too short to pass the limit.
    if (this.length > MAX_OFFSETS) checkResultSize(this.count(sought), MAX_OFFSETS);
    return sought.length > 0 ? sortedOffsets(this.#structure.occurrences(sought)) : [];
  }

  /** The start of every occurrence, lazily and in the tree's own order. */
  matches(pattern: Sequence): IterableIterator<number> {
    if (arguments.length > 1) refuseQueryOptions('matches', arguments);
    const sought = this.checkPattern(pattern);
    return iterate(sought.length > 0 ? this.#structure.occurrences(sought) : only());
  }

  /** The number of occurrences. A default {@link SuffixTree} knows it at once; the others visit each. */
  count(pattern: Sequence): number {
    if (arguments.length > 1) refuseQueryOptions('count', arguments);
    const sought = this.checkPattern(pattern);
    return sought.length > 0 ? this.#structure.count(sought) : 0;
  }

  /** Whether the pattern occurs. */
  has(pattern: Sequence): boolean {
    if (arguments.length > 1) refuseQueryOptions('has', arguments);
    const sought = this.checkPattern(pattern);
    return sought.length > 0 && this.#structure.has(sought);
  }

  /**
   * The starts of the suffixes in order, in O(n) time. A lazy or online tree lacks leaves to read them off, so it
   * sorts its text, and stays as it is.
   */
  suffixArray(): Uint32Array {
    return suffixArray(this.units);
  }

  /** By rank, how many units a suffix shares with the one before it, in O(n) time. The first entry is 0. */
  lcpArray(): Uint32Array {
    return lcpArray(this.units, this.suffixArray());
  }

  /** The bytes that the text and the nodes take now, by part. Tables for ancestor queries are not counted. */
  memoryUsage(): MemoryUsage {
    const parts = { text: this.units.byteLength, ...this.#structure.parts() };
    return { total: Object.values(parts).reduce((sum, bytes) => sum + bytes), ...parts };
  }

  /** @internal */
  protected checkPattern(pattern: Sequence): Sequence {
    return patternOfKind(this.kind, pattern);
  }
}
