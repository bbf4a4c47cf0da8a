import { checkInteger } from '@stralg/core';
import { countUpTo } from '@stralg/internal/binary-search';
import { checkOwnOptions, checkString, FOLDING } from '../arguments.js';
import { type Folding, foldingFor, type FoldingOptions } from '../folding/folding.js';
import { DistanceBound } from './distance-bound.js';
import { LetterIndex } from './letter-index.js';
import { type Candidate, compareCandidates, DEFAULT_MAX_ERRORS, listOf, weightOf } from './ranking.js';
import { editsIn, slipCostTo } from './slips.js';

/** How much {@link Suggester.suggest} returns. */
export interface SuggestOptions {
  /** The most letters that may be wrong, missing, extra or swapped. The default is 2; `Infinity` sets no limit. */
  maxErrors?: number;
  /** The most suggestions. By default there is no limit. */
  limit?: number;
}

/** A word that may have been meant. */
export interface Suggestion {
  /** The word, as it was given. */
  word: string;
  /** The number of errors between it and the typed word, both folded. A swap of neighbours is one. */
  distance: number;
}

/**
 * "Did you mean" for a fixed set of words. Suggestions are ordered by distance, then by weight, then by how likely
 * the slip is: a swap, a dropped letter or a doubled one before a wrong letter, and a kept first letter before a
 * changed one. Then they keep the order in which they were given.
 *
 * The words are indexed by length and by their letters, in a few bytes each, and only those that pass both tests
 * are compared with the typed word.
 *
 * @example
 * ```ts
 * const suggester = new Suggester(['relieve', 'receive', 'recipe']);
 * suggester.suggest('Recieve', { limit: 2 }); // => [{ word: 'receive', distance: 1 }, { word: 'relieve', distance: 1 }]
 * ```
 */
export class Suggester {
  readonly #folding: Folding;
  readonly #words: string[];
  readonly #weights: number[];
  // The rest is ordered by the length of the folded word, in code points.
  /** The word's place in `#words`. */
  readonly #places: Uint32Array;
  readonly #folded: string[];
  readonly #lengths: Uint32Array;
  readonly #index: LetterIndex;

  /**
   * @param words - A list, or a map from each word to its weight. They are copied, and a repeated one counts once.
   * @throws TypeError if a word is no string, or a weight no number.
   */
  constructor(words: Iterable<string> | ReadonlyMap<string, number>, options?: FoldingOptions) {
    checkOwnOptions('Suggester', options, FOLDING);
    const folding = (this.#folding = foldingFor(options));
    this.#words = [...new Set(listOf(words))];
    const folded = this.#words.map((word) => folding.foldWord(checkString('Each of the words', word)));
    this.#weights = this.#words.map((word) => weightOf(words, word));
    const lengths = folded.map((word) => [...word].length);
    this.#places = Uint32Array.from([...folded.keys()].sort((a, b) => lengths[a] - lengths[b]));
    this.#folded = Array.from(this.#places, (place) => folded[place]);
    this.#lengths = this.#places.map((place) => lengths[place]);
    this.#index = new LetterIndex(this.#folded);
  }

  /** The words within `maxErrors` of a typed one, the likeliest first. A word of the set is its own first. */
  suggest(word: string, options?: SuggestOptions): Suggestion[] {
    checkOwnOptions('suggest', options, 'maxErrors limit');
    const folded = this.#folding.foldWord(checkString('The word', word));
    const maxErrors = checkInteger('maxErrors', options?.maxErrors ?? DEFAULT_MAX_ERRORS);
    const limit = checkInteger('limit', options?.limit ?? Infinity);
    // A few suggestions are often found among the few words with one error.
    let found = limit < Infinity && maxErrors > 1 ? this.#within(folded, 1) : [];
    if (found.length < limit) found = this.#within(folded, maxErrors);
    return found
      .sort((a, b) => compareCandidates(a, b, word) || a.place - b.place)
      .slice(0, limit)
      .map(({ word, cost }) => ({ word, distance: editsIn(cost) }));
  }

  #within(folded: string, maxErrors: number): (Candidate & { place: number })[] {
    const typed = [...folded];
    const slipCost = slipCostTo(typed);
    const bound = new DistanceBound(typed, true);
    const lengths = this.#lengths;
    const found = [];
    const end = countUpTo(lengths, typed.length + maxErrors);
    for (let from = countUpTo(lengths, typed.length - maxErrors - 1), to; from < end; from = to) {
      to = countUpTo(lengths, lengths[from]);
      // The errors that make up a difference in length can only add letters, or only take them away.
      const longerBy = lengths[from] - typed.length;
      const maxMissing = maxErrors - Math.max(0, longerBy);
      const maxExtra = maxErrors - Math.max(0, -longerBy);
      for (const index of this.#index.having(folded, maxMissing, maxExtra, from, to)) {
        if (bound.to(this.#index, index, maxErrors) > maxErrors) continue;
        const cost = slipCost([...this.#folded[index]], maxErrors);
        const place = this.#places[index];
        if (editsIn(cost) <= maxErrors)
          found.push({ word: this.#words[place], weight: this.#weights[place], cost, place });
      }
    }
    return found;
  }
}
