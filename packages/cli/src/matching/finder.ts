import { AhoCorasick, compile } from '@stralg/exact';
import { CHARACTER_BYTES } from '../reading/utf8.js';
import { type Finder, longestSpan, onStrings, type Query } from './query.js';

function literalFinder(pattern: Buffer): Finder {
  const matcher = compile(pattern);
  return {
    reach: pattern.length,
    // One match at a time, so that dense matches die young and cost the garbage collector nothing.
    *find(text, from) {
      for (const start of matcher.findAll(text, { overlapping: false, from })) {
        yield { start, end: start + pattern.length, patternIndex: 0 };
      }
    },
    count: (text) => matcher.count(text, { overlapping: false }),
  };
}

function keywordFinder(query: Query): Finder {
  const { patterns, ignoreCase = false, wholeWords = false } = query;
  const mode = 'leftmost-longest';
  const reach = longestSpan(query) + CHARACTER_BYTES;
  if (ignoreCase || wholeWords) {
    const automaton = new AhoCorasick(patterns, { mode, ignoreCase, wholeWords });
    return { reach, find: onStrings(query, (text) => automaton.findAll(text)) };
  }
  const automaton = new AhoCorasick(
    patterns.map((pattern) => Buffer.from(pattern)),
    { mode },
  );
  return {
    reach,
    find(text, from) {
      const matches = automaton.findAll(text.subarray(from));
      for (const match of matches) {
        match.start += from;
        match.end += from;
      }
      return matches;
    },
    count: (text) => automaton.count(text),
  };
}

/** The fastest finder that can answer a query. */
export async function createFinder(query: Query): Promise<Finder> {
  const { patterns, ignoreCase, wholeWords, maxErrors } = query;
  if (maxErrors !== undefined) return (await import('./approximate.js')).approximateFinder(query, maxErrors);
  if (patterns.length === 1 && !ignoreCase && !wholeWords) return literalFinder(Buffer.from(patterns[0]));
  return keywordFinder(query);
}
