import { checkInteger, unitsToString } from '@stralg/core';
import { checkOwnOptions, checkString, FOLDING } from './arguments.js';
import { Folder } from './folding/folder.js';
import { type Folding, foldingFor, type FoldingOptions } from './folding/folding.js';
import type { OffsetMap } from './folding/offset-map.js';

/** A stretch of a text: `text.slice(start, end)`. */
export interface Span {
  /** The offset of its first unit. */
  start: number;
  /** The offset after its last unit. */
  end: number;
}

/** A text without the differences that do not count, and the way back. */
export interface FoldedText {
  /** The folded text. It is for comparing, not for showing or storing: it follows the engine's Unicode version. */
  text: string;
  /**
   * The span of the original that a span of the folded text came from, widened to whole characters.
   *
   * @throws RangeError if the span does not lie in the folded text.
   */
  toOriginal(start: number, end: number): Span;
}

/** Folds a whole text. */
export function foldWithOffsets(text: string, folding: Folding): { folded: string; offsets: OffsetMap } {
  const parts: string[] = [];
  const folder = new Folder(folding, (units, length) => parts.push(unitsToString(units.subarray(0, length))));
  for (folder.feed(text, true); !folder.isDry;) folder.advance();
  return { folded: parts.join(''), offsets: folder.offsets };
}

/**
 * Folds a text for use with any searcher or index: fold the pattern with the same options, search the folded text,
 * and take each match back with `toOriginal`. It takes linear time.
 *
 * @example
 * ```ts
 * const folded = fold('Die  Straße');
 * folded.text; // => 'die strasse'
 * folded.toOriginal(4, 11); // => { start: 5, end: 11 }
 * ```
 */
export function fold(text: string, options?: FoldingOptions): FoldedText {
  checkOwnOptions('fold', options, FOLDING);
  const { folded, offsets } = foldWithOffsets(checkString('The text', text), foldingFor(options));
  return {
    text: folded,
    toOriginal(foldedStart, foldedEnd) {
      checkInteger('start', foldedStart, 0, folded.length);
      checkInteger('end', foldedEnd, foldedStart, folded.length);
      const start = offsets.startOf(foldedStart);
      return { start, end: foldedEnd > foldedStart ? offsets.endOf(foldedEnd) : start };
    },
  };
}
