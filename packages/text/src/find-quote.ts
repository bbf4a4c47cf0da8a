import { editDistance, matches } from '@stralg/approx';
import { checkInteger } from '@stralg/core';
import { checkOwnOptions, checkString, FOLDING } from './arguments.js';
import { foldWithOffsets, type Span } from './fold.js';
import { type Folding, foldingFor, type FoldingOptions } from './folding/folding.js';
import type { OffsetMap } from './folding/offset-map.js';
import { WordEdges } from './folding/word-edges.js';

/** How {@link findQuote} searches, and what it knows of the quote's place. */
export interface QuoteOptions extends FoldingOptions {
  /** The most characters that may be wrong, missing or extra after folding. The default is a third of the quote. */
  maxErrors?: number;
  /** The text that stood just before the quote. */
  before?: string;
  /** The text that stood just after it. */
  after?: string;
  /** The offset at which it used to start. The default is 0. */
  near?: number;
}

/** Where a quote is. */
export interface QuoteMatch extends Span {
  /** The edit distance between the span and the quote, both folded. */
  distance: number;
}

/** The first search allows one error in this many characters. */
const EXACT_PIECE = 40;

/** The length of a part of the quote, and its errors, that approx's filter handles in one machine word. */
const PROBE = 32;
const PROBE_ERRORS = 9;
/** The most places of that part at which the whole quote is tried. */
const PROBE_TRIES = 20;

/** A text and a quote, both folded. Until the result is made, all spans are of the folded text. */
interface Task {
  folded: string;
  offsets: OffsetMap;
  quote: string;
}

/**
 * Finds a quote again in a text that may have been edited or typeset since: the span of whole characters that is
 * closest to it after folding, or `undefined` if none is within `maxErrors`.
 *
 * Among places that are equally close, the one whose surroundings best fit `before` and `after` wins, and then the
 * one that starts nearest to `near`. At one place, the span keeps to the edges of words and leaves out white space
 * at its ends, as far as that costs no error.
 *
 * @example
 * ```ts
 * const text = 'So the Government said.';
 * findQuote(text, 'gvernment'); // => { start: 7, end: 17, distance: 1 }
 * ```
 */
export function findQuote(text: string, quote: string, options?: QuoteOptions): QuoteMatch | undefined {
  checkOwnOptions('findQuote', options, `${FOLDING} maxErrors before after near`);
  checkString('The text', text);
  const folding = foldingFor(options);
  const foldedQuote = foldWithOffsets(checkString('The quote', quote), folding).folded;
  const length = [...foldedQuote].length;
  const maxErrors = Math.min(
    checkInteger('maxErrors', options?.maxErrors ?? Math.floor(length / 3)),
    length - 1,
  );
  const before = folding.foldWord(checkString('before', options?.before ?? '')).trimEnd();
  const after = folding.foldWord(checkString('after', options?.after ?? '')).trimStart();
  const near = checkInteger('near', options?.near ?? 0);
  if (length === 0) return undefined;

  const task = { ...foldWithOffsets(text, folding), quote: foldedQuote };
  const { folded, offsets } = task;
  let best: { match: QuoteMatch; misfit: number } | undefined;
  for (const span of onePerPlace(closestSpans(task, maxErrors), task, text, folding)) {
    const match = {
      start: offsets.startOf(span.start),
      end: offsets.endOf(span.end),
      distance: span.distance,
    };
    const misfit = misfitOf(folded, span, before, after, best?.misfit ?? Infinity);
    const isNearer = best && Math.abs(match.start - near) < Math.abs(best.match.start - near);
    if (!best || misfit < best.misfit || (misfit === best.misfit && isNearer)) best = { match, misfit };
    // The places come from left to right, so the rest are further away.
    if (best.misfit === 0 && match.start >= near) break;
  }
  return best?.match;
}

/** The spans of whole characters that have the least distance, ascending by start. */
function* closestSpans(task: Task, maxErrors: number): Generator<QuoteMatch> {
  const { folded, quote } = task;
  const regions = closestRegions(task, maxErrors);
  if (regions.length === 0) return;
  const { distance } = regions[0];
  let isFound = false;
  for (const region of regions) {
    for (const span of spansWithin(task, region, distance)) {
      isFound = true;
      yield span;
    }
  }
  // Each of the closest spans cuts a character in two, as "of" does in "oﬃce". This is rare.
  for (let limit = distance; !isFound && limit < maxErrors;) {
    limit = Math.min(maxErrors, 2 * limit - distance + 1);
    const whole = { start: 0, end: folded.length };
    let least = quote.length;
    for (const span of spansWithin(task, whole, limit)) least = Math.min(least, span.distance);
    isFound = least <= limit;
    if (isFound) yield* spansWithin(task, whole, least);
  }
}

