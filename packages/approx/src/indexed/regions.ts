import { checkResultSize, MAX_MATCHES, type Sequence } from '@stralg/core';
import { endsInHalfPair, isLowSurrogate, splitsPair } from '@stralg/internal/characters';
import type { DocumentMatch } from '@stralg/suffix-array';
import { WINDOW } from '../scan/filter.js';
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

/**
 * The matches in ascending regions, as if each document began at the offset `from`. A long region is extracted in
 * chunks, because making one large string takes several times as long as scanning it.
 */
export function scanRegions(corpus: Corpus, query: Query, from: number, regions: Iterable<Region>): Match[] {
  const margin = lookAhead(query);
  const chunk = Math.max(WINDOW, 8 * margin);
  let found: Match[] = [];
  for (const region of regions) {
    const { document } = region;
    const length = corpus.documentLength(document);
    const end = Math.min(length, region.end);
    let start = Math.max(from, region.start);
    for (let isCut = start > from; start < end; isCut = false) {
      const stop = Math.min(end, start + chunk);
      const [text, offset] = trimHalves(corpus.extract(document, start, stop), start, isCut, stop < length);
      // The matches that start before this offset are those of the whole region. The next chunk finds the others.
      let settled = stop < end ? stop - margin : end;
      if (splitsPair(text, settled - offset)) settled++;
      start = settled;
      // A search for the best lowers the limit, which then holds for all that follows.
      for (let next = scan(text, query, offset), match; (match = next()) && match.start < settled;) {
        if (query.report === 'best' && match.distance < found[0]?.distance) found = [];
        if (query.report !== 'all') start = Math.max(start, match.end);
        checkResultSize(found.push(corpus.single ? match : inDocument(document, match)), MAX_MATCHES);
      }
    }
  }
  return found;
}

/**
 * How many units after a match's start can decide whether it is reported. Only a better one on its right can displace
 * it, and there are so many grades of distance and length. A span has two units per character at most.
 */
function lookAhead({ pattern, limit }: Query): number {
  const grades = ((limit + 1) * (limit + 2)) / 2;
  return (grades + 1) * 2 * (pattern.symbols.length + limit);
}

function inDocument(document: number, { start, end, distance, cigar }: Match): Match & DocumentMatch {
  return { document, start, end, distance, cigar };
}

/** An extracted text and its offset, without what may be half of a surrogate pair at a cut. */
function trimHalves(
  text: Sequence,
  offset: number,
  isStartCut: boolean,
  isEndCut: boolean,
): [Sequence, number] {
  if (typeof text !== 'string') return [text, offset];
  const head = isStartCut && isLowSurrogate(text.charCodeAt(0)) ? 1 : 0;
  const tail = isEndCut && endsInHalfPair(text) ? 1 : 0;
  return [text.slice(head, text.length - tail), offset + head];
}
