import type { CharacterOptions } from '../matcher.js';

/** One occurrence of one pattern: `text.slice(start, end)` is the matched text. */
export interface KeywordMatch {
  /** The offset of its first unit. */
  start: number;
  /** The offset after its last unit. */
  end: number;
  /** The pattern's place in the list that the automaton was built from. */
  patternIndex: number;
}

/**
 * Which occurrences an {@link AhoCorasick} reports.
 *
 * - `'overlapping'`: all of them, ordered by end, then start, then pattern index.
 * - `'leftmost-longest'`: none that overlap. The earliest start wins, then the longest, then the lowest index.
 * - `'leftmost-first'`: none that overlap. The earliest start wins, then the lowest index, as in a RegExp
 *   alternation.
 */
export type KeywordMode = 'overlapping' | 'leftmost-longest' | 'leftmost-first';

/** How an {@link AhoCorasick} matches. */
export interface AhoCorasickOptions extends CharacterOptions {
  /** Which occurrences are reported. The default is `'overlapping'`. */
  mode?: KeywordMode;
}

/** Options with their defaults filled in. */
export type Settings = Required<AhoCorasickOptions>;

/** The modes, in the order that numbers them in stored data. */
export const MODES: readonly KeywordMode[] = ['overlapping', 'leftmost-longest', 'leftmost-first'];
