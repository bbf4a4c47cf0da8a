// What the worker can do with a text. Each job is a generator, which yields its progress, and can be dropped there.
import { align } from '@stralg/approx';
import { createScanner } from '@stralg/exact';
import { Finder, type FinderOptions, findQuote, fold, ListSearch, type Span } from '@stralg/text';
import { race } from '../measure/race.js';
import { linesOf } from '../words.js';

/** Some text, with spans of it to mark. */
export interface Excerpt {
  text: string;
  spans: Span[];
}

const CHUNK = 0x4_0000;

/** A text up to this length is shown whole. Of a longer one, the first matches are shown in their context. */
const LONGEST_SHOWN = 20_000;
const MOST_EXCERPTS = 50;
const CONTEXT = 50;

/** Longer quotes and lists would keep the worker from answering the next keystroke. */
const LONGEST_QUOTE = 2000;
const MOST_LINES = 2_000_000;

function excerptAround(text: string, { start, end }: Span, context: number): Excerpt {
  // The ends leave out half a surrogate pair.
  const before = text.slice(Math.max(0, start - context), start).replace(/^\p{Cs}/u, '');
  const after = text.slice(end, end + context).replace(/\p{Cs}$/u, '');
  const head = (start > context ? '…' : '') + before;
  const matched = text.slice(start, Math.min(end, start + LONGEST_SHOWN));
  const tail = after + (end + context < text.length ? '…' : '');
  return { text: head + matched + tail, spans: [{ start: head.length, end: head.length + matched.length }] };
}

function* terms(
  text: string,
  query: { terms: string[]; options: FinderOptions },
): Generator<number, { count: number; shown: number; excerpts: Excerpt[] }> {
  const isShort = text.length <= LONGEST_SHOWN;
  const scanner = createScanner(new Finder(query.terms, query.options));
  const spans: Span[] = [];
  let count = 0;
  const take = (matches: Span[]): void => {
    count += matches.length;
    spans.push(...(isShort ? matches : matches.slice(0, MOST_EXCERPTS - spans.length)));
  };
  for (let start = 0; start < text.length; start += CHUNK) {
    take(scanner.push(text.slice(start, start + CHUNK)));
    yield start / text.length;
  }
  take(scanner.end());
  const excerpts = isShort ? [{ text, spans }] : spans.map((span) => excerptAround(text, span, CONTEXT));
  return { count, shown: spans.length, excerpts };
}

/** A quote's place, and the alignment of the two folded texts. */
export interface Anchored extends Span {
  distance: number;
  excerpt: Excerpt;
  found: string;
  quoted: string;
  cigar: string;
}

function* quote(text: string, query: { quote: string }): Generator<number, Anchored | undefined> {
  if (query.quote.length > LONGEST_QUOTE)
    throw new Error(`A quote may have ${LONGEST_QUOTE} characters here.`);
  yield NaN;
  const match = findQuote(text, query.quote);
  if (!match) return undefined;
  const [found, quoted] = [text.slice(match.start, match.end), query.quote].map((part) =>
    fold(part).text.trim(),
  );
  const { cigar } = align(found, quoted, { extendedCigar: true });
  return { ...match, excerpt: excerptAround(text, match, 6 * CONTEXT), found, quoted, cigar };
}

let indexed: { text: string; lines: number; search: ListSearch } | undefined;

function* list(
  text: string,
  { query }: { query: string },
): Generator<number, { lines: number; results: Excerpt[] }> {
  if (indexed?.text !== text) {
    yield NaN;
    const lines = linesOf(text);
    if (lines.length > MOST_LINES)
      throw new Error(`A list may have ${MOST_LINES.toLocaleString('en')} lines here.`);
    indexed = { text, lines: lines.length, search: new ListSearch(lines) };
  }
  const results = indexed.search.search(query, { limit: 10 });
  return {
    lines: indexed.lines,
    results: results.map(({ item, spans }) =>
      item.length > 1000 && spans.length > 0 ? excerptAround(item, spans[0], CONTEXT) : { text: item, spans },
    ),
  };
}

export const JOBS = { terms, quote, list, race };

export type JobName = keyof typeof JOBS;
export type Query<Name extends JobName> = Parameters<(typeof JOBS)[Name]>[1];
export type Result<Name extends JobName> =
  ReturnType<(typeof JOBS)[Name]> extends Generator<number, infer Value> ? Value : never;
