import type { Span } from '../fold.js';
import { DistanceBound } from '../typos/distance-bound.js';
import { lettersOf, sizeOf } from '../typos/letter-index.js';
import type { Vocabulary } from './vocabulary.js';

/** The part of an item's word that is closest to a word of the query. */
export interface Fit extends Span {
  errors: number;
}

/** The lengths from which a word of the query may have one error, and two. */
const ONE_ERROR_FROM = 4;
const TWO_ERRORS_FROM = 8;

/** In a cell of the table, an error outweighs any start. */
const ERROR = 2 ** 30;

/** A word of the query, which remembers how it fits the words of the list. */
export class QueryWord {
  readonly text: string;
  readonly maxErrors: number;
  readonly #letters: number;
  readonly #characters: string[];
  readonly #bound: DistanceBound;
  readonly #vocabulary: Vocabulary;
  readonly #fits = new Map<number, Fit>();

  constructor(text: string, vocabulary: Vocabulary) {
    this.text = text;
    this.#letters = lettersOf(text);
    this.#characters = [...text];
    const { length } = this.#characters;
    this.maxErrors = length >= TWO_ERRORS_FROM ? 2 : length >= ONE_ERROR_FROM ? 1 : 0;
    this.#bound = new DistanceBound(this.#characters, false);
    this.#vocabulary = vocabulary;
  }

  /** Whether a word of the vocabulary may begin as this one does. */
  mayBegin(id: number): boolean {
    const { bytes, starts } = this.#vocabulary.index;
    return bytes[starts[id]] === (this.text.codePointAt(0)! & 0xff);
  }

  /** How it fits a word of the vocabulary, or `undefined` if that takes more errors than the limit. */
  fit(id: number, limit = this.maxErrors): Fit | undefined {
    const { index, words } = this.#vocabulary;
    if (sizeOf(this.#letters & ~index.letters[id]) > limit) return undefined;
    if (index.starts[id + 1] - index.starts[id] < this.#characters.length - limit) return undefined;
    const least = this.#bound.to(index, id, limit);
    if (least > limit) return undefined;
    const word = words[id];
    const start = least === 0 ? word.indexOf(this.text) : -1;
    if (start >= 0) return { start, end: start + this.text.length, errors: 0 };
    let fit = this.#fits.get(id);
    if (!fit) this.#fits.set(id, (fit = this.#align(word)));
    return fit.errors <= limit ? fit : undefined;
  }

  /**
   * The part with the fewest errors, of those the first, and of those the longest. A swap is one error. Cell i of a
   * column holds the errors and the start of the best part that ends there, against the first i characters.
   */
  #align(word: string): Fit {
    const typed = this.#characters;
    let column = [0, ...typed.map((_, i) => (i + 1) * ERROR)];
    let left = [...column];
    let twoLeft = [...column];
    let best = Infinity;
    let bestEnd = 0;
    let end = 0;
    let last = '';
    for (const character of word) {
      [twoLeft, left, column] = [left, column, twoLeft];
      column[0] = end += character.length;
      for (let i = 1; i <= typed.length; i++) {
        const paired = left[i - 1] + (typed[i - 1] === character ? 0 : ERROR);
        const swapped =
          i > 1 && typed[i - 1] === last && typed[i - 2] === character ? twoLeft[i - 2] : Infinity;
        column[i] = Math.min(paired, Math.min(left[i], column[i - 1], swapped) + ERROR);
      }
      if (column[typed.length] <= best) [best, bestEnd] = [column[typed.length], end];
      last = character;
    }
    return { start: best % ERROR, end: bestEnd, errors: Math.floor(best / ERROR) };
  }
}
