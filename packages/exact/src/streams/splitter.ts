import type { Sequence } from '@stralg/core';
import type { Matcher } from '../matcher.js';
import { createCutter } from './cutter.js';
import { guard, type Scanner } from './scanner.js';
import type { KeywordSearcher } from './searcher.js';

/** Some of the data between two delimiters. A part of any size passes as pieces, in bounded memory. */
export interface Piece<Text extends Sequence = Sequence> {
  /**
   * The data, which is empty only before a delimiter. An array may be a view of the chunk that was pushed, so
   * copy it if you keep it and reuse that chunk's buffer.
   */
  data: Text;
  /** Whether a delimiter follows, which ends the part. The last part ends with the stream instead. */
  delimited: boolean;
}

/**
 * Splits a stream at a delimiter, as `String.prototype.split` would split the whole, and hands the data over as
 * soon as it cannot belong to one. An automaton gives several delimiters, chosen as in its `replace`.
 * An empty delimiter splits nowhere. Over 2^22 delimiters in one chunk are a `RangeError`.
 *
 * @example
 * ```ts
 * const splitter = createSplitter('##>');
 * splitter.push('log##'); // => [{ data: 'log', delimited: false }]
 * splitter.push('#>end'); // => [{ data: '#', delimited: true }, { data: 'end', delimited: false }]
 * ```
 */
export function createSplitter<Text extends Sequence = Sequence>(
  delimiter: Sequence | Matcher | KeywordSearcher,
): Scanner<Piece<Text>, Text>;
export function createSplitter<Text extends Sequence>(
  delimiter: Sequence | Matcher | KeywordSearcher,
  options?: unknown,
): Scanner<Piece<Text>, Text> {
  return guard(
    createCutter<Piece<Text>, Text>(delimiter, options, {
      match: (pieces, data) => pieces.push({ data, delimited: true }),
      rest: (pieces, data) => pieces.push({ data, delimited: false }),
    }),
  );
}
