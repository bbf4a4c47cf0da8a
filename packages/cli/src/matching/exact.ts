// Searches without errors, and without `--loose`.
import { isAscii } from 'node:buffer';
import { AhoCorasick, compile } from '@stralg/exact';
import { foldedPatterns, onBytes, onFolded } from './folding.js';
import { type Finder, longestSpan, type Match, type Query, type Search, shift } from './query.js';
import { sieved } from './sieve.js';
import { wordEdgesFor } from './words.js';

const mode = 'leftmost-longest';

type ByteSearch = Required<Pick<Finder, 'find' | 'count'>>;

function literalSearch(pattern: Buffer): ByteSearch {
  const matcher = compile(pattern);
  return {
    // One match at a time, so that dense matches die young and cost the garbage collector nothing.
    *find(text, from): Generator<Match> {
      for (const start of matcher.findAll(text, { overlapping: false, from })) {
        yield { start, end: start + pattern.length, patternIndex: 0 };
      }
    },
    count: (text) => matcher.count(text, { overlapping: false }),
  };
}

/** Compares bytes, which is right for a text in NFC if case and words do not matter. */
function byteSearch(patterns: Buffer[]): ByteSearch {
  if (patterns.length === 1) return literalSearch(patterns[0]);
  const automaton = new AhoCorasick(patterns, { mode });
  return {
    find: (text, from) => shift(automaton.findAll(text.subarray(from)), from),
    count: (text) => automaton.count(text),
  };
}

/** The search of folded text. Its automaton is built when it is first needed, which may be never. */
function keywordSearch(query: Query, patterns: string[]): Search<string> {
  const { ignoreCase = false, wholeWords = false } = query;
  const { canStart } = wordEdgesFor(query);
  let automaton: AhoCorasick | undefined;
  return (text, from) => {
    automaton ??= new AhoCorasick(patterns, { mode, ignoreCase, wholeWords });
    // The automaton takes the start of its text for the edge of a word, so it must be one.
    while (wholeWords && from < text.length && !canStart(text, from))
      from += text.codePointAt(from)! > 0xffff ? 2 : 1;
    return shift(automaton.findAll(text.slice(from)), from);
  };
}

/** Finds the leftmost, and then the longest, occurrences of the patterns. */
export function exactFinder(query: Query): Finder {
  const patterns = foldedPatterns(query);
  const span = longestSpan(query);
  const reach = (): number => span;
  const inAnyText = sieved(query, onBytes(onFolded(query, keywordSearch(query, patterns))));
  if (query.ignoreCase || query.wholeWords) return { reach, find: inAnyText };
  const inAscii = byteSearch(patterns.map((pattern) => Buffer.from(pattern)));
  return {
    reach,
    find: (text, from) => (isAscii(text) ? inAscii.find(text, from) : inAnyText(text, from)),
    count: (text) => (isAscii(text) ? inAscii.count(text) : undefined),
  };
}
