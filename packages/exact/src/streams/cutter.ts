import type { Sequence } from '@stralg/core';
import { endsInHalfPair } from '@stralg/internal/characters';
import { refuseOptions } from '@stralg/internal/options';
import type { KeywordMatch } from '../keywords/index.js';
import type { Matcher } from '../matcher.js';
import { Backlog } from './backlog.js';
import { MatcherScan } from './matcher-scan.js';
import type { Scan, Scanner } from './scanner.js';
import { isKeywordSearcher, type KeywordSearcher, searcherOptions, toMatcher } from './searcher.js';

/** What to make of the two sorts of text in a stream. Each call adds its results to `items`. */
export interface Cuts<Item, Text extends Sequence> {
  /** Takes a match, with the text before it, which may be empty. The matched text is next in `backlog`, if wanted. */
  match(items: Item[], before: Text, match: KeywordMatch, backlog: Backlog<Text>): void;
  /** Takes text that no match overlaps, which is not empty. */
  rest(items: Item[], text: Text): void;
}

/** The most matches in one chunk, 2^22: with a view of the text before each, about a gigabyte of heap. */
const MAX_CUTS = 0x40_0000;

function checkCuts<Match>(matches: Match[]): Match[] {
  if (matches.length <= MAX_CUTS) return matches;
  throw new RangeError(`Over ${MAX_CUTS} matches to cut at in one chunk: push shorter chunks`);
}

/** Starts a scan for matches that do not overlap. */
function scanDisjoint(search: Sequence | Matcher | KeywordSearcher): Scan<KeywordMatch> {
  if (isKeywordSearcher(search)) return search.scan(true);
  const scan = new MatcherScan(toMatcher(search), false);
  const toMatches = (starts: number[]): KeywordMatch[] => {
    spans.settled = scan.settled;
    return checkCuts(starts).map((start) => ({ start, end: start + scan.matchLength, patternIndex: 0 }));
  };
  const spans = {
    settled: 0,
    push: (chunk: Sequence) => toMatches(scan.push(chunk)),
    end: () => toMatches(scan.end()),
  };
  return spans;
}

/**
 * Cuts a stream into matches and the text between them, each unit into exactly one. Text is held back only while
 * it may belong to a match.
 *
 * @param options - What the caller passed last. There are none, so they can only be refused.
 */
export function createCutter<Item, Text extends Sequence>(
  search: Sequence | Matcher | KeywordSearcher,
  options: unknown,
  cuts: Cuts<Item, Text>,
): Scanner<Item, Text> {
  refuseOptions('A replacer or splitter', options, { mode: 'overlapping', ...searcherOptions(search) });
  const scan = scanDisjoint(search);
  const backlog = new Backlog<Text>();

  const cut = (matches: KeywordMatch[], settled: number, more: boolean): Item[] => {
    const items: Item[] = [];
    for (const match of matches) {
      cuts.match(items, backlog.take(match.start), match, backlog);
      backlog.drop(match.end);
    }
    if (settled <= backlog.start) return items;
    let rest = backlog.take(settled);
    // Half a surrogate pair waits for its other half: a stream that encodes each piece would spoil it.
    if (more && typeof rest === 'string' && endsInHalfPair(rest)) {
      backlog.putBack();
      rest = rest.slice(0, -1) as Text;
    }
    if (rest.length > 0) cuts.rest(items, rest);
    return items;
  };

  return {
    push(chunk) {
      const matches = checkCuts(scan.push(chunk));
      backlog.add(chunk);
      const items = cut(matches, scan.settled, true);
      backlog.detach();
      return items;
    },
    end: () => cut(scan.end(), backlog.end, false),
  };
}
