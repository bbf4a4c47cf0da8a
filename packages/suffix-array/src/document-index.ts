/* eslint prefer-rest-params: off -- Queries look at arguments that they do not declare, to refuse options. */
import {
  BitVector,
  checkInteger,
  checkResultSize,
  checkStored,
  extractSpan,
  joinDocuments,
  type JoinedDocuments,
  kindOf,
  MAX_MATCHES,
  MAX_OFFSETS,
  packSections,
  type SameKind,
  type Sequence,
  SEQUENCE_KINDS,
  type SequenceKind,
  unpackSections,
} from '@stralg/core';
import { countUpTo } from '@stralg/internal/binary-search';
import type { Bytes } from '@stralg/internal/bytes';
import { checkWorkOptions, refuseQueryOptions } from '@stralg/internal/index-options';
import { checkOptions } from '@stralg/internal/options';
import { stage } from '@stralg/internal/progress';
import { checkSpan, MAX_LENGTH } from './checks.js';
import { suffixArray } from './constructions/default-path.js';
import { countNext, longestOccurring, type NextCount } from './continuations.js';
import { storedTextKind } from './kinds.js';
import { eachRank, sortedOffsets } from './offsets.js';
import { construct, type IndexOptions, type RepeatedSpanOptions, type RepeatOptions } from './options.js';
import { PatternReader } from './pattern-reader.js';
import type { RankRange } from './range-searches.js';
import { listSpans, type Span } from './repeats/repeated-spans.js';
import { listRepeats } from './repeats/repeats.js';
import type { Source } from './repeats/shared-prefixes.js';
import { SortedSuffixes } from './sorted-suffixes.js';

const FORMAT = { kind: 'DocumentIndex', version: 1 };

/** A place in one of many documents. */
export interface DocumentMatch {
  /** The document's number, counted from 0 in the order given. */
  document: number;
  /** The offset within that document. */
  start: number;
}

/** A span of one of many documents. */
export interface DocumentSpan extends DocumentMatch, Span {}

/** A passage that occurs more than once in a set of documents. */
export interface DocumentRepeat {
  /** Its number of units. */
  length: number;
  /** Where it occurs, by document and then by start. */
  places: DocumentMatch[];
}

/** What `fromBytes` hands to the constructor in place of documents. */
class Loaded {
  constructor(
    readonly corpus: JoinedDocuments,
    readonly sorted: SortedSuffixes,
  ) {}
}

/**
 * An index of many documents, in which no match spans two. It is a {@link SuffixArray} of the documents joined,
 * with the same costs. Each of d documents adds about 10 bytes, and placing a match takes O(log d) time.
 *
 * @example
 * ```ts
 * const index = new DocumentIndex(['ox', '', 'a box of oxen']);
 * index.findAll('box'); // => [{ document: 2, start: 2 }]
 * index.documentsWith('ox'); // => [0, 2]
 * ```
 */
export class DocumentIndex<Text extends Sequence = Sequence> {
  /** The type of the documents, which patterns must have too. With no documents, any pattern finds nothing. */
  readonly kind: SequenceKind;
  /** The number of units in all documents together. */
  readonly length: number;
  /** The number of documents, empty ones included. */
  readonly documentCount: number;
  readonly #corpus: JoinedDocuments;
  readonly #sorted: SortedSuffixes;
  readonly #patterns: PatternReader;

  /**
   * Copies and indexes documents of one type, in time linear in their total length.
   *
   * @throws RangeError if their units and their number add up to more than 2^31 - 1.
   */
  constructor(documents: Iterable<Text>, options: IndexOptions = {}) {
    const { corpus, sorted } = documents instanceof Loaded ? documents : build(documents, options);
    this.kind = corpus.kind;
    this.documentCount = corpus.starts.length - 1;
    this.length = corpus.units.length - this.documentCount;
    this.#corpus = corpus;
    this.#sorted = sorted;
    this.#patterns = new PatternReader(corpus.kind);
  }

