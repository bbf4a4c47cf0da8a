// `-k`: the library's approximate search, kept within lines, and extended to several patterns and whole words.
import { align, findAll } from '@stralg/approx';
import { withoutShadows } from '@stralg/internal/without-shadows';
import { CHARACTER_BYTES } from '../reading/utf8.js';
import { foldedPatterns, onBytes, onFolded } from './folding.js';
import { lineByLine, looseReach } from './loose.js';
import { byPlace, type Finder, longestSpan, type Match, type Query, type Search, shift } from './query.js';
import { sieved } from './sieve.js';
import { wordEdgesFor } from './words.js';

/** A match with what ranks it among those it overlaps. */
interface Candidate extends Required<Omit<Match, 'strand'>> {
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

/** The search of one line of folded text, for the patterns with these indices. */
function lineSearch(
  query: Query,
  patterns: string[],
  maxErrors: number,
): (line: string, from: number, patternIndices: number[]) => Match[] {
  const { ignoreCase = false, wholeWords, metric } = query;
  const options = { maxErrors, ignoreCase, metric };
  const lengths = patterns.map((pattern) => [...pattern].length);
  const { canStart, canEnd } = wordEdgesFor(query);

  /** The spans from one start that are whole words, and are close enough. */
  function wordsAt(line: string, start: number, patternIndex: number): Candidate[] {
    if (!canStart(line, start)) return [];
    const m = lengths[patternIndex];
    const limit = Math.min(maxErrors, m - 1);
    const slack = metric === 'hamming' ? 0 : limit;
    const words: Candidate[] = [];
    for (let end = start, length = 1; end < line.length && length <= m + slack; length++) {
      end += line.codePointAt(end)! > 0xffff ? 2 : 1;
      if (length < m - slack || !canEnd(line, end)) continue;
      const alignment = align(line.slice(start, end), patterns[patternIndex], {
        ...options,
        maxErrors: limit,
      });
      if (alignment) words.push({ start, end, patternIndex, ...alignment, lengthGap: Math.abs(length - m) });
    }
    return words;
  }

  function candidatesOf(line: string, from: number, patternIndex: number): Candidate[] {
    return findAll(line, patterns[patternIndex], { ...options, from, report: 'all' }).flatMap((match) => {
      if (wholeWords) return wordsAt(line, match.start, patternIndex).sort(byPreference);
      const length = [...line.slice(match.start, match.end)].length;
      return { ...match, patternIndex, lengthGap: Math.abs(length - lengths[patternIndex]) };
    });
  }

  /** A pattern's best match from each start, but for those that are only a better one begun elsewhere. */
  function overlappingMatches(line: string, patternIndex: number): Candidate[] {
    const best = candidatesOf(line, 0, patternIndex).filter(
      ({ start }, i, all) => start !== all[i - 1]?.start,
    );
    if (metric === 'hamming') return best;
    const isNext = (a: Match, b: Match): boolean =>
      b.start === a.start + (line.codePointAt(a.start)! > 0xffff ? 2 : 1);
    return withoutShadows(best, ({ lengthGap }) => lengthGap, isNext);
  }

  return (line, from, patternIndices) => {
    if (query.overlapping) {
      const matches = patternIndices.flatMap((patternIndex) => overlappingMatches(line, patternIndex));
      return matches.filter(({ start }) => start >= from).sort(byPlace);
    }
    if (patterns.length === 1 && !wholeWords)
      return findAll(line, patterns[0], { ...options, from }).map((match) => ({ ...match, patternIndex: 0 }));
    const candidates = patternIndices.flatMap((patternIndex) => candidatesOf(line, from, patternIndex));
    return selectDistinct(candidates, line.length);
  };
}

/** The search of folded text with any number of lines. */
function textSearch(query: Query, patterns: string[], maxErrors: number): Search<string> {
  const { ignoreCase = false, metric } = query;
  const searchLine = lineSearch(query, patterns, maxErrors);

  /**
   * By start, the lines that may match, each with the patterns that may. One scan of the whole text per pattern
   * is much faster than one per line, and each match within a line overlaps a match that this scan reports.
   */
  function promisingLines(text: string, suspects: number[]): [number, number[]][] {
    if (!text.includes('\n')) return [[0, suspects]];
    const lines = new Map<number, number[]>();
    for (const patternIndex of suspects) {
      let nextLine = 0;
      for (const { start, end } of findAll(text, patterns[patternIndex], { maxErrors, ignoreCase, metric })) {
        if (start > nextLine) nextLine = text.lastIndexOf('\n', start - 1) + 1;
        for (; nextLine < end; nextLine = text.indexOf('\n', nextLine) + 1 || text.length) {
          if (!lines.get(nextLine)?.push(patternIndex)) lines.set(nextLine, [patternIndex]);
        }
      }
    }
    return [...lines].sort(([a], [b]) => a - b);
  }

  return (text, from, suspects) =>
    promisingLines(text, [...(suspects ?? patterns.keys())]).flatMap(([start, patternIndices]) => {
      const end = text.indexOf('\n', start);
      const line = text.slice(start, end < 0 ? undefined : end);
      return shift(searchLine(line, Math.max(0, from - start), patternIndices), start);
    });
}

/** Finds the matches within a distance of any pattern, choosing among overlapping ones as the library does. */
export function approximateFinder(query: Query, maxErrors: number): Finder {
  const patterns = foldedPatterns(query);
  const search = onFolded(query, textSearch(query, patterns, maxErrors));

  // A match gives way to a later one only if that has a better rank, which may in turn give way, and so on.
  // There are only so many ranks, one per distance and length gap, and each step moves on by less than a span.
  const errors = Math.min(
    maxErrors,
    patterns.reduce((most, { length }) => Math.max(most, length), 0),
  );
  const ranks = ((errors + 1) * (errors + 2)) / 2;
  const reach = ranks * (longestSpan({ patterns, maxErrors }) + CHARACTER_BYTES);
  return {
    reach: (text) => (query.loose ? looseReach(text, reach) : reach),
    find: sieved(query, onBytes(query.loose ? lineByLine(search) : search)),
  };
}
