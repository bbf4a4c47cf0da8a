import type { Sequence } from '@stralg/core';
import { refuseOptions } from '@stralg/internal/options';
import type { DocumentMatch } from '@stralg/suffix-array';
import { checkFrom, checkQuery, type Match, type SearchOptions } from '../scan/query.js';
import { searchByPieces } from './by-pieces.js';
import { asCorpus, hasDocuments, type SearchableDocuments, type SearchableText } from './corpus.js';
import { scanRegions, wholeDocuments } from './regions.js';

/**
 * The same matches as {@link findAll} finds in the indexed text. The index is a `SuffixArray`, an `FmIndex` or a
 * `SuffixTree`, the lazy and the online one included.
 *
 * A match with k errors holds one of k + 1 pieces of the pattern unchanged (Wu and Manber, 1992). The index
 * finds the pieces, and only the text around them is scanned, so the time hardly depends on the text's size.
 * With `ignoreCase` or `classes`, it finds each spelling of a piece that the text has. Where the pieces are too
 * common for the index to pay, the whole text is extracted and scanned, in all at most about twice a scan's time.
 *
 * @example
 * ```ts
 * import { SuffixArray } from '@stralg/suffix-array';
 *
 * const index = new SuffixArray('CCGATCACACC');
 * searchIndex(index, 'GATTACA', { maxErrors: 1 }); // => [{ start: 2, end: 9, distance: 1, cigar: '7M' }]
 * ```
 */
export function searchIndex(index: SearchableText, pattern: Sequence, options: SearchOptions): Match[];
/**
 * The matches in every document of a `DocumentIndex` or a `GeneralizedSuffixTree`, ascending by document and start.
 * `'best'` means the best of all documents, and `from` is refused.
 */
export function searchIndex(
  index: SearchableDocuments,
  pattern: Sequence,
  options: SearchOptions,
): (Match & DocumentMatch)[];
export function searchIndex(
  index: SearchableText | SearchableDocuments,
  pattern: Sequence,
  options: SearchOptions,
): Match[] {
  if (typeof index?.extract !== 'function' || typeof index.matches !== 'function')
    throw new TypeError('The index must be a SuffixArray, FmIndex, SuffixTree or DocumentIndex');
  const sample = emptyText(index) ?? pattern;
  const query = checkQuery('searchIndex', sample, pattern, options);
  const from = checkFrom(options);
  if (hasDocuments(index)) refuseOptions('searchIndex in documents', options, { from: 0 });
  if (query.limit < 0) return [];

  const corpus = hasDocuments(index) ? index : asCorpus(index, typeof sample === 'string');
  return searchByPieces(corpus, query, from) ?? scanRegions(corpus, query, from, wholeDocuments(corpus));
}

/** A sequence of the indexed kind. An index without documents has no kind. */
function emptyText(index: SearchableText | SearchableDocuments): Sequence | undefined {
  if (!hasDocuments(index)) return index.extract(0, 0);
  return index.documentCount > 0 ? index.extract(0, 0, 0) : undefined;
}
