import type { Sequence } from '@stralg/core';
import { skipCharacters, splitsPair } from '../characters.js';
import { lastRow } from '../myers.js';
import { spanLength } from '../span-length.js';
import { bestCigar, mismatches } from '../traceback.js';
import { filterWindow, windowSize } from './filter.js';
import type { Match, Query } from './query.js';

/** A match of the report `'all'`. Most are displaced by a better one, so the span is only worked out on demand. */
export interface Candidate {
  start: number;
  distance: number;
  /** The offset after the span, or 0 until {@link measure} has run. So are the next two. */
  end: number;
  /** The number of characters in the span. */
  length: number;
  /** A bound on the gaps in its alignment. */
  maxGaps: number;
}

/** About how many starts are verified at a time. Arrays of over 128 KB are far slower to allocate. */
const MAX_STARTS = 0x1000;

/** Returns the next candidate by start, and `undefined` from the end on. */
export type Cursor = () => Candidate | undefined;

/**
 * Every start that has a span within the query's limit, which may fall between calls. Myers' algorithm finds
 * the least distance for each end, so it runs on the reversed pattern and a reversed range of the text.
 */
export function scanStarts(text: Sequence, query: Query): Cursor {
  const { pattern, hamming } = query;
  const m = pattern.symbols.length;
  const reversed = reverse(pattern.symbols.slice());
  let window = 0;
  let ranges: number[] = [];
  let range = 0;
  // The limit that `ranges` was filtered with, and how many starts have been verified since.
  let filteredLimit = 0;
  let verified = 0;
  // The range being reported: `row[column]` is the distance at `offset`, and `to` is where the range ends.
  let symbols = ranges;
  let row = ranges;
  let column = 0;
  let offset = 0;
  let to = 0;

  return () => {
    for (;;) {
      const { limit } = query;
      while (offset < to) {
        const start = offset;
        let distance = row[column--];
        offset = skipCharacters(text, offset, 1);
        // The edit distance is a lower bound on the Hamming distance.
        if (hamming && distance <= limit) distance = mismatches(reversed, symbols, column + 1 - m, limit);
        if (distance <= limit) return { start, distance, end: 0, length: 0, maxGaps: 0 };
      }
      if (range < ranges.length && limit < filteredLimit && 8 * verified > windowSize(query)) {
        // A lower limit lets less through, and filtering again costs no more than verifying has so far.
        window = ranges[range];
        range = ranges.length;
      } else if (range < ranges.length) {
        offset = ranges[range];
        to = ranges[range] = Math.min(ranges[range + 1], offset + MAX_STARTS + 8 * m);
        if (to === ranges[range + 1]) range += 2;
        if (splitsPair(text, offset)) offset++;
        symbols = reverse(pattern.read(text, offset, to - offset + m + limit));
        column = symbols.length;
        verified += column;
        // No match starts where too few characters are left.
        to = Math.min(to, text.length - m + limit + 1);
        row = lastRow(reversed, symbols, limit, column - m + limit);
      } else if (window < text.length && m > 0) {
        ranges = filterWindow(text, window, Math.min(text.length, window + windowSize(query)), query);
        range = 0;
        filteredLimit = limit;
        verified = 0;
        window += windowSize(query);
      } else return undefined;
    }
  };
}

/** In place. The built-in method leaves optimised code, which costs more than reversing a short array. */
function reverse(symbols: number[]): number[] {
  for (let i = 0, j = symbols.length - 1; i < j; i++, j--) {
    const symbol = symbols[i];
    symbols[i] = symbols[j];
    symbols[j] = symbol;
  }
  return symbols;
}

/** Works out a candidate's span: of those at its distance, the one of length nearest m, then the shorter. */
export function measure(text: Sequence, { pattern, hamming }: Query, candidate: Candidate): Candidate {
  const { start, distance, end } = candidate;
  if (end > 0) return candidate;
  const m = pattern.symbols.length;
  let length = m;
  if (distance > 0 && !hamming) {
    const span = pattern.read(text, start, m + distance);
    if (mismatches(pattern.symbols, span, 0, distance) > distance) {
      length = spanLength(pattern.symbols, span, distance);
      candidate.maxGaps = distance;
    }
  }
  candidate.length = length;
  candidate.end = skipCharacters(text, start, length);
  return candidate;
}

/** Completes a candidate that is to be reported. */
export function toMatch(text: Sequence, query: Query, candidate: Candidate): Match {
  const { pattern, extended } = query;
  const { start, end, distance, length, maxGaps } = measure(text, query, candidate);
  const cigar =
    maxGaps > 0 || extended
      ? bestCigar(pattern.symbols, pattern.read(text, start, length), length, maxGaps, extended)
      : length + 'M';
  return { start, end, distance, cigar };
}
