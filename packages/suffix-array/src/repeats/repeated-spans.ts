import { checkChoice, checkInteger, checkResultSize, MAX_MATCHES, type Sequence, Vector } from '@stralg/core';
import { checkOptions } from '@stralg/internal/options';
import type { RepeatedSpanOptions } from '../options.js';
import { outermostRepeats } from './repeats.js';
import { type SharedPrefixes, sharedPrefixes, type Source, sourceOf } from './shared-prefixes.js';

/** The units from `start` up to, but not including, `end`. */
export interface Span {
  /** The offset of the first unit. */
  start: number;
  /** The offset after the last unit. */
  end: number;
}

/**
 * The parts of a text that repeats of `minLength` units or more cover, ascending: what to cut, or to mark, as
 * duplicated. Occurrences that overlap make one span. O(n).
 *
 * @throws RangeError if there are more than 2^24 spans.
 * @example
 * ```ts
 * repeatedSpans('abcd-abc+bcd', 3); // => [{ start: 0, end: 4 }, { start: 5, end: 8 }, { start: 9, end: 12 }]
 * repeatedSpans('abcd-abc+bcd', 3, { omitFirst: true }); // => [{ start: 5, end: 8 }, { start: 9, end: 12 }]
 * ```
 */
export function repeatedSpans(text: Sequence, minLength: number, options: RepeatedSpanOptions = {}): Span[] {
  checkOptions(options);
  return listSpans(sourceOf(text), minLength, options);
}

/** {@link repeatedSpans} of a text or of joined documents. */
export function listSpans(source: Source, minLength: number, options: RepeatedSpanOptions): Span[] {
  checkInteger('minLength', minLength, 1);
  const omitFirst = checkChoice('omitFirst', options.omitFirst ?? false, [true, false]);
  const prefixes = sharedPrefixes('repeatedSpans', source, options, ['omitFirst']);
  const lengths = omitFirst ? longestPreviousFactors(prefixes) : outermostRepeats(prefixes, minLength);
  const spans: Span[] = [];
  let last: Span | undefined;
  for (let start = 0; start < lengths.length; start++) {
    if (lengths[start] < minLength) continue;
    const end = start + lengths[start];
    if (last && start < last.end) last.end = end;
    else checkResultSize(spans.push((last = { start, end })), MAX_MATCHES);
  }
  prefixes.progress(1);
  return spans;
}

/**
 * By offset, the length of the longest substring there that also starts earlier. The best earlier suffix is the
 * nearest one in rank, on one side or the other. Crochemore and Ilie, "Computing longest previous factor in linear
 * time and applications", 2008.
 */
function longestPreviousFactors({ suffixes, lcp }: SharedPrefixes): Uint32Array {
  const lengths = new Uint32Array(suffixes.length);
  // The offsets that no smaller one has followed yet. Each has as its length what it shares with the one below it.
  const waiting = new Vector(Uint32Array);
  for (let rank = 0; rank < suffixes.length; rank++) {
    let shared = lcp[rank];
    while (waiting.length > 0 && waiting.items[waiting.length - 1] > suffixes[rank]) {
      const later = waiting.pop();
      const sharedBelow = lengths[later];
      lengths[later] = Math.max(sharedBelow, shared);
      shared = Math.min(sharedBelow, shared);
    }
    lengths[suffixes[rank]] = shared;
    waiting.push(suffixes[rank]);
  }
  return lengths;
}
