import { patternFor, type Sequence, type Units } from '@stralg/core';
import { checkOptions } from '@stralg/internal/options';
import { ownString } from '@stralg/internal/own-string';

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
 */
export interface Matcher {
  /** The pattern. An array is the matcher's own copy, and must not be changed. */
  readonly pattern: Sequence;
  /**
   * The start of every occurrence, ascending.
   *
   * @throws RangeError if there are more than 2^26.
   */
  findAll(text: Sequence, options?: SearchOptions): number[];
  /** The start of the first occurrence, or -1. */
  findFirst(text: Sequence, options?: SearchOptions): number;
  /** The number of occurrences. It builds no results. */
  count(text: Sequence, options?: SearchOptions): number;
  /** Whether the pattern occurs. It stops at the first occurrence. */
  has(text: Sequence, options?: SearchOptions): boolean;
  /** The starts, ascending and on demand. Iterators are independent, and can be abandoned. */
  matches(text: Sequence, options?: SearchOptions): IterableIterator<number>;
}

/** The five queries of a matcher. */
type Queries = Omit<Matcher, 'pattern'>;

/** Returns an option that must be true or false. */
export function checkFlag(name: string, value: boolean): boolean {
  if (typeof value === 'boolean') return value;
  throw new RangeError(`${name} must be true or false`);
}

/** Checks the options, and fills in the defaults. */
export function readSearchOptions({
  overlapping = true,
  from = 0,
}: SearchOptions = {}): Required<SearchOptions> {
  if (!(from >= 0 && Math.floor(from) === from)) throw new RangeError('from must be an integer from 0');
  return { overlapping: checkFlag('overlapping', overlapping), from };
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
  // Not `slice`, which on a Buffer shares the memory.
  return ArrayBuffer.isView(pattern)
    ? patternFor(pattern, pattern).map((unit) => unit)
    : ownString(patternFor('', pattern));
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
