import {
  checkChoice,
  checkInteger,
  checkResultSize,
  extractSpan,
  isSurrogatePair,
  iterate,
  joinDocuments,
  kindOf,
  MAX_MATCHES,
  type SameKind,
  type Sequence,
  type SequenceKind,
  type Units,
} from '@stralg/core';
import type { DocumentMatch, DocumentSpan, Span, Substring } from '@stralg/suffix-array';
import {
  commonSubstrings,
  longestCommonSubstring,
  longestSharedSubstrings,
} from './applications/common-substrings.js';
import { overlaps } from './applications/overlaps.js';
import { wholeCharacters } from './applications/whole-characters.js';
import { DocumentTree } from './document-tree.js';
import { ascending, type Cursor, only } from './engine.js';
import { MAX_LENGTH, patternOfKind } from './text.js';

/** Which substrings {@link GeneralizedSuffixTree.commonSubstrings} lists. */
export interface CommonSubstringOptions {
  /** Whether to leave out those that are part of a longer common substring. The default is false. */
  maximal?: boolean;
}

/**
 * One suffix tree of many documents. No match runs from one document into the next. Below, n is the documents'
 * total length. Substrings that the tree works out never begin or end inside a surrogate pair.
 *
 * @example
 * ```ts
 * const tree = new GeneralizedSuffixTree(['stonewall', 'stonework', 'phone']);
 * tree.documentsWith('stone'); // => [0, 1]
 * tree.longestCommonSubstring(); // => { length: 3, starts: [2, 2, 2] }
 * ```
 */
export class GeneralizedSuffixTree<Text extends Sequence = Sequence> {
  /** The type of the documents. */
  readonly kind: SequenceKind;
  readonly #joined: Units;
  readonly #tree: DocumentTree;
  #ofCharacters: DocumentTree | undefined;

  /**
   * Copies documents of one kind, and builds their tree in O(n) time.
   *
   * @throws RangeError if there are over 2^24, or if their lengths, each plus one, add up to over 2^28.
   */
  constructor(documents: Iterable<Text>) {
    const { kind, units, starts } = joinDocuments(documents, MAX_LENGTH);
    if (starts.length - 1 > MAX_MATCHES) {
      throw new RangeError(`A suffix tree holds at most ${MAX_MATCHES} documents, not ${starts.length - 1}`);
    }
    this.kind = kind;
    this.#joined = units;
    this.#tree = new DocumentTree(units, starts);
  }

  /** The number of units in all documents together. */
  get length(): number {
    return this.#joined.length - this.documentCount;
  }

  /** The number of documents, empty ones included. */
  get documentCount(): number {
    return this.#tree.documentCount;
  }

  /** The number of units in a document. */
  documentLength(document: number): number {
    return this.#tree.rest(this.#tree.starts[checkInteger('document', document, 0, this.documentCount - 1)]);
  }

  /**
   * A copy of a document from `start` to `end`, of its own kind.
   *
   * @throws RangeError if that span is not within the document.
   */
  extract(document: number, start = 0, end: number = this.documentLength(document)): SameKind<Text> {
    const length = this.documentLength(document);
    const offset = this.#tree.starts[document];
    return extractSpan(
      this.kind,
      this.#joined.subarray(offset, offset + length),
      start,
      end,
    ) as SameKind<Text>;
  }

