// What a search looks for, and the interface of whatever finds it.
import type { SearchOptions } from '@stralg/approx';
import { CHARACTER_BYTES } from '../reading/utf8.js';

/** What to look for. */
export interface Query {
  /** As they were typed: distinct, not empty, and without line breaks. */
  patterns: string[];
  ignoreCase?: boolean;
  wholeWords?: boolean;
  /** All of @stralg/text's folding. Without it, only canonically equivalent texts are equal. */
  loose?: boolean;
  /** Given, even as 0, it makes the search approximate. */
  maxErrors?: number;
  metric?: SearchOptions['metric'];
}

/** A match. Only approximate ones have a distance and a CIGAR. */
export interface Match {
  start: number;
  end: number;
  patternIndex: number;
  distance?: number;
  cigar?: string;
}

/**
 * Gives the matches from the offset `from` on, ascending, none overlapping another or a line break. What comes
 * before that offset is the start of its line, or enough of it to tell whether a word begins.
 *
 * @param suspects - The only patterns that can match, by index, if that is known.
 */
export type Search<Text> = (text: Text, from: number, suspects?: Set<number>) => Match[];

/** Gives the lines that may match, with their line feeds, as ascending pairs of offsets, or `undefined` for all. */
export type LinePicker = (text: Buffer) => number[] | undefined;

/** Runs a query on windows of valid UTF-8. Offsets are in bytes. */
export interface Finder {
  find(text: Buffer, from: number, suspects?: Set<number>): Iterable<Match>;
  /** The number of matches in whole lines, where there is a quicker way to it. */
  count?(text: Buffer): number;
  /** Picks among lines as the file has them, valid or not. It is there only if the others need not be checked. */
  pickRawLines?: LinePicker;
  /** For a line that goes on: text that is still to come can change no match that starts before so many last bytes. */
  reach(text: Buffer): number;
}

/** The most bytes that a character takes when it is decomposed. */
const DECOMPOSED_BYTES = 3 * CHARACTER_BYTES;

/** The most bytes that a match can span, in any case and normal form. A loose match has no such bound. */
export function longestSpan({ patterns, maxErrors = 0 }: Query): number {
  const longest = patterns.reduce((most, pattern) => Math.max(most, pattern.normalize('NFD').length), 0);
  return CHARACTER_BYTES * longest + DECOMPOSED_BYTES * Math.min(maxErrors, longest);
}

/** Moves matches by a distance, in place. */
export function shift<Item extends Match>(matches: Item[], distance: number): Item[] {
  for (const match of matches) {
    match.start += distance;
    match.end += distance;
  }
  return matches;
}
