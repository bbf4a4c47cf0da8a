import { isAscii } from 'node:buffer';
import { CHARACTER_BYTES, characterStart } from '../reading/utf8.js';

/** What to look for. */
export interface Query {
  /** Distinct, not empty, and without line breaks. */
  patterns: string[];
  ignoreCase?: boolean;
  wholeWords?: boolean;
  /** Given, even as 0, it makes the search approximate. */
  maxErrors?: number;
}

/** A match. Only approximate ones have a distance and a CIGAR. */
export interface Match {
  start: number;
  end: number;
  patternIndex: number;
  distance?: number;
  cigar?: string;
}

/** Runs a query on a window of a document. */
export interface Finder {
  /** Whether a match starts at some offset is decided by this many bytes from there on, at most. */
  reach: number;
  /**
   * The matches from `from` on, ascending, none overlapping another or a line break. Offsets are in bytes.
   *
   * @param suspects - The only patterns that can match, by index, if that is known.
   */
  find(text: Buffer, from: number, suspects?: Set<number>): Iterable<Match>;
  /** The number of matches, where there is a quicker way to it. */
  count?(text: Buffer): number;
}

/** What `wholeWords` takes for part of a word. */
export const WORD_CHARACTER = /[\p{L}\p{M}\p{N}_]/u;
const OTHER_CHARACTER = /[^\p{L}\p{M}\p{N}_]/u;

/** The most bytes that a match can span. Another case of a letter may take more bytes than the pattern's. */
export function longestSpan({ patterns, maxErrors = 0 }: Query): number {
  const longest = patterns.reduce((most, pattern) => Math.max(most, pattern.length), 0);
  return CHARACTER_BYTES * (longest + Math.min(maxErrors, longest));
}

/** Makes a finder's `find` from a search of strings. */
export function onStrings(
  query: Query,
  search: (text: string, suspects?: Set<number>) => Match[],
): Finder['find'] {
  return (bytes, from, suspects) => {
    const ascii = isAscii(bytes);
    let text = bytes.toString(ascii ? 'latin1' : 'utf8', from);
    if (query.wholeWords && from > 0) {
      // The search takes the start of the string for the edge of a word, so it must be one.
      const previous = bytes.toString('utf8', characterStart(bytes, from - 1), from);
      if (WORD_CHARACTER.test(previous)) {
        const edge = OTHER_CHARACTER.exec(text);
        if (!edge) return [];
        const skipped = edge.index + edge[0].length;
        from += Buffer.byteLength(text.slice(0, skipped));
        text = text.slice(skipped);
      }
    }
    let unit = 0;
    const toByte = (offset: number): number => {
      from += ascii ? offset - unit : Buffer.byteLength(text.slice(unit, offset));
      unit = offset;
      return from;
    };
    const matches = search(text, suspects);
    for (const match of matches) {
      match.start = toByte(match.start);
      match.end = toByte(match.end);
    }
    return matches;
  };
}
