import { checkResultSize, MAX_MATCHES, type Sequence } from '@stralg/core';
import { endsInHalfPair, isLowSurrogate } from '@stralg/internal/characters';
import type { DocumentMatch } from '@stralg/suffix-array';
import { scan } from '../scan/queries.js';
import type { Match, Query } from '../scan/query.js';
import type { Corpus } from './corpus.js';

/** A part of a document that is to be scanned. It may reach past the document's ends. */
export interface Region extends DocumentMatch {
  end: number;
}

/** Ascending regions of which no two overlap, so that no match in one displaces a match in another. */
export function merge(hits: Region[]): Region[] {
  const regions: Region[] = [];
  let last: Region | undefined;
  for (const { document, start, end } of hits.sort((a, b) => a.document - b.document || a.start - b.start)) {
    if (last?.document === document && start <= last.end) last.end = Math.max(last.end, end);
    else regions.push((last = { document, start, end }));
  }
  return regions;
}

export function* wholeDocuments(corpus: Corpus): Iterable<Region> {
  for (let document = 0; document < corpus.documentCount; document++)
    yield { document, start: 0, end: corpus.documentLength(document) };
}

/** The matches in ascending regions, as if each document began at the offset `from`. */
export function scanRegions(corpus: Corpus, query: Query, from: number, regions: Iterable<Region>): Match[] {
  let found: Match[] = [];
  for (const region of regions) {
    const [text, offset] = extractRegion(corpus, region, from);
    // A search for the best lowers the limit, which then holds for the regions that follow.
    for (let next = scan(text, query, offset), match; (match = next());) {
      if (query.report === 'best' && match.distance < found[0]?.distance) found = [];
      checkResultSize(found.push(corpus.single ? match : inDocument(region.document, match)), MAX_MATCHES);
    }
  }
  return found;
}

function inDocument(document: number, { start, end, distance, cigar }: Match): Match & DocumentMatch {
  return { document, start, end, distance, cigar };
}

/** A region's text and offset, without what may be half of a surrogate pair at a cut. */
function extractRegion(corpus: Corpus, region: Region, from: number): [Sequence, number] {
  const length = corpus.documentLength(region.document);
  const end = Math.min(length, region.end);
  const start = Math.min(end, Math.max(from, region.start));
  const text = corpus.extract(region.document, start, end);
  if (typeof text !== 'string') return [text, start];
  const head = start > from && isLowSurrogate(text.charCodeAt(0)) ? 1 : 0;
  const tail = end < length && endsInHalfPair(text) ? 1 : 0;
  return [text.slice(head, text.length - tail), start + head];
}
