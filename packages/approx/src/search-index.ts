import { checkResultSize, MAX_MATCHES, type Sequence } from '@stralg/core';
import type { DocumentIndex, DocumentMatch, SuffixArray } from '@stralg/suffix-array';
import { skipCharacters } from './characters.js';
import { makeQuery, type Match, type Query, type SearchOptions } from './scan/query.js';
import { scan } from './scan/search.js';

/** An index of one text or of several, seen as one of several. */
interface Corpus {
  length: number;
  documentCount: number;
  documentLength(document: number): number;
  extract(document: number, start: number, end: number): Sequence;
  matches(piece: Sequence): Iterable<number | DocumentMatch>;
}

/** A part of a document that is to be scanned. It may reach past the document's ends. */
interface Region extends DocumentMatch {
  end: number;
}

/**
 * The same matches as {@link findAll} finds in the indexed text. The index is a `SuffixArray`, an `FmIndex` or a
 * `SuffixTree`, the lazy and the online one included.
 *
 * A match with k errors holds one of k + 1 pieces of the pattern unchanged (Wu and Manber, 1992). The index
 * finds the pieces, and only the text around them is scanned, so the time hardly depends on the text's size.
 * Where the pieces are too common for that to pay, and with `ignoreCase`, the whole text is extracted and scanned.
 *
 * @example
 * ```ts
 * import { SuffixArray } from '@stralg/suffix-array';
 *
 * const index = new SuffixArray('CCGATCACACC');
 * searchIndex(index, 'GATTACA', { maxErrors: 1 }); // => [{ start: 2, end: 9, distance: 1, cigar: '7M' }]
 * ```
 */
export function searchIndex(
  index: Pick<SuffixArray, 'length' | 'extract' | 'matches'>,
  pattern: Sequence,
  options: SearchOptions,
): Match[];
/**
 * The matches in every document of a `DocumentIndex` or a `GeneralizedSuffixTree`, ascending by document and start.
 * `'best'` means the best of all documents.
 */
export function searchIndex(
  index: Pick<DocumentIndex, 'length' | 'documentCount' | 'documentLength' | 'extract' | 'matches'>,
  pattern: Sequence,
  options: SearchOptions,
): (Match & DocumentMatch)[];
export function searchIndex(
  index: Pick<SuffixArray, 'length' | 'extract' | 'matches'> | Corpus,
  pattern: Sequence,
  options: SearchOptions,
): Match[] {
  if (typeof index?.extract !== 'function' || typeof index.matches !== 'function')
    throw new TypeError('The index must be a SuffixArray, FmIndex, SuffixTree or DocumentIndex');
  const corpus: Corpus =
    'documentCount' in index
      ? index
      : {
          length: index.length,
          documentCount: 1,
          documentLength: () => index.length,
          extract: (_, start, end) => index.extract(start, end),
          matches: (piece) => index.matches(piece),
        };
  const query = makeQuery(corpus.documentCount > 0 ? corpus.extract(0, 0, 0) : pattern, pattern, options);
  if (query.limit < 0) return [];

  let found: (Match & Partial<DocumentMatch>)[] = [];
  for (const region of regionsAroundPieces(corpus, query) ?? wholeDocuments(corpus)) {
    const [text, offset] = extractRegion(corpus, region);
    // A search for the best lowers the limit, which then holds for the regions that follow.
    for (let next = scan(text, query), match; (match = next());) {
      if (query.report === 'best' && match.distance < found[0]?.distance) found = [];
      match.start += offset;
      match.end += offset;
      checkResultSize(
        found.push(corpus === index ? { document: region.document, ...match } : match),
        MAX_MATCHES,
      );
    }
  }
  return found;
}

/**
 * Ascending regions that hold every span within the limit, or `undefined` where a scan of everything is
 * quicker. No two overlap, so no match in one displaces a match in another.
 */
function regionsAroundPieces(corpus: Corpus, { pattern, limit }: Query): Region[] | undefined {
  const { sequence, symbols, ignoreCase } = pattern;
  if (ignoreCase) return undefined;
  // In a string an error moves the rest by up to two units, and `extractRegion` may take one more.
  const slack = typeof sequence === 'string' ? 2 * limit + 1 : limit;
  const maxHits = 64 + corpus.length / (4 * (sequence.length + 32));
  const hits: Region[] = [];
  for (let pieces = limit + 1, rest = symbols.length, from = 0; pieces > 0; pieces--) {
    const characters = Math.floor(rest / pieces);
    const to = skipCharacters(sequence, from, characters);
    for (const hit of corpus.matches(sequence.slice(from, to))) {
      const document = typeof hit === 'number' ? 0 : hit.document;
      const start = (typeof hit === 'number' ? hit : hit.start) - from;
      if (hits.push({ document, start: start - slack, end: start + sequence.length + slack }) > maxHits)
        return undefined;
    }
    rest -= characters;
    from = to;
  }

  const regions: Region[] = [];
  for (const hit of hits.sort((a, b) => a.document - b.document || a.start - b.start)) {
    const last = regions.at(-1);
    if (last?.document === hit.document && hit.start < last.end) last.end = hit.end;
    else regions.push(hit);
  }
  return regions;
}

function* wholeDocuments(corpus: Corpus): Iterable<Region> {
  for (let document = 0; document < corpus.documentCount; document++)
    yield { document, start: 0, end: Infinity };
}

/** A region's text and offset, without what may be half of a surrogate pair at a cut. */
function extractRegion(corpus: Corpus, { document, start, end }: Region): [Sequence, number] {
  const length = corpus.documentLength(document);
  const from = Math.max(0, start);
  const text = corpus.extract(document, from, Math.min(length, end));
  if (typeof text !== 'string') return [text, from];
  const head = from > 0 && text.charCodeAt(0) >> 10 === 0x37 ? 1 : 0;
  const tail = end < length && text.charCodeAt(text.length - 1) >> 10 === 0x36 ? 1 : 0;
  return [text.slice(head, text.length - tail), from + head];
}
