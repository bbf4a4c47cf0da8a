// `-k`: the library's approximate search, kept within lines, and extended to several patterns and whole words.
import { align, findAll } from '@stralg/approx';
import { caseVariants } from '@stralg/core';
import { CHARACTER_BYTES } from '../reading/utf8.js';
import { type Finder, longestSpan, type Match, onStrings, type Query, WORD_CHARACTER } from './query.js';

/** A match with what ranks it among those it overlaps. */
interface Candidate extends Required<Match> {
  /** By how many characters its length differs from the pattern's. */
  lengthGap: number;
}

/** The order in which the library's `'distinct'` report prefers matches. */
const byPreference = (a: Candidate, b: Candidate): number =>
  a.distance - b.distance ||
  a.lengthGap - b.lengthGap ||
  a.start - b.start ||
  a.patternIndex - b.patternIndex;

/** Keeps each candidate that overlaps no better one that was kept. */
function selectDistinct(candidates: Candidate[], lineLength: number): Candidate[] {
  const taken = new Uint8Array(lineLength);
  const kept = candidates.sort(byPreference).filter(({ start, end }) => {
    for (let i = start; i < end; i++) if (taken[i]) return false;
    return taken.fill(1, start, end);
  });
  return kept.sort((a, b) => a.start - b.start);
}

const foldedCharacters = new Map<string, string>();

/** The text with all cases of a letter made one. */
function foldCase(text: string): string {
  return text.replace(/[a-z\P{ASCII}]/gu, (character) => {
    let folded = foldedCharacters.get(character);
    if (folded === undefined) {
      folded = String.fromCodePoint(caseVariants(character.codePointAt(0)!)[0]);
      foldedCharacters.set(character, folded);
    }
    return folded;
  });
}

const WORD_BEFORE = new RegExp(`(?<=${WORD_CHARACTER.source})`, 'uy');
const WORD_AFTER = new RegExp(WORD_CHARACTER.source, 'uy');

function holdsAt(test: RegExp, line: string, offset: number): boolean {
  test.lastIndex = offset;
  return test.test(line);
}

/** Finds the matches within a distance of any pattern, choosing among overlapping ones as the library does. */
export function approximateFinder(query: Query, maxErrors: number): Finder {
  const { patterns, ignoreCase = false, wholeWords } = query;
  const lengths = patterns.map((pattern) => [...pattern].length);
  const fold = (text: string): string => (ignoreCase ? foldCase(text) : text);

  /** The spans from one start that have no word character on either side, and are close enough. */
  function wordsAt(line: string, start: number, patternIndex: number): Candidate[] {
    if (holdsAt(WORD_BEFORE, line, start)) return [];
    const m = lengths[patternIndex];
    const limit = Math.min(maxErrors, m - 1);
    const words: Candidate[] = [];
    for (let end = start, length = 1; end < line.length && length <= m + limit; length++) {
      end += line.codePointAt(end)! > 0xffff ? 2 : 1;
      if (length < m - limit || holdsAt(WORD_AFTER, line, end)) continue;
      const alignment = align(fold(line.slice(start, end)), fold(patterns[patternIndex]), {
        maxErrors: limit,
      });
      if (alignment) words.push({ start, end, patternIndex, ...alignment, lengthGap: Math.abs(length - m) });
    }
    return words;
  }

  function searchLine(line: string, patternIndices: number[]): Match[] {
    if (patterns.length === 1 && !wholeWords) {
      return findAll(line, patterns[0], { maxErrors, ignoreCase }).map((match) => ({
        ...match,
        patternIndex: 0,
      }));
    }
    const candidates = patternIndices.flatMap((patternIndex) =>
      findAll(line, patterns[patternIndex], { maxErrors, ignoreCase, report: 'all' }).flatMap((match) => {
        if (wholeWords) return wordsAt(line, match.start, patternIndex);
        const length = [...line.slice(match.start, match.end)].length;
        return { ...match, patternIndex, lengthGap: Math.abs(length - lengths[patternIndex]) };
      }),
    );
    return selectDistinct(candidates, line.length);
  }

  /**
   * By start, the lines that may match, each with the patterns that may. One scan of the whole text per pattern
   * is much faster than one per line, and each match within a line overlaps a match that this scan reports.
   */
  function promisingLines(text: string, suspects: number[]): Map<number, number[]> {
    if (!text.includes('\n')) return new Map([[0, suspects]]);
    const lines = new Map<number, number[]>();
    for (const patternIndex of suspects) {
      let nextLine = 0;
      for (const { start, end } of findAll(text, patterns[patternIndex], { maxErrors, ignoreCase })) {
        if (start > nextLine) nextLine = text.lastIndexOf('\n', start - 1) + 1;
        for (; nextLine < end; nextLine = text.indexOf('\n', nextLine) + 1 || text.length) {
          if (!lines.get(nextLine)?.push(patternIndex)) lines.set(nextLine, [patternIndex]);
        }
      }
    }
    return new Map([...lines].sort(([a], [b]) => a - b));
  }

  function search(text: string, suspects?: Set<number>): Match[] {
    const matches: Match[] = [];
    for (const [lineStart, patternIndices] of promisingLines(text, [...(suspects ?? patterns.keys())])) {
      const lineEnd = text.indexOf('\n', lineStart);
      for (const match of searchLine(
        text.slice(lineStart, lineEnd < 0 ? undefined : lineEnd),
        patternIndices,
      )) {
        match.start += lineStart;
        match.end += lineStart;
        matches.push(match);
      }
    }
    return matches;
  }

  // A match gives way to a later one only if that has a better rank, which may in turn give way, and so on.
  // There are only so many ranks, one per distance and length gap, and each step moves on by less than a span.
  const span = longestSpan(query) + CHARACTER_BYTES;
  const errors = Math.min(
    maxErrors,
    lengths.reduce((most, m) => Math.max(most, m), 0),
  );
  const ranks = ((errors + 1) * (errors + 2)) / 2;
  return { reach: span * ranks, find: onStrings(query, search) };
}
