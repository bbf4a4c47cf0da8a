import type { Sequence } from '@stralg/core';
import type { Automaton } from './automaton.js';
import {
  confirmStarts,
  EVERY_SECOND_TRIPLE,
  EVERY_TRIPLE,
  markStarts,
  NIBBLES,
  prefilterOf,
} from './kernel.js';
import type { Prefilter } from './prefilter.js';

/** By first stage: with fewer units than this for each start that it marks, the next stage is quicker overall. */
const UNITS_PER_MARK = [80, 50, 3];

/** With fewer units than this for each candidate, walking in lanes is quicker. */
const UNITS_PER_CANDIDATE = 24;

/** After a stage has let too much through, it is tried again once this many windows have passed. */
const PAUSE = 32;

/** Finds the candidates of one search, by the quickest first stage of the prefilter that suits its text. */
export class Candidates {
  readonly #filter: Prefilter | false;
  readonly #quickest: number;
  /** The stage in use. Past the last, the prefilter pauses. */
  #stage: number;
  #windowsBeforeRetry = 0;

  constructor(automaton: Automaton) {
    this.#filter = prefilterOf(automaton);
    this.#stage = this.#quickest = this.#filter && this.#filter.nibbles ? NIBBLES : EVERY_SECOND_TRIPLE;
  }

  /**
   * The offsets, ascending and counted from `from`, where a pattern may start. None is missed, except in the last
   * `REACH` units, where none is reported. The result is valid until the kernel is next used.
   *
   * @returns `undefined` if they would be too many to help.
   */
  find(text: Sequence, from: number, to: number): Uint16Array | undefined {
    if (!this.#filter) return undefined;
    if (this.#stage > this.#quickest && --this.#windowsBeforeRetry < 0) this.#moveTo(this.#stage - 1);
    const exceeds = (count: number, unitsPerItem: number): boolean => count > 16 + (to - from) / unitsPerItem;

    for (; this.#stage <= EVERY_TRIPLE; this.#moveTo(this.#stage + 1)) {
      const marked = markStarts(this.#filter, this.#stage, text, from, to);
      if (exceeds(marked, UNITS_PER_MARK[this.#stage])) continue;
      const candidates = confirmStarts(this.#filter, marked);
      if (!exceeds(candidates.length, UNITS_PER_CANDIDATE)) return candidates;
    }
    return undefined;
  }

  #moveTo(stage: number): void {
    this.#stage = stage;
    this.#windowsBeforeRetry = PAUSE;
  }
}
