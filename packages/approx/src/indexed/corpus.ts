import type { Sequence, Units } from '@stralg/core';
import { FIRST_SURROGATE } from '@stralg/internal/characters';
import { findFirst } from '@stralg/exact';
import type { DocumentMatch } from '@stralg/suffix-array';

/** What `searchIndex` needs of an index of one text. `SuffixArray`, `FmIndex` and the suffix trees have it. */
export interface SearchableText {
  /** The number of units in the text. */
  readonly length: number;
  /** The text from `start` to `end`. */
  extract(start: number, end: number): Sequence;
  /** The offset of each occurrence, lazily and in any order. */
  matches(pattern: Sequence): Iterable<number>;
  /** The text's units, if the index keeps them. Without them, extracting and locating are taken to be slow. */
  readonly units?: Units;
  /** The text's distinct units, ascending. */
  readonly symbols?: Uint32Array;
  /** Whether there is an occurrence. */
  has?(pattern: Sequence): boolean;
  /** The number of occurrences. */
  count?(pattern: Sequence): number;
}

/** What `searchIndex` needs of an index of documents. `DocumentIndex` and `GeneralizedSuffixTree` have it. */
export interface SearchableDocuments {
  /** The number of units in all documents. */
  readonly length: number;
  /** The number of documents. */
  readonly documentCount: number;
  /** The number of units in a document. */
  documentLength(document: number): number;
  /** A document's text from `start` to `end`. */
  extract(document: number, start: number, end: number): Sequence;
  /** Each occurrence, lazily and in any order. */
  matches(pattern: Sequence): Iterable<DocumentMatch>;
  /** Whether there is an occurrence. */
  has?(pattern: Sequence): boolean;
}

/**
 * Either kind of index, seen as one of documents. What it extracts is not to be changed and is valid until the next
 * call, and the units of a string may come as bytes.
 */
export interface Corpus extends Omit<SearchableDocuments, 'matches' | 'has'> {
  /** Set for an index of one text, whose matches name no document. */
  single?: boolean;
  /** Set if the text is known to have no surrogate pair. */
  pairless?: boolean;
  /** Set if extracting and locating are slow. Counting then is not. */
  decodes?: boolean;
  matches(piece: Sequence): Iterable<number | DocumentMatch>;
  has?(piece: Sequence): boolean | undefined;
  count?(piece: Sequence): number | undefined;
}

export function hasDocuments(index: SearchableText | SearchableDocuments): index is SearchableDocuments {
  return (index as SearchableDocuments).documentCount !== undefined;
}

/** An index of one text as a corpus, for the length of one search. */
export function asCorpus(index: SearchableText, isString: boolean): Corpus {
  const { length, units } = index;
  if (!units) return compressedCorpus(index);
  // Where each unit is a character, the index's own array is scanned, and nothing is copied.
  const pairless = !isString || units.BYTES_PER_ELEMENT === 1;
  return {
    length,
    documentCount: 1,
    single: true,
    pairless,
    documentLength: () => length,
    extract: (_, start, end) => (pairless ? units.subarray(start, end) : index.extract(start, end)),
    matches: (piece) => index.matches(piece),
    has: (piece) => index.has?.(piece),
  };
}

/** Locating is slow, so a piece that occurs once is first sought in the text last extracted. */
function compressedCorpus(index: SearchableText): Corpus {
  const { length, symbols } = index;
  let known: Sequence | undefined;
  let knownStart = 0;
  return {
    length,
    documentCount: 1,
    single: true,
    decodes: true,
    pairless: symbols !== undefined && symbols[symbols.length - 1] < FIRST_SURROGATE,
    documentLength: () => length,
    extract: (_, start, end) => (known = index.extract((knownStart = start), end)),
    matches(piece) {
      const at = known ? findFirst(known, piece) : -1;
      return at >= 0 && index.count?.(piece) === 1 ? [knownStart + at] : index.matches(piece);
    },
    has: (piece) => index.has?.(piece),
    count: (piece) => index.count?.(piece),
  };
}
