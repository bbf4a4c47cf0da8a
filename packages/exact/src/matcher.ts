import { patternFor, type Sequence, type Units } from '@stralg/core';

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

/**
 * Checks the options, and fills in the defaults. Core's checks would be a tenth of an app that imports only `kmp`,
 * and would show in the time for a line of text.
 */
export function checkOptions({ overlapping = true, from = 0 }: SearchOptions = {}): Required<SearchOptions> {
  if (overlapping !== !!overlapping) throw new RangeError('overlapping must be true or false');
  if (!(from >= 0 && Math.floor(from) === from)) throw new RangeError('from must be an integer from 0');
  return { overlapping, from };
}

/** Checks a pattern, and returns it safe from later changes by the caller. */
export function ownPattern(pattern: Sequence): Sequence {
  // Not `slice`, which on a Buffer shares the memory.
  return ArrayBuffer.isView(pattern)
    ? patternFor(pattern, pattern).map((unit) => unit)
    : patternFor('', pattern);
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
