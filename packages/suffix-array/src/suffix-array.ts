/* eslint prefer-rest-params: off -- Queries look at arguments that they do not declare, to refuse options. */
import {
  checkStored,
  extractSpan,
  kindOf,
  packSections,
  type SameKind,
  type Sequence,
  SEQUENCE_KINDS,
  type SequenceKind,
  type Units,
  unpackSections,
} from '@stralg/core';
import type { Bytes } from '@stralg/internal/bytes';
import { checkWorkOptions, refuseQueryOptions } from '@stralg/internal/index-options';
import { checkOptions } from '@stralg/internal/options';
import { stage } from '@stralg/internal/progress';
import { unitsOf } from './checks.js';
import { suffixArray } from './constructions/default-path.js';
import { countNext, longestOccurring, type NextCount } from './continuations.js';
import { storedTextKind } from './kinds.js';
import { eachRank, sortedOffsets } from './offsets.js';
import { construct, type IndexOptions } from './options.js';
import { PatternReader } from './pattern-reader.js';
import type { RankRange } from './range-searches.js';
import { SortedSuffixes } from './sorted-suffixes.js';

const FORMAT = { kind: 'SuffixArray', version: 1 };

/** What `fromBytes` hands to the constructor in place of a text. */
class Loaded {
  constructor(
    readonly kind: SequenceKind,
    readonly sorted: SortedSuffixes,
  ) {}
}

/**
 * The fastest index of one text. It takes 5 bytes per unit beside the text. A query takes O(m log n) time at
 * worst, and usually O(m): a table takes the pattern to a few ranks, which a binary search then tells apart.
 *
 * @example
 * ```ts
 * const index = new SuffixArray('mississippi');
 * index.findAll('issi'); // => [1, 4]
 * SuffixArray.fromBytes(index.toBytes()).count('s'); // => 4
 * ```
 */
export class SuffixArray<Text extends Sequence = Sequence> {
  /** The type of the text, which patterns must have too. */
  readonly kind: SequenceKind;
  /** The number of units in the text. */
  readonly length: number;
  /** The text's units, not to be changed. Those of a string are bytes if they all fit in one. */
  readonly units: Units;
  /** The offset of the suffix of each rank, not to be changed. */
  readonly suffixes: Uint32Array;
  readonly #sorted: SortedSuffixes;
  readonly #patterns: PatternReader;

  /**
   * Indexes a text in O(n) time. A typed array is kept by reference, and must not change afterwards.
   *
   * @throws RangeError if it has more than 2^31 - 1 units.
   */
  constructor(text: Text, options: IndexOptions = {}) {
    const { kind, sorted } = text instanceof Loaded ? text : build(text, options);
    this.kind = kind;
    this.length = sorted.units.length;
    this.units = sorted.units;
    this.suffixes = sorted.suffixes;
    this.#sorted = sorted;
    this.#patterns = new PatternReader(kind);
  }

  /**
   * Opens what {@link SuffixArray.toBytes} wrote, checking it in O(n) time. The index is a view of `bytes`,
   * which may be shared between threads and must not change.
   *
   * @throws FormatError naming the cause.
   */
  static fromBytes(bytes: Uint8Array): SuffixArray {
    const sections = unpackSections(FORMAT, bytes);
    const kind = storedTextKind(sections.next(Uint32Array)[0]);
    const sorted = SortedSuffixes.read(sections);
    const stored = kindOf(sorted.units);
    checkStored(kind === 'string' ? stored !== 'Uint32Array' : stored === kind, 'kind of text');
    return new SuffixArray<Sequence>(new Loaded(kind, sorted) as never);
  }

  /**
   * The index and its text in stralg's stored format. O(n).
   *
   * @throws RangeError if that would take 4 GiB.
   */
  toBytes(): Bytes {
    return packSections(FORMAT, [
      Uint32Array.of(SEQUENCE_KINDS.indexOf(this.kind)),
      ...this.#sorted.sections(),
    ]);
  }

  /**
   * The ranks in {@link SuffixArray.suffixes} of the suffixes that begin with a pattern, or with its units from
   * `start` to `end`. Where a string stands for its UTF-8 bytes, those two count bytes.
   */
  range(pattern: Sequence, start?: number, end?: number): RankRange {
    const units = this.#patterns.read(pattern, start, end);
    return this.#sorted.range(units, this.#patterns.start, this.#patterns.end);
  }

  /**
   * The start of every occurrence, ascending. Sorting k of them adds O(k log k).
   *
   * @throws RangeError if there are more than 2^26.
   */
  findAll(pattern: Sequence): number[] {
    if (arguments.length > 1) refuseQueryOptions('findAll', arguments);
    return sortedOffsets(this.range(pattern), (rank) => this.suffixes[rank]);
  }

  /** The start of every occurrence, lazily, in the order of the suffixes. */
  matches(pattern: Sequence): IterableIterator<number> {
    if (arguments.length > 1) refuseQueryOptions('matches', arguments);
    return eachRank(this.range(pattern), (rank) => this.suffixes[rank]);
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
   * The units that follow the pattern, each with how often it does: the commonest first, and among equals the least.
   * After the search, each distinct unit takes O(log k) time, where the pattern occurs k times.
   *
   * @example
   * ```ts
   * new SuffixArray('mississippi').nextCounts('i'); // => [{ symbol: 115, count: 2 }, { symbol: 112, count: 1 }]
   * ```
   */
  nextCounts(pattern: Sequence): NextCount[] {
    if (arguments.length > 1) refuseQueryOptions('nextCounts', arguments);
    const sought = this.#patterns.convert(pattern);
    return countNext(this.#sorted, this.range(sought), sought.length);
  }

  /**
   * The length, in the text's units, of the longest suffix of `context` that occurs. It takes O(log length) searches.
   *
   * @example
   * ```ts
   * new SuffixArray('mississippi').longestSuffix('a kiss'); // => 3
   * ```
   */
  longestSuffix(context: Sequence): number {
    if (arguments.length > 1) refuseQueryOptions('longestSuffix', arguments);
    const sought = this.#patterns.convert(context);
    return longestOccurring(sought.length, (start) => this.range(sought, start));
  }

  /**
   * A copy of the text from `start` to `end`, of the text's own kind.
   *
   * @throws RangeError if that span is not within the text.
   */
  extract(start = 0, end: number = this.length): SameKind<Text> {
    return extractSpan(this.kind, this.units, start, end) as SameKind<Text>;
  }
}

function build(text: Sequence, options: IndexOptions): Loaded {
  checkOptions(options);
  const progress = checkWorkOptions('SuffixArray', options, ['build']);
  const units = unitsOf(text);
  const suffixes = construct(options.build ?? suffixArray, units, stage(progress, 0, 0.9));
  const sorted = new SortedSuffixes(units, suffixes);
  progress(1);
  return new Loaded(kindOf(text), sorted);
}
