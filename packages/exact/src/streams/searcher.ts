import type { Sequence } from '@stralg/core';
import type { KeywordScan } from '../keywords/scan.js';
import type { KeywordMatch } from '../keywords/types.js';
import { type Matcher, NO_ERRORS } from '../matcher.js';
import { compile } from '../search/compile.js';

/** A searcher for many patterns that streams can use: an {@link AhoCorasick}, or a `Finder` of `@stralg/text`. */
export interface KeywordSearcher {
  /** The number of patterns. */
  readonly patternCount: number;
  /** All matches in a whole text. */
  findAll(text: string): KeywordMatch[];
  /**
   * Starts a search of a text that arrives in chunks of one kind.
   *
   * @param disjoint - Whether to select matches as `replace` does.
   * @internal
   */
  scan(disjoint: boolean): KeywordScan;
}

/** Tells the two kinds of searcher apart by shape, so that an app with only a matcher bundles no automaton. */
export function isKeywordSearcher(search: unknown): search is KeywordSearcher {
  return typeof (search as KeywordSearcher)?.scan === 'function';
}

/**
 * The matcher itself, or one for a bare pattern.
 *
 * @throws TypeError if it is neither.
 */
export function toMatcher(search: Sequence | Matcher): Matcher {
  if (typeof search === 'string' || ArrayBuffer.isView(search)) return compile(search);
  if (typeof search?.findAll === 'function' && 'pattern' in search) return search;
  throw new TypeError('A stream is searched with a pattern, a Matcher, an AhoCorasick or a Finder');
}

/** What the streams refuse, with the values that ask for nothing: such options belong to the searcher. */
export function searcherOptions(search: unknown): Record<string, unknown> {
  const { rules, automaton } = (search ?? {}) as { rules?: object; automaton?: { settings: object } };
  return { from: 0, ...NO_ERRORS, ignoreCase: false, wholeWords: false, ...rules, ...automaton?.settings };
}
