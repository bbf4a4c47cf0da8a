import type { Sequence } from '@stralg/core';
import type { AhoCorasick, KeywordMatch } from '../keywords/index.js';
import { type Replacement, resolveReplacement } from '../keywords/replacement.js';
import type { Matcher } from '../matcher.js';
import { sliceOf } from '../symbols.js';
import { joinLike } from './backlog.js';
import { createCutter } from './cutter.js';
import { guard, type Scanner } from './scanner.js';

/** A longer chunk is replaced in slices of this many units, so that few pieces exist at a time. */
const SLICE = 0x2_0000;

/**
 * Replaces in a stream. The results are the chunks of the new stream: new sequences of the input's type, one at
 * most per call. Matches are chosen as by an automaton's `replace`, or from the left for a single pattern,
 * whose `patternIndex` is 0. Only text that may yet belong to a match is held back.
 *
 * @typeParam Text - The type of the chunks. A function's parameter can decide it, but not a string literal, which
 * suits bytes too.
 *
 * @example
 * ```ts
 * const replacer = createReplacer<string>('secret', '***');
 * replacer.push('my sec'); // => ['my ']
 * replacer.push('ret sea'); // => ['*** sea']
 * ```
 */
export function createReplacer<Text extends Sequence = Sequence>(
  search: Sequence | Matcher | AhoCorasick,
  replacement: Replacement<NoInfer<Text>> | ((matched: Text, match: KeywordMatch) => NoInfer<Text> | string),
): Scanner<Text, Text> {
  let replacementFor: (matched: Text, match: KeywordMatch) => Text;
  const cutter = createCutter<Text, Text>(search, {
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
        replacementFor = resolveReplacement(replacement, chunk, (search as AhoCorasick).patternCount ?? 1);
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
