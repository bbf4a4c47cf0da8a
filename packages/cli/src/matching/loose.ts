// `--loose`: @stralg/text's own search, kept within lines.
import { Finder as TextFinder, fold } from '@stralg/text';
import { characterStart } from '../reading/utf8.js';
import { foldedPatterns, onBytes } from './folding.js';
import { type Finder, longestSpan, type Match, type Query, type Search, shift } from './query.js';
import { sieved } from './sieve.js';
import { followsLooseWord, SOME_LETTER } from './words.js';

/** Makes a search of many lines from a search of one. To loose folding, a line break would be a space. */
export function lineByLine(search: Search<string>): Search<string> {
  return (text, from, suspects) => {
    const matches: Match[] = [];
    for (let start = 0, end; start < text.length; start = end + 1) {
      end = text.indexOf('\n', start);
      if (end < 0) end = text.length;
      for (const match of shift(search(text.slice(start, end), Math.max(0, from - start), suspects), start))
        matches.push(match);
    }
    return matches;
  };
}

/**
 * How many of a text's last bytes fold to more than `length` units. No fixed number will do, since any amount of
 * white space folds to one unit, and of invisible characters to none.
 */
export function looseReach(text: Buffer, length: number): number {
  for (let size = 2 * length + 1; ; size *= 2) {
    if (size >= text.length) return size;
    if (fold(text.toString('utf8', characterStart(text, text.length - size))).text.length > length)
      return size;
  }
}

/** Finds the leftmost, and then the longest, occurrences of the patterns under all of the folding. */
export function looseFinder(query: Query): Finder {
  const { wholeWords = false } = query;
  const finder = new TextFinder(query.patterns, { wholeWords });
  const search: Search<string> = (text, from) => {
    // The library takes the start of its text for the edge of a word. Inside a word, a letter stands for the rest.
    const before = from > 0 && wholeWords ? fold(text.slice(0, from)).text : '';
    const lead = followsLooseWord(before, before.length) ? SOME_LETTER : '';
    const matches = shift(finder.findAll(lead + text.slice(from)), from - lead.length);
    return matches[0]?.start < from ? matches.slice(1) : matches;
  };
  const inEachLine = lineByLine(search);
  // One search of all lines is much quicker, and is right unless a match has run over a line break.
  const inLines: Search<string> = (text, from) => {
    const matches = search(text, from);
    const crosses = matches.some(({ start, end }) => text.slice(start, end).includes('\n'));
    return crosses ? inEachLine(text, from) : matches;
  };
  const span = longestSpan({ patterns: foldedPatterns(query) });
  return { reach: (text) => looseReach(text, span), find: sieved(query, onBytes(inLines)) };
}