  /** Every occurrence, by document and then by start. */
  findAll(pattern: Sequence): DocumentMatch[] {
    checkResultSize(this.count(pattern), MAX_MATCHES);
    return ascending(this.#occurrences(pattern)).map((offset) => this.#matchAt(offset));
  }

  /** Every occurrence, lazily and in the tree's own order. */
  matches(pattern: Sequence): IterableIterator<DocumentMatch> {
    const next = this.#occurrences(pattern);
    return iterate(() => {
      const offset = next();
      return offset === undefined ? undefined : this.#matchAt(offset);
    });
  }

  /** The number of occurrences in all documents, in time that depends only on the pattern. */
  count(pattern: Sequence): number {
    const symbols = this.#translate(pattern);
    return symbols ? this.#tree.nodes.count(symbols) : 0;
  }

  /** Whether any document holds the pattern. */
  has(pattern: Sequence): boolean {
    return this.count(pattern) > 0;
  }

  /** The documents that hold the pattern, ascending. It visits each occurrence, until it has seen all documents. */
  documentsWith(pattern: Sequence): number[] {
    const next = this.#occurrences(pattern);
    const found = new Set<number>();
    for (let offset; found.size < this.documentCount && (offset = next()) !== undefined;) {
      found.add(this.#tree.owners[offset]);
    }
    return [...found].sort((a, b) => a - b);
  }

  /**
   * The longest substring that all documents hold; `starts[i]` is its first offset in document i. Of several as
   * long, it is the first in document 0. If there is none, the length and all starts are 0. Takes O(n log h)
   * time, for a tree that is h nodes high.
   *
   * @throws RangeError if there is no document.
   */
  longestCommonSubstring(): Substring {
    if (this.documentCount === 0) throw new RangeError('A common substring needs at least one document');
    return longestCommonSubstring(this.#treeOfCharacters());
  }

  /**
   * For each k from 1 to the number of documents, at index k - 1, the first place of the longest substring that
   * at least k documents hold. If there is none, the span is empty. Takes O(n log h) time for all k together.
   *
   * @example
   * ```ts
   * const tree = new GeneralizedSuffixTree(['stonewall', 'stonework', 'phone']);
   * const spans = tree.longestSharedSubstrings();
   * spans.map(({ document, start, end }) => tree.extract(document, start, end)); // => ['stonewall', 'stonew', 'one']
   * ```
   */
  longestSharedSubstrings(): DocumentSpan[] {
    return longestSharedSubstrings(this.#treeOfCharacters());
  }

  /**
   * Each distinct substring of at least `minLength` units that all documents hold, as its first span in document
   * 0, by start and then by end. They can be quadratically many, so they come lazily, after O(n log h) time.
   *
   * @example
   * ```ts
   * const tree = new GeneralizedSuffixTree(['stone', 'phone']);
   * [...tree.commonSubstrings(2)].map(({ start, end }) => 'stone'.slice(start, end)); // => ['on', 'one', 'ne']
   * [...tree.commonSubstrings(2, { maximal: true })]; // => [{ start: 2, end: 5 }]
   * ```
   */
  commonSubstrings(minLength: number, options: CommonSubstringOptions = {}): IterableIterator<Span> {
    checkInteger('minLength', minLength, 1);
    const maximal = checkChoice('maximal', options.maximal ?? false, [true, false]);
    if (this.documentCount === 0) return [].values();
    // What one document has in common is what it shares with a copy of itself.
    const source =
      this.documentCount > 1 ? this : new GeneralizedSuffixTree([this.extract(0), this.extract(0)]);
    return this.#withoutHalfCharacters(commonSubstrings(source.#treeOfCharacters(), minLength, maximal));
  }

  /**
   * For all pairs, how far one document's end overlaps another's beginning: `result[i][j]` is the length of the
   * longest suffix of document i that is a prefix of document j, and 0 where i is j. Takes O(n + pairs) time.
   *
   * @throws RangeError if there are over 16,384 documents.
   * @example
   * ```ts
   * new GeneralizedSuffixTree(['GATTA', 'TTACG']).overlaps(); // => [Uint32Array.of(0, 3), Uint32Array.of(1, 0)]
   * ```
   */
  overlaps(): Uint32Array[] {
    return overlaps(this.#treeOfCharacters());
  }

  #translate(pattern: Sequence): Units | undefined {
    // With no documents there is no kind to hold the pattern against.
    const kind = this.documentCount > 0 ? this.kind : kindOf(pattern, 'pattern');
    return this.#tree.translate(patternOfKind(kind, pattern));
  }

  #occurrences(pattern: Sequence): Cursor {
    const symbols = this.#translate(pattern);
    return symbols ? this.#tree.nodes.occurrences(symbols) : only();
  }

  #matchAt(offset: number): DocumentMatch {
    const document = this.#tree.owners[offset];
    return { document, start: offset - this.#tree.starts[document] };
  }

  /** A tree in which no match splits a surrogate pair: the one for searches, unless the documents have pairs. */
  #treeOfCharacters(): DocumentTree {
    if (!this.#ofCharacters) {
      const units = wholeCharacters(this.kind, this.#joined);
      this.#ofCharacters = units === this.#joined ? this.#tree : new DocumentTree(units, this.#tree.starts);
    }
    return this.#ofCharacters;
  }

  *#withoutHalfCharacters(spans: Iterable<Span>): IterableIterator<Span> {
    const joined = this.#joined;
    const splits = (offset: number): boolean =>
      this.kind === 'string' && offset > 0 && isSurrogatePair(joined[offset - 1], joined[offset]);
    for (const span of spans) if (!splits(span.start) && !splits(span.end)) yield span;
  }
}
