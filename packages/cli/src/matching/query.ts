// What a search looks for, and the interface of whatever finds it.
import type { SearchOptions } from '@stralg/approx';
import { CHARACTER_BYTES } from '../reading/utf8.js';

/** What to look for. */
export interface Query {
  /** As they were typed: not empty, without line breaks, and distinct unless their names differ. */
  patterns: string[];
  /** By pattern, the name of its record in FASTA or else itself. It is there if any pattern has such a name. */
  names?: string[];
  ignoreCase?: boolean;
  wholeWords?: boolean;
  /** All of @stralg/text's folding. Without it, only canonically equivalent texts are equal. */
  loose?: boolean;
  /** Given, even as 0, it makes the search approximate. */
  maxErrors?: number;
  metric?: SearchOptions['metric'];
  /** Either of these two makes it a search of DNA. */
  bothStrands?: boolean;
  iupac?: boolean;
  overlapping?: boolean;
}

/** A match. Only approximate ones have a distance and a CIGAR. */
export interface Match {
  start: number;
  end: number;
  patternIndex: number;
  distance?: number;
  cigar?: string;
  /** Only in a search of DNA. */
  strand?: '+' | '-';
}

/**
 * Gives the matches from the offset `from` on, ascending, none overlapping a line break, nor another unless the
 * query allows that. What comes before that offset is the start of its line, or enough of it to tell whether a word begins.
 *
 * @param suspects - The only patterns that can match, by index, if that is known.
 */
export type Search<Text> = (text: Text, from: number, suspects?: Set<number>) => Match[];

/** Gives the lines that may match, with their line feeds, as ascending pairs of offsets, or `undefined` for all. */
export type LinePicker = (text: Buffer) => number[] | undefined;

/** Runs a query on windows of valid UTF-8. Offsets are in bytes. */
export interface Finder {
  /** Whether its matches may overlap. */
  overlaps?: boolean;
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

/** The order of matches that may overlap. */
export const byPlace = (a: Match, b: Match): number => a.start - b.start || a.patternIndex - b.patternIndex;

/** Moves matches by a distance, in place. */
export function shift<Item extends Match>(matches: Item[], distance: number): Item[] {
  for (const match of matches) {
    match.start += distance;
    match.end += distance;
  }
  return matches;
}
