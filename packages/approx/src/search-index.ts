import { checkResultSize, MAX_MATCHES, type Sequence } from '@stralg/core';
import type { DocumentIndex, DocumentMatch, SuffixArray } from '@stralg/suffix-array';
import { skipCharacters } from './characters.js';
import { asCorpus, type Corpus, type TextIndex } from './corpus.js';
import { makeQuery, type Match, type Query, type SearchOptions } from './scan/query.js';
import { scan } from './scan/search.js';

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
export function searchIndex(index: TextIndex | Corpus, pattern: Sequence, options: SearchOptions): Match[] {
  if (typeof index?.extract !== 'function' || typeof index.matches !== 'function')
    throw new TypeError('The index must be a SuffixArray, FmIndex, SuffixTree or DocumentIndex');
  const several = 'documentCount' in index;
  const sample = !several ? index.extract(0, 0) : index.documentCount > 0 ? index.extract(0, 0, 0) : pattern;
  const query = makeQuery(sample, pattern, options);
  if (query.limit < 0) return [];

  const corpus = several ? index : asCorpus(index, typeof sample === 'string');
  return searchByPieces(corpus, query) ?? scanRegions(corpus, query, wholeDocuments(corpus));
}

/** The matches, or `undefined` where a scan of everything is quicker. */
function searchByPieces(corpus: Corpus, query: Query): Match[] | undefined {
  const { sequence, symbols, ignoreCase } = query.pattern;
  if (ignoreCase) return undefined;
  const pieces = query.limit + 1;
  const maxHits = 64 + corpus.length / (4 * (sequence.length + 32));
  const pairs = sequence.length > symbols.length || (typeof sequence === 'string' && !corpus.pairless);
  const hits: Region[] = [];
  let early: { found: Match[]; size: number } | undefined;

  // The text around the first hits is scanned at once: as a rule, the other pieces lead to the same place. Any d + 1
  // pieces find all matches with d errors, so a search for the best then has fewer to look up.
  for (let piece = 0, from = 0; piece <= query.limit; piece++) {
    const size = Math.floor((symbols.length + piece) / pieces);
    const to = pairs ? skipCharacters(sequence, from, size) : from + size;
    const scanEarly = hits.length === 0;
    // Among pairs an error moves the rest by up to two units, and `extractRegion` may take one more. The early
    // regions get room for the hits that later pieces have in the same match.
    const slack = (pairs ? 2 * query.limit + 1 : query.limit) + (scanEarly ? query.limit : 0);
    for (const hit of corpus.matches(sequence.slice(from, to))) {
      const document = typeof hit === 'number' ? 0 : hit.document;
      const start = (typeof hit === 'number' ? hit : hit.start) - from;
      if (hits.push({ document, start: start - slack, end: start + sequence.length + slack }) > maxHits)
        return undefined;
    }
    if (scanEarly && (query.report === 'best' ? hits.length > 0 : hits.length === 1)) {
      const regions = merge(hits);
      early = { found: scanRegions(corpus, query, regions), size: sizeOf(regions) };
    }
    from = to;
  }
  const regions = merge(hits);
  return early?.size === sizeOf(regions) ? early.found : scanRegions(corpus, query, regions);
}

/** Ascending regions of which no two overlap, so that no match in one displaces a match in another. */
function merge(hits: Region[]): Region[] {
  const regions: Region[] = [];
  for (const { document, start, end } of hits.sort((a, b) => a.document - b.document || a.start - b.start)) {
    const last = regions[regions.length - 1];
    if (last?.document === document && start <= last.end) last.end = Math.max(last.end, end);
    else regions.push({ document, start, end });
  }
  return regions;
}

function sizeOf(regions: Region[]): number {
  return regions.reduce((sum, { start, end }) => sum + end - start, 0);
}

function scanRegions(corpus: Corpus, query: Query, regions: Iterable<Region>): Match[] {
  let found: Match[] = [];
  for (const region of regions) {
    const { document } = region;
    const [text, offset] = extractRegion(corpus, region);
    // A search for the best lowers the limit, which then holds for the regions that follow.
    for (let next = scan(text, query), match; (match = next());) {
      if (query.report === 'best' && match.distance < found[0]?.distance) found = [];
      match.start += offset;
      match.end += offset;
      checkResultSize(found.push(corpus.single ? match : inDocument(document, match)), MAX_MATCHES);
    }
  }
  return found;
}

function inDocument(document: number, { start, end, distance, cigar }: Match): Match & DocumentMatch {
  return { document, start, end, distance, cigar };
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
