// Searches without errors, and without `--loose`.
import { AhoCorasick, compile } from '@stralg/exact';
import { composedSearch } from './composed-bytes.js';
import { foldedPatterns, NOT_ASCII, onBytes, onFolded } from './folding.js';
import { byPlace, type Finder, longestSpan, type Match, type Query, type Search, shift } from './query.js';
import { linePicker, sieved } from './sieve.js';
import { wordEdgesFor } from './words.js';

/** With more patterns than this, scanning a text takes much longer than checking that it is valid. */
const MOST_FOR_RAW_LINES = 8;

function stringSearch(
  { ignoreCase = false, wholeWords = false, overlapping }: Query,
  patterns: string[],
): (text: string) => Match[] {
  if (overlapping) {
    const automaton = new AhoCorasick(patterns, { ignoreCase, wholeWords });
    return (text) => automaton.findAll(text).sort(byPlace);
  }
  if (patterns.length !== 1) {
    const automaton = new AhoCorasick(patterns, { mode: 'leftmost-longest', ignoreCase, wholeWords });
    return (text) => automaton.findAll(text);
  }
  // All cases of a letter have the same length in a string.
  const [{ length }] = patterns;
  const matcher = compile(patterns[0], { ignoreCase, wholeWords });
  return (text) =>
    matcher
      .findAll(text, { overlapping: false })
      .map((start) => ({ start, end: start + length, patternIndex: 0 }));
}

/** The search of folded text. It is prepared when it is first needed, which may be never. */
function foldedSearch(query: Query, patterns: string[]): Search<string> {
  const { wholeWords } = query;
  const { canStart } = wordEdgesFor(query);
  let search: ((text: string) => Match[]) | undefined;
  return (text, from) => {
    search ??= stringSearch(query, patterns);
    // The library takes the start of its text for the edge of a word, so it must be one.
    while (wholeWords && from < text.length && !canStart(text, from))
      from += text.codePointAt(from)! > 0xffff ? 2 : 1;
    return shift(search(text.slice(from)), from);
  };
}

/** Finds the leftmost, and then the longest, occurrences of the patterns, or else all that overlap too. */
export function exactFinder(query: Query): Finder {
  const patterns = foldedPatterns(query);
  const span = longestSpan(query);
  const reach = (): number => span;
  const inAnyText = sieved(query, onBytes(onFolded(query, foldedSearch(query, patterns))));
  // Bytes that are not valid UTF-8 might be a misread match of any other pattern, so they must not go unnoticed.
  const picksRaw = patterns.length <= MOST_FOR_RAW_LINES && !NOT_ASCII.test(query.patterns.join(''));
  const pickRawLines = picksRaw ? linePicker(query) : undefined;
  if (query.ignoreCase || query.wholeWords || query.overlapping)
    return { reach, pickRawLines, find: inAnyText };
  const inComposed = composedSearch(query, patterns);
  return {
    reach,
    pickRawLines,
    find: (text, from) => inComposed(text, from) ?? inAnyText(text, from),
    count: (text) => inComposed(text, 0)?.count ?? inAnyText(text, 0).length,
  };
}
