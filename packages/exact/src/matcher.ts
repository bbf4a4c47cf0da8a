import { patternFor, type Sequence, type Units } from '@stralg/core';
import { checkFlag, checkOptions } from '@stralg/internal/options';
import { ownSequence } from '@stralg/internal/sequences';

/** What counts as an occurrence in a string. A typed array has no characters, and gets a `TypeError`. */
export interface CharacterOptions {
  /** Treats two characters as equal when a RegExp with the flags `iu` does. */
  ignoreCase?: boolean;
  /**
   * Matches only where neither neighbour is a letter, mark, number or underscore, in any script. This applies
   * before matches that overlap are dropped. Variation selectors and enclosing marks, as in emoji, do not count.
   */
  wholeWords?: boolean;
}

/** Which occurrences a search reports. */
export interface SearchOptions {
  /** Whether an occurrence may start inside the one before it. The default is `true`. */
  overlapping?: boolean;
  /** The least start to report. The default is 0. Results are still offsets in the whole text. */
  from?: number;
}

/**
 * One pattern, prepared once and searched for in any number of texts. A text is of the pattern's kind, or a
 * `Uint8Array` if the pattern is a string, which then means its UTF-8 bytes. Any other text is a `TypeError`.
 *
 * A number in the place of the options is for `map` and `filter`, which pass an index. In a direct call it is a
 * `TypeError`.
 */
export interface Matcher {
  /** The pattern. An array is the matcher's own copy, and must not be changed. */
  readonly pattern: Sequence;
  /**
   * The start of every occurrence, ascending.
   *
   * @throws RangeError if there are more than 2^26.
   */
  findAll(text: Sequence, options?: SearchOptions | number): number[];
  /** The start of the first occurrence, or -1. */
  findFirst(text: Sequence, options?: SearchOptions | number): number;
  /** The number of occurrences. It builds no results. */
  count(text: Sequence, options?: SearchOptions | number): number;
  /** Whether the pattern occurs. It stops at the first occurrence. */
  has(text: Sequence, options?: SearchOptions | number): boolean;
  /** The starts, ascending and on demand. Iterators are independent, and can be abandoned. */
  matches(text: Sequence, options?: SearchOptions | number): IterableIterator<number>;
}

/** The five queries of a matcher, once an index in the place of their options has been dropped. */
type Queries = {
  [Name in Exclude<keyof Matcher, 'pattern'>]: (
    text: Sequence,
    options?: SearchOptions,
  ) => ReturnType<Matcher[Name]>;
};

/** The options of a search with errors, with the values that ask for an exact one. */
export const NO_ERRORS = { maxErrors: 0, classes: undefined };

/** Checks the options, and fills in the defaults. */
export function readSearchOptions(
  options: SearchOptions = {},
  defaults = { overlapping: true, from: 0 },
): Required<SearchOptions> {
  const { overlapping, from = defaults.from } = options;
  if (!(from >= 0 && Math.floor(from) === from)) throw new RangeError('from must be an integer from 0');
  return { overlapping: checkFlag('overlapping', overlapping ?? defaults.overlapping), from };
}

/**
 * Makes a matcher whose queries refuse a number for their options, and yet serve as callbacks, as in
 * `lines.filter(matcher.has)`.
 */
export function matcherOf(pattern: Sequence, queries: Queries): Matcher {
  const matcher = { pattern } as Matcher;
  for (const [name, query] of Object.entries(queries)) {
    matcher[name as keyof Queries] = function (this: unknown, text: Sequence, options?: SearchOptions) {
      checkOptions(options, this !== matcher || arguments.length > 2);
      return query(text, typeof options === 'number' ? undefined : options) as never;
    };
  }
  return matcher;
}

/** Checks a pattern, and returns it safe from later changes by the caller. */
export function ownPattern(pattern: Sequence): Sequence {
  return ownSequence(patternFor(ArrayBuffer.isView(pattern) ? pattern : '', pattern));
}

/**
 * Returns a function that checks a text against the pattern, and gives the pattern as prepared for texts of
 * that kind. A string pattern has two such forms, its code units and its UTF-8 bytes; each is made once.
 */
export function preparePerKind<Prepared>(
  pattern: Sequence,
  prepare: (pattern: Sequence) => Prepared,
): (text: Sequence) => Prepared {
  const byKind: Record<string, Prepared> = {};
  return (text) =>
    (byKind[(text as Units)?.[Symbol.toStringTag] ?? typeof text] ??= prepare(patternFor(text, pattern)));
}
