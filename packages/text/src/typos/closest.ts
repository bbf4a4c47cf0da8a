import { checkInteger } from '@stralg/core';
import { checkOwnOptions, checkString, FOLDING } from '../arguments.js';
import { type Folding, foldingFor, type FoldingOptions, NOT_PLAIN, SPACE } from '../folding/folding.js';
import { type Candidate, compareCandidates, DEFAULT_MAX_ERRORS, listOf, weightOf } from './ranking.js';
import { editsIn, slipCostTo } from './slips.js';

/** How {@link closest} compares. */
export interface ClosestOptions extends FoldingOptions {
  /** The most letters that may be wrong, missing, extra or swapped. The default is 2; `Infinity` sets no limit. */
  maxErrors?: number;
}

/**
 * The words are checked in blocks of this many. That loop has no branch to mispredict, so the processor fetches the
 * words from memory side by side, which halves the time for a list that is scattered over the heap.
 */
const BLOCK = 256;

/**
 * The word that was most likely meant, as it was given, or `undefined` if none is within `maxErrors` after folding.
 * It is the first that a {@link Suggester} would suggest, and needs no set-up: most words are ruled out by their
 * first few letters.
 *
 * @param words - A list, or a map from each word to its weight.
 *
 * @example
 * ```ts
 * closest('teh', ['tea', 'ten', 'the']); // => 'the'
 * ```
 */
export function closest(
  word: string,
  words: Iterable<string> | ReadonlyMap<string, number>,
  options?: ClosestOptions,
): string | undefined {
  checkOwnOptions('closest', options, `${FOLDING} maxErrors`);
  const folding = foldingFor(options);
  const typed = [...folding.foldWord(checkString('The word', word))];
  const maxErrors = checkInteger('maxErrors', options?.maxErrors ?? DEFAULT_MAX_ERRORS);
  const list = listOf(words);
  const slipCost = slipCostTo(typed);
  let best: Candidate | undefined;
  // Most slips are one error, and a pass for few errors rules out words sooner, so the limit grows by doubling.
  for (let limit = -1; !best && limit < maxErrors && list.length > 0;) {
    limit = Math.min(Math.max(1, 2 * limit), maxErrors);
    let places = placesOf(typed, limit);
    for (let i = 0; i < list.length; i++) {
      if (i % BLOCK === 0)
        for (let j = i; j < i + BLOCK && j < list.length; j++) checkString('Each of the words', list[j]);
      if (isRuledOut(list[i], folding, places, typed.length, limit)) continue;
      const cost = slipCost([...folding.foldWord(list[i])], limit);
      if (editsIn(cost) > limit) continue;
      const candidate = { word: list[i], weight: weightOf(words, list[i]), cost };
      if (!best || compareCandidates(candidate, best, word) < 0) best = candidate;
      if (editsIn(cost) < limit) places = placesOf(typed, (limit = editsIn(cost)));
    }
  }
  return best?.word;
}

/** By the low byte of a character, the offsets modulo 32 to which `limit` errors can move it from the typed word. */
function placesOf(typed: string[], limit: number): number[] {
  const places = new Array<number>(0x100).fill(0);
  const reach = Math.min(limit, 16);
  typed.forEach((character, i) => {
    for (let j = i - reach; j <= i + reach; j++) places[character.charCodeAt(0) & 0xff] |= 1 << j;
  });
  return places;
}

/**
 * Whether a word is surely too far off: each character that is out of place takes an error of its own. It gives up
 * where folding may move the offsets, and at a unit that has never been folded.
 */
function isRuledOut(
  word: string,
  folding: Folding,
  places: number[],
  length: number,
  limit: number,
): boolean {
  const { units } = folding;
  let misplaced = 0;
  let last = 0;
  for (let i = 0; i < word.length; i++) {
    const folded = units[word.charCodeAt(i)];
    if (folded <= SPACE && (folded <= NOT_PLAIN || last === SPACE)) return false;
    // Only now is it clear that the last unit was a whole character.
    if (misplaced > limit) return true;
    misplaced += ~(places[folded & 0xff] >> i) & 1;
    last = folded;
  }
  return misplaced + Math.max(0, length - word.length) > limit;
}
