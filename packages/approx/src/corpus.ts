import type { Sequence } from '@stralg/core';
import { findFirst } from '@stralg/exact';
import type { DocumentMatch, FmIndex, SuffixArray } from '@stralg/suffix-array';

/** An index of one text. */
export type TextIndex = Pick<SuffixArray, 'length' | 'extract' | 'matches'>;

/** An index of one text or of several, seen as one of several. */
export interface Corpus {
  length: number;
  documentCount: number;
  /** Set for an index of one text, whose matches name no document. */
  single?: boolean;
  /** Set if the text is known to have no surrogate pair. */
  pairless?: boolean;
  documentLength(document: number): number;
  /** Not to be changed, and valid until the next call. The units of a string may come as bytes. */
  extract(document: number, start: number, end: number): Sequence;
  matches(piece: Sequence): Iterable<number | DocumentMatch>;
}

/** An index of one text as a corpus, for the length of one search. */
export function asCorpus(index: TextIndex, isString: boolean): Corpus {
  if ('locate' in index) return compressedCorpus(index as FmIndex);
  const { length, units } = index as TextIndex & Partial<Pick<SuffixArray, 'units'>>;
  // Where each unit is a character, the index's own array is scanned, and nothing is copied.
  const pairless = units !== undefined && (!isString || units.BYTES_PER_ELEMENT === 1);
  return {
    length,
    documentCount: 1,
    single: true,
    pairless,
    documentLength: () => length,
    extract: (_, start, end) => (pairless ? units.subarray(start, end) : index.extract(start, end)),
    matches: (piece) => index.matches(piece),
  };
}

/** A scan reads a match several times, and bytes are quicker to read than a string. */
const regionBytes = /* @__PURE__ */ new Uint8Array(0x400);

/** Locating is slow in an FM-index, so a piece that occurs once is first sought in the text last extracted. */
function compressedCorpus(index: FmIndex): Corpus {
  const { length, symbols } = index;
  const largest = symbols[symbols.length - 1];
  let known: Sequence | undefined;
  let knownStart = 0;
  return {
    length,
    documentCount: 1,
    single: true,
    pairless: largest < 0xd800,
    documentLength: () => length,
    extract(_, start, end) {
      known = index.extract((knownStart = start), end);
      if (typeof known !== 'string' || largest > 0xff || known.length > regionBytes.length) return known;
      for (let i = 0; i < known.length; i++) regionBytes[i] = known.charCodeAt(i);
      return regionBytes.subarray(0, known.length);
    },
    matches(piece) {
      const { start, end } = index.range(piece);
      if (start >= end) return [];
      if (end - start > 1) return index.matches(piece);
      const at = known ? findFirst(known, piece) : -1;
      return [at < 0 ? index.locate(start) : knownStart + at];
    },
  };
}
