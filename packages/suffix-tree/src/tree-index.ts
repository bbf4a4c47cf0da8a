import {
  extractSpan,
  iterate,
  type SameKind,
  type Sequence,
  type SequenceKind,
  type Units,
} from '@stralg/core';
import { lcpArray, suffixArray } from '@stralg/suffix-array';
import { ascending, type Engine, only } from './engine.js';
import { patternOfKind } from './text.js';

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
  readonly #engine: Engine;

  /** @internal */
  constructor(kind: SequenceKind, engine: Engine) {
    this.#kind = kind;
    this.#engine = engine;
  }

  /** The type of the text. */
  get kind(): SequenceKind {
    return this.#kind;
  }

  /** The text without a copy; for a string, its code units. Do not write to it. */
  get units(): Units {
    return this.#engine.text;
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

  /** The start of every occurrence, ascending. Sorting z of them takes O(z log z) time. */
  findAll(pattern: Sequence): number[] {
    const sought = this.checkPattern(pattern);
    return sought.length > 0 ? ascending(this.#engine.occurrences(sought)) : [];
  }

  /** The start of every occurrence, lazily and in the tree's own order. */
  matches(pattern: Sequence): IterableIterator<number> {
    const sought = this.checkPattern(pattern);
    return iterate(sought.length > 0 ? this.#engine.occurrences(sought) : only());
  }

  /** The number of occurrences. A default {@link SuffixTree} knows it at once; the others visit each. */
  count(pattern: Sequence): number {
    const sought = this.checkPattern(pattern);
    return sought.length > 0 ? this.#engine.count(sought) : 0;
  }

  /** Whether the pattern occurs. */
  has(pattern: Sequence): boolean {
    const sought = this.checkPattern(pattern);
    return sought.length > 0 && this.#engine.has(sought);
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
    const parts = { text: this.units.byteLength, ...this.#engine.parts() };
    return { total: Object.values(parts).reduce((sum, bytes) => sum + bytes), ...parts };
  }

  /** @internal */
  protected checkPattern(pattern: Sequence): Sequence {
    return patternOfKind(this.kind, pattern);
  }
}
