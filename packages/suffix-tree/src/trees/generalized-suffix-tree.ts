/* eslint prefer-rest-params: off -- Queries look at arguments that they do not declare, to refuse options. */
import {
  checkChoice,
  checkInteger,
  checkResultSize,
  extractSpan,
  iterate,
  joinDocuments,
  type JoinedDocuments,
  kindOf,
  MAX_MATCHES,
  type SameKind,
  type Sequence,
  type SequenceKind,
  type Units,
} from '@stralg/core';
import { refuseQueryOptions } from '@stralg/internal/index-options';
import { checkOptions } from '@stralg/internal/options';
import type { Progress } from '@stralg/internal/progress';
import { sortOffsets } from '@stralg/internal/sorted-offsets';
import { type WholeCharacters, wholeCharacters } from '@stralg/internal/whole-characters';
import type {
  DocumentMatch,
  DocumentSpan,
  ProgressOptions,
  RepeatOptions,
  Span,
  Substring,
} from '@stralg/suffix-array';
import {
  commonSubstrings,
  longestCommonSubstring,
  longestSharedSubstrings,
} from '../applications/common-substrings.js';
import { checkOverlapCount, overlaps } from '../applications/overlaps.js';
import { DocumentTree } from '../structures/document-tree.js';
import { MAX_LENGTH, patternOfKind } from '../text/input.js';
import { type Cursor, only, sortedOffsets } from '../traversal/cursor.js';
import { buildProgress, searchRepeats } from './options.js';

/** Which substrings {@link GeneralizedSuffixTree.commonSubstrings} lists. */
export interface CommonSubstringOptions extends RepeatOptions {
  /** Whether to leave out those that are part of a longer common substring. The default is false. */
  maximal?: boolean;
}

/** A tree in which no match splits a character. */
interface CharacterTree extends Pick<WholeCharacters, 'splits'> {
  tree: DocumentTree;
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
  readonly #joined: JoinedDocuments;
  readonly #tree: DocumentTree;
  /** Made when first needed. */
  #ofCharacters: CharacterTree | undefined;

  /**
   * Copies documents of one kind, and builds their tree in O(n) time.
   *
   * @throws RangeError if there are over 2^24, or if their lengths, each plus one, add up to over 2^28.
   */
  constructor(documents: Iterable<Text>, options: ProgressOptions = {}) {
    const progress = buildProgress('GeneralizedSuffixTree', options);
    this.#joined = joinDocuments(documents, MAX_LENGTH);
    const { kind, units, starts } = this.#joined;
    if (starts.length - 1 > MAX_MATCHES) {
      throw new RangeError(`A suffix tree holds at most ${MAX_MATCHES} documents, not ${starts.length - 1}`);
    }
    this.kind = kind;
    this.#tree = new DocumentTree(units, starts, progress);
    progress(1);
  }

  /** The number of units in all documents together. */
  get length(): number {
    return this.#joined.units.length - this.documentCount;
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
    const units = this.#joined.units.subarray(offset, offset + length);
    return extractSpan(this.kind, units, start, end) as SameKind<Text>;
  }

  /** Every occurrence, by document and then by start. */
  findAll(pattern: Sequence): DocumentMatch[] {
    if (arguments.length > 1) refuseQueryOptions('findAll', arguments);
    checkResultSize(this.count(pattern), MAX_MATCHES);
    return sortedOffsets(this.#occurrences(pattern)).map((offset) => this.#matchAt(offset));
  }

  /** Every occurrence, lazily and in the tree's own order. */
  matches(pattern: Sequence): IterableIterator<DocumentMatch> {
    if (arguments.length > 1) refuseQueryOptions('matches', arguments);
    const next = this.#occurrences(pattern);
    return iterate(() => {
      const offset = next();
      return offset === undefined ? undefined : this.#matchAt(offset);
    });
  }

  /** The number of occurrences in all documents, in time that depends only on the pattern. */
  count(pattern: Sequence): number {
    if (arguments.length > 1) refuseQueryOptions('count', arguments);
    const symbols = this.#translate(pattern);
    return symbols ? this.#tree.nodes.count(symbols) : 0;
  }

  /** Whether any document holds the pattern. */
  has(pattern: Sequence): boolean {
    if (arguments.length > 1) refuseQueryOptions('has', arguments);
    return this.count(pattern) > 0;
  }

  /** The documents that hold the pattern, ascending. It visits each occurrence, until it has seen all documents. */
  documentsWith(pattern: Sequence): number[] {
    if (arguments.length > 1) refuseQueryOptions('documentsWith', arguments);
    const next = this.#occurrences(pattern);
    const found = new Set<number>();
    for (let offset; found.size < this.documentCount && (offset = next()) !== undefined;) {
      found.add(this.#tree.owners[offset]);
    }
    return sortOffsets([...found]);
  }

  /**
   * The longest substring that all documents hold; `starts[i]` is its first offset in document i. Of several as
   * long, it is the first in document 0. If there is none, the length and all starts are 0. Takes O(n log h)
   * time, for a tree that is h nodes high.
   *
   * @throws RangeError if there is no document.
   */
  longestCommonSubstring(options: RepeatOptions = {}): Substring {
    if (this.documentCount === 0) throw new RangeError('A common substring needs at least one document');
    return this.#search('longestCommonSubstring', options, longestCommonSubstring);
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
  longestSharedSubstrings(options: RepeatOptions = {}): DocumentSpan[] {
    return this.#search('longestSharedSubstrings', options, longestSharedSubstrings);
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
    checkOptions(options, arguments.length > 2);
    const maximal = checkChoice('maximal', options.maximal ?? false, [true, false]);
    const search = (utf8: boolean, progress: Progress): IterableIterator<Span> => {
      if (this.documentCount === 0) return [].values();
      // What one document has in common is what it shares with a copy of itself.
      const source =
        this.documentCount > 1 ? this : new GeneralizedSuffixTree([this.extract(0), this.extract(0)]);
      const { tree, splits } = source.#treeOfCharacters(utf8, progress);
      return commonSubstrings(tree, minLength, maximal, splits);
    };
    return searchRepeats('commonSubstrings', this.kind, options, search, ['maximal']);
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
  overlaps(options: RepeatOptions = {}): Uint32Array[] {
    checkOverlapCount(this.documentCount);
    return this.#search('overlaps', options, overlaps);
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

  #search<Result>(caller: string, options: RepeatOptions, search: (tree: DocumentTree) => Result): Result {
    checkOptions(options);
    return searchRepeats(caller, this.kind, options, (utf8, progress) =>
      search(this.#treeOfCharacters(utf8, progress).tree),
    );
  }

  /** The tree for searches serves, unless the documents have characters of several units. */
  #treeOfCharacters(utf8: boolean, progress: Progress): CharacterTree {
    if (this.kind !== 'string' && !utf8) return { tree: this.#tree, splits: () => false };
    if (!this.#ofCharacters) {
      const { units, splits } = wholeCharacters(this.#joined, utf8);
      const tree =
        units === this.#joined.units ? this.#tree : new DocumentTree(units, this.#tree.starts, progress);
      this.#ofCharacters = { tree, splits };
    }
    return this.#ofCharacters;
  }
}
