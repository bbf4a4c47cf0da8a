import { Alphabet, checkChoice, IndexList } from '@stralg/core';

/** How `horspool` and `boyerMoore` work out a shift from the characters of the text. */
export interface ShiftOptions {
  /**
   * Each rule includes the first, and takes the longer shift.
   *
   * - `'last'`: bring the window's last character under its previous occurrence in the pattern.
   * - `'rightmost'`: also bring the mismatched character under its rightmost occurrence.
   * - `'extended'`: also bring the mismatched character under its rightmost occurrence left of the mismatch.
   *
   * The default is `'last'` for `horspool`, and `'extended'` for `boyerMoore`.
   */
  shift?: 'last' | 'rightmost' | 'extended';
}

type Rule = Required<ShiftOptions>['shift'];

/** Returns a rule that is one of the three. */
export function checkRule(rule: Rule): Rule {
  return checkChoice('shift', rule, ['last', 'rightmost', 'extended']);
}

/** The bad-character rules. Tables have a row per distinct symbol of the pattern, and row 0 for all others. */
export class BadCharacterShifts {
  readonly #rule: Rule;
  readonly #alphabet: Alphabet;
  readonly #lastShifts: Int32Array;
  /** By row, the list in `#lists` of the symbol's offsets before the pattern's last, descending. */
  readonly #occurrences: Uint32Array;
  readonly #lists = new IndexList();

  constructor(symbols: Uint32Array, rule: Rule) {
    const m = symbols.length;
    this.#rule = rule;
    this.#alphabet = new Alphabet(symbols);
    this.#lastShifts = new Int32Array(this.#alphabet.size + 1).fill(m);
    this.#occurrences = new Uint32Array(this.#alphabet.size + 1);
    for (let i = 0; i < m - 1; i++) {
      const row = this.#alphabet.rankOf(symbols[i]) + 1;
      this.#lastShifts[row] = m - 1 - i;
      this.#occurrences[row] = this.#lists.prepend(i, this.#occurrences[row]);
    }
  }

  /** The shift, 1 at least, that the window's last character allows. */
  forLast(unit: number): number {
    return this.#lastShifts[this.#alphabet.rankOf(unit) + 1];
  }

  /** The shift that a text character allows which differs from the pattern's at `i`. It may be 0 or less. */
  forMismatch(unit: number, i: number): number {
    if (this.#rule === 'last') return 0;
    const lists = this.#lists;
    let list = this.#occurrences[this.#alphabet.rankOf(unit) + 1];
    // This passes only offsets that have just been compared, so it at most doubles the work.
    if (this.#rule === 'extended') while (list !== 0 && lists.first(list) > i) list = lists.rest(list);
    return list === 0 ? i + 1 : i - lists.first(list);
  }
}
