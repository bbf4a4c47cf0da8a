import type { Sequence } from '@stralg/core';
import { checkOptions } from '@stralg/internal/options';
import { sliceOf } from '@stralg/internal/sequences';
import type { KeywordMatch } from '../keywords/index.js';
import { type Replacement, resolveReplacement } from '../keywords/replacement.js';
import type { Matcher } from '../matcher.js';
import { joinLike } from './backlog.js';
import { createCutter } from './cutter.js';
import { guard, type Scanner } from './scanner.js';
import type { KeywordSearcher } from './searcher.js';

/** A longer chunk is replaced in slices of this many units, so that few pieces exist at a time. */
const SLICE = 0x2_0000;

/** What {@link createReplacer} returns: a scanner whose results are of the same type as its chunks. */
export interface Replacer<Text extends Sequence = Sequence> extends Scanner<Text, Text> {
  /** Takes the next chunk of a stream of strings, and returns the text that it settles. */
  push(chunk: Text & string): (Text & string)[];
  /** Takes the next chunk, and returns the text that it settles. */
  push(chunk: Text): Text[];
}

/**
 * Replaces in a stream. The results are the chunks of the new stream: new sequences of the input's type, one at
 * most per call. Matches are chosen as by an automaton's `replace`, or from the left for a single pattern,
 * whose `patternIndex` is 0. Only text that may yet belong to a match is held back.
 *
 * @typeParam Text - The type of the chunks. A function's parameter can decide it. Without it, `push` gives
 * strings for a string, and any other result is a `Sequence`.
 *
 * @example
 * ```ts
 * const replacer = createReplacer('secret', '***');
 * replacer.push('my sec'); // => ['my ']
 * replacer.push('ret sea'); // => ['*** sea']
 * ```
 */
export function createReplacer<Text extends Sequence = Sequence>(
  search: Sequence | Matcher | KeywordSearcher,
  // The indexed type keeps a string literal, which suits bytes too, from deciding `Text`.
  replacement:
    | Replacement<[Text][Text extends unknown ? 0 : never]>
    | ((matched: Text, match: KeywordMatch) => [Text][Text extends unknown ? 0 : never] | string),
): Replacer<Text>;
export function createReplacer<Text extends Sequence>(
  search: Sequence | Matcher | KeywordSearcher,
  replacement: Replacement<Text>,
  options?: unknown,
): Scanner<Text, Text> {
  checkOptions(options);
  let replacementFor: (matched: Text, match: KeywordMatch) => Text;
  const cutter = createCutter<Text, Text>(search, options, {
    match: (pieces, before, match, backlog) =>
      pieces.push(before, replacementFor(backlog.take(match.end), match)),
    rest: (pieces, text) => pieces.push(text),
  });
  const toChunks = (pieces: Text[]): Text[] =>
    pieces.some((piece) => piece.length > 0) ? [joinLike(pieces, pieces[0])] : [];

  let started = false;
  return guard({
    push(chunk) {
      if (!started) {
        replacementFor = resolveReplacement(
          replacement,
          chunk,
          (search as KeywordSearcher).patternCount ?? 1,
        );
      }
      const chunks = toChunks(cutter.push(sliceOf(chunk, 0, SLICE)));
      started = true;
      for (let start = SLICE; start < chunk.length; start += SLICE) {
        chunks.push(...toChunks(cutter.push(sliceOf(chunk, start, start + SLICE))));
      }
      return chunks.length > 1 ? toChunks(chunks) : chunks;
    },
    end: () => toChunks(cutter.end()),
  });
}