  /**
   * Opens what {@link DocumentIndex.toBytes} wrote, checking it in O(n) time. The index is a view of `bytes`,
   * which may be shared between threads and must not change.
   *
   * @throws FormatError naming the cause.
   */
  static fromBytes(bytes: Uint8Array): DocumentIndex {
    const sections = unpackSections(FORMAT, bytes);
    const [kind, separator] = sections.next(Uint32Array);
    const starts = sections.next(Uint32Array);
    const sorted = SortedSuffixes.read(sections);
    const { units } = sorted;
    const endsDocument = (start: number, i: number): boolean =>
      i === 0 ? start === 0 : start > starts[i - 1] && units[start - 1] === separator;
    checkStored(starts[starts.length - 1] === units.length && starts.every(endsDocument), 'document starts');
    const corpus = { kind: storedTextKind(kind), units, separator, starts };
    return new DocumentIndex<Sequence>(new Loaded(corpus, sorted) as never);
  }

  /**
   * The index and its documents in stralg's stored format. O(n).
   *
   * @throws RangeError if that would take 4 GiB.
   */
  toBytes(): Bytes {
    const { kind, separator, starts } = this.#corpus;
    const header = Uint32Array.of(SEQUENCE_KINDS.indexOf(kind), separator);
    return packSections(FORMAT, [header, starts, ...this.#sorted.sections()]);
  }

  /**
   * Every occurrence, by document and then by start.
   *
   * @throws RangeError if there are more than 2^24.
   */
  findAll(pattern: Sequence): DocumentMatch[] {
    if (arguments.length > 1) refuseQueryOptions('findAll', arguments);
    return this.#places(this.#range(pattern), this.#sorted.suffixes);
  }

  /** Every occurrence, lazily, in the order of the suffixes. */
  matches(pattern: Sequence): IterableIterator<DocumentMatch> {
    if (arguments.length > 1) refuseQueryOptions('matches', arguments);
    return eachRank(this.#range(pattern), (rank) => this.#place(this.#sorted.suffixes[rank]));
  }

  /** The number of occurrences, in time that does not depend on it. */
  count(pattern: Sequence): number {
    if (arguments.length > 1) refuseQueryOptions('count', arguments);
    const { start, end } = this.#range(pattern);
    return end - start;
  }

  /** Whether any document has the pattern. */
  has(pattern: Sequence): boolean {
    if (arguments.length > 1) refuseQueryOptions('has', arguments);
    return this.count(pattern) > 0;
  }

  /**
   * The numbers of the documents that have the pattern, ascending. It visits each occurrence once.
   *
   * @throws RangeError if there are more than 2^26 such documents.
   */
  documentsWith(pattern: Sequence): number[] {
    if (arguments.length > 1) refuseQueryOptions('documentsWith', arguments);
    const { start, end } = this.#range(pattern);
    const { suffixes } = this.#sorted;
    // A bit for every document would cost a rare pattern more than its search.
    if (end - start < this.documentCount / 256) {
      const documents = sortedOffsets({ start, end }, (rank) => documentAt(this.#corpus, suffixes[rank]));
      return documents.filter((document, i) => document !== documents[i - 1]);
    }
    const found = new BitVector(this.documentCount);
    for (let rank = start; rank < end; rank++) found.set(documentAt(this.#corpus, suffixes[rank]));
    const documents: number[] = [];
    for (let document = 0; document < found.length; document++)
      if (found.get(document)) checkResultSize(documents.push(document), MAX_OFFSETS);
    return documents;
  }

  /** As {@link SuffixArray.nextCounts}. Nothing follows the end of a document. */
  nextCounts(pattern: Sequence): NextCount[] {
    if (arguments.length > 1) refuseQueryOptions('nextCounts', arguments);
    const sought = this.#readerFor(pattern).convert(pattern);
    return countNext(this.#sorted, this.#range(sought), sought.length, this.#corpus.separator);
  }

  /** As {@link SuffixArray.longestSuffix}. The suffix must occur within one document. */
  longestSuffix(context: Sequence): number {
    if (arguments.length > 1) refuseQueryOptions('longestSuffix', arguments);
    const sought = this.#readerFor(context).convert(context);
    return longestOccurring(sought.length, (start) => this.#range(sought, start));
  }

  /**
   * The number of units in a document.
   *
   * @throws RangeError if there is no such document.
   */
  documentLength(document: number): number {
    const { starts } = this.#corpus;
    checkInteger('document', document, 0, this.documentCount - 1);
    return starts[document + 1] - starts[document] - 1;
  }

  /**
   * A copy of a document from `start` to `end`, of the documents' own kind.
   *
   * @throws RangeError if there is no such document, or that span is not within it.
   */
  extract(document: number, start = 0, end: number = this.documentLength(document)): SameKind<Text> {
    checkSpan(start, end, this.documentLength(document));
    const { kind, units, starts } = this.#corpus;
    return extractSpan(kind, units, starts[document] + start, starts[document] + end) as SameKind<Text>;
  }

  /**
   * What the function {@link repeats} finds, within documents and between them. No passage spans two.
   *
   * @example
   * ```ts
   * const [longest] = new DocumentIndex(['to be', 'not to be']).repeats(3);
   * longest.places; // => [{ document: 0, start: 0 }, { document: 1, start: 4 }]
   * ```
   */
  repeats(minLength: number, options: RepeatOptions = {}): IterableIterator<DocumentRepeat> {
    checkOptions(options, arguments.length > 2);
    return listRepeats(this.#source(), minLength, options, (length, ranks, suffixes) => ({
      length,
      places: this.#places(ranks, suffixes),
    }));
  }

  /** What the function {@link repeatedSpans} finds, within documents and between them. No span joins two. */
  repeatedSpans(minLength: number, options: RepeatedSpanOptions = {}): DocumentSpan[] {
    checkOptions(options, arguments.length > 2);
    return listSpans(this.#source(), minLength, options).map((span) => {
      const { document, start } = this.#place(span.start);
      return { document, start, end: start + span.end - span.start };
    });
  }

  #source(): Source {
    return { ...this.#corpus, suffixes: this.#sorted.suffixes };
  }

  #readerFor(pattern: Sequence): PatternReader {
    return this.documentCount > 0 ? this.#patterns : new PatternReader(kindOf(pattern, 'pattern'));
  }

  #range(pattern: Sequence, from?: number): RankRange {
    const patterns = this.#readerFor(pattern);
    const units = patterns.read(pattern, from);
    const { start, end } = patterns;
    const { separator } = this.#corpus;
    for (let i = start; i < end; i++) if (units[i] === separator) return { start: 0, end: 0 };
    return this.#sorted.range(units, start, end);
  }

  #place(offset: number): DocumentMatch {
    const document = documentAt(this.#corpus, offset);
    return { document, start: offset - this.#corpus.starts[document] };
  }

  #places(ranks: RankRange, suffixes: Uint32Array): DocumentMatch[] {
    checkResultSize(ranks.end - ranks.start, MAX_MATCHES);
    return sortedOffsets(ranks, (rank) => suffixes[rank]).map((offset) => this.#place(offset));
  }
}

function build(documents: Iterable<Sequence>, options: IndexOptions): Loaded {
  checkOptions(options);
  const progress = checkWorkOptions('DocumentIndex', options, ['build']);
  const corpus = joinDocuments(documents, MAX_LENGTH);
  progress(0.05);
  const suffixes = construct(options.build ?? suffixArray, corpus.units, stage(progress, 0.05, 0.9));
  const sorted = new SortedSuffixes(corpus.units, suffixes);
  progress(1);
  return new Loaded(corpus, sorted);
}

/** The document that an offset of the joined text lies in. O(log d) for d documents. */
function documentAt({ starts }: JoinedDocuments, offset: number): number {
  return countUpTo(starts, offset) - 1;
}
