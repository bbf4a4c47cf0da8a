// Searches without errors, and without `--loose`.
import { AhoCorasick } from '@stralg/exact';
import { composedSearch } from './composed-bytes.js';
import { foldedPatterns, onBytes, onFolded } from './folding.js';
import { type Finder, longestSpan, type Query, type Search, shift } from './query.js';
import { sieved } from './sieve.js';
import { wordEdgesFor } from './words.js';

/** The search of folded text. Its automaton is built when it is first needed, which may be never. */
function keywordSearch(query: Query, patterns: string[]): Search<string> {
  const { ignoreCase = false, wholeWords = false } = query;
  const { canStart } = wordEdgesFor(query);
  let automaton: AhoCorasick | undefined;
  return (text, from) => {
    automaton ??= new AhoCorasick(patterns, { mode: 'leftmost-longest', ignoreCase, wholeWords });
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
  const inComposed = composedSearch(query, patterns);
  return {
    reach,
    find: (text, from) => inComposed(text, from) ?? inAnyText(text, from),
    count: (text) => inComposed(text, 0)?.count ?? inAnyText(text, 0).length,
  };
}