/** Stretches of the text that hold all of the closest spans, with the distance of those. */
function closestRegions(task: Task, maxErrors: number): QuoteMatch[] {
  const { folded, quote } = task;
  const regions: QuoteMatch[] = [];
  let tried = -1;
  for (const limit of limitsToTry(task, maxErrors)) {
    if (limit <= tried) continue;
    tried = limit;
    for (const { start, end, distance } of matches(folded, quote, { maxErrors: limit, report: 'best' })) {
      // Those that were left out overlap one that is reported.
      const reach = quote.length + 2 * distance;
      const last = regions[regions.length - 1];
      if (last && last.end >= start - reach) last.end = end + reach;
      else regions.push({ start: Math.max(0, start - reach), end: end + reach, distance });
    }
    if (regions.length > 0) break;
  }
  return regions;
}

/** The time of a search grows with its limit, so lower limits that may well be enough come first. */
function* limitsToTry({ folded, quote }: Task, maxErrors: number): Generator<number> {
  // With this few errors, the search skips from one long exact piece of the quote to the next.
  yield Math.min(maxErrors, Math.floor(quote.length / EXACT_PIECE));
  if (quote.length >= 2 * PROBE && maxErrors > PROBE_ERRORS) {
    // A place that is close to a short part of the quote is likely to be close to all of it.
    const middle = (quote.length - PROBE) >> 1;
    let tries = PROBE_TRIES;
    for (const probe of matches(folded, quote.slice(middle, middle + PROBE), { maxErrors: PROBE_ERRORS })) {
      const around = folded.slice(Math.max(0, probe.start - quote.length), probe.end + quote.length);
      const [nearby] = matches(around, quote, { maxErrors, report: 'best' });
      if (nearby) yield nearby.distance;
      if (nearby || --tries === 0) break;
    }
  }
  yield maxErrors;
}

/** Every span of whole characters that starts in a region and is within `limit` of the quote, ascending. */
function* spansWithin({ folded, offsets, quote }: Task, region: Span, limit: number): Generator<QuoteMatch> {
  for (const match of matches(folded.slice(region.start, region.end), quote, {
    maxErrors: limit,
    report: 'all',
  })) {
    const start = region.start + match.start;
    if (!offsets.isBoundary(start)) continue;
    // An error changes the length by two units at most.
    const lastEnd = Math.min(folded.length, start + quote.length + 2 * limit);
    for (let end = start + Math.max(1, quote.length - 2 * limit); end <= lastEnd; end++) {
      if (!offsets.isBoundary(end)) continue;
      const distance = limit > 0 ? editDistance(folded.slice(start, end), quote) : 0;
      if (distance <= limit) yield { start, end, distance };
      // One more character lowers the distance by one at most.
      else end += distance - limit - 1;
    }
  }
}

/** The neatest of each group of spans that differ only in how they spend their errors at the ends. */
function* onePerPlace(
  spans: Iterable<QuoteMatch>,
  task: Task,
  text: string,
  folding: Folding,
): Generator<QuoteMatch> {
  const { folded, offsets, quote } = task;
  const edges = new WordEdges(folding);
  edges.feed(text, true);
  const flaws = ({ start, end }: Span): number =>
    [
      edges.splitsWord(offsets.startOf(start), 'start'),
      edges.splitsWord(offsets.endOf(end), 'end'),
      /\s/.test(folded[start]) && !/\s/.test(quote[0]),
      /\s/.test(folded[end - 1]) && !/\s/.test(quote[quote.length - 1]),
    ].filter(Boolean).length;
  const lengthGap = ({ start, end }: Span): number => Math.abs(end - start - quote.length);

  let first: QuoteMatch | undefined;
  let neatest: QuoteMatch | undefined;
  for (const span of spans) {
    if (!first || !neatest || span.start > first.start + 2 * span.distance || span.start >= neatest.end) {
      if (neatest) yield neatest;
      first = neatest = span;
    } else if ((flaws(span) - flaws(neatest) || lengthGap(span) - lengthGap(neatest)) < 0) neatest = span;
  }
  if (neatest) yield neatest;
}

/** The errors between a span's surroundings and the expected ones, or `Infinity` if they are over the limit. */
function misfitOf(
  folded: string,
  { start, end }: Span,
  before: string,
  after: string,
  limit: number,
): number {
  const preceding = folded.slice(Math.max(0, start - before.length - 1), start).trimEnd();
  const following = folded.slice(end, end + after.length + 1).trimStart();
  const options = { maxErrors: limit };
  return (
    (before ? editDistance(preceding.slice(-before.length), before, options) : 0) +
    (after ? editDistance(following.slice(0, after.length), after, options) : 0)
  );
}
