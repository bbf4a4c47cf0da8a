import type { Sequence } from '@stralg/core';
import { type Automaton, FIELDS, OPEN, OUTPUT, step } from './automaton.js';
import { findCandidates, REACH, WINDOW } from './prefilter.js';
import type { KeywordMatch } from './types.js';

/** The first window. Each next one doubles, so a search that stops early reads little past its match. */
const FIRST_WINDOW = 128;

/** How many windows go without the prefilter after one where it let too much through. */
const PAUSE = 16;

/**
 * One pass of an automaton over a text, as a cursor. It reads a window at a time and notes each hit: an offset
 * where the state has an output.
 *
 * In the leftmost modes the hits are the matches of the text read so far. A new hit starts outside all of them,
 * and replaces those that it covers. A hit is final once no open match starts at or before it. Each is added and
 * removed once, and no unit is read twice.
 */
export class Search {
  /** The end of the match that `next` last returned. */
  end = 0;
  /** Every match that is not final yet starts here or later. */
  settled = 0;

  readonly #automaton: Automaton;
  readonly #leftmost: boolean;
  #state = 0;
  #window = FIRST_WINDOW;
  #pause = 0;

  #text: Sequence = '';
  /** The offset of `#text` in the whole input. */
  #offset = 0;
  #position = 0;
  #limit = 0;
  #last = true;

  /** The hits, as their ends and first patterns. Those from `#taken` to `#hitCount` are waiting. */
  readonly #ends: number[] = [];
  readonly #outputs: number[] = [];
  #taken = 0;
  #hitCount = 0;
  /** The next pattern that ends at `end`, or -1. */
  #pending = -1;

  constructor(automaton: Automaton) {
    this.#automaton = automaton;
    this.#leftmost = automaton.settings.mode !== 'overlapping';
  }

  /**
   * Gives the search the next part of its input, once `next` has run dry: `text` from `from` to `to`. The units
   * around that are context.
   *
   * @param last - Whether the input ends at `to`.
   */
  feed(text: Sequence, from = 0, to = text.length, last = true): this {
    this.#offset += this.#position - from;
    this.#text = text;
    this.#position = from;
    this.#limit = to;
    this.#last = last;
    this.#advance();
    return this;
  }

  /** Moves to the next match, and returns its pattern index, or -1 if the input so far has no more. */
  next(): number {
    const { lengths, nextOutput } = this.#automaton;
    let index = this.#pending;
    while (index < 0) {
      const hit = this.#taken;
      if (
        hit < this.#hitCount &&
        (!this.#leftmost || this.#ends[hit] - lengths[this.#outputs[hit]] < this.settled)
      ) {
        this.end = this.#ends[hit];
        index = this.#outputs[this.#taken++];
      } else if (this.#position < this.#limit) this.#advance();
      else return -1;
    }
    this.#pending = nextOutput[index];
    return index;
  }

  /** As `next`, but returns the match. */
  nextMatch(): KeywordMatch | undefined {
    const patternIndex = this.next();
    if (patternIndex < 0) return undefined;
    return { start: this.end - this.#automaton.lengths[patternIndex], end: this.end, patternIndex };
  }

  /** Reads one window. */
  #advance(): void {
    // Moving the waiting hits down only when they are the minority keeps the cost of it linear.
    if (2 * this.#taken > this.#hitCount) {
      for (const hits of [this.#ends, this.#outputs]) hits.copyWithin(0, this.#taken, this.#hitCount);
      this.#hitCount -= this.#taken;
      this.#taken = 0;
    }
    const from = this.#position;
    const to = Math.min(this.#limit, from + this.#window);
    this.#window = Math.min(2 * this.#window, WINDOW);

    const candidates =
      to - from > FIRST_WINDOW && --this.#pause < 0 && findCandidates(this.#automaton, this.#text, from, to);
    if (candidates) {
      if (candidates.length > (to - from) / 12) this.#pause = PAUSE;
      this.#run(from - 1, to);
      for (let i = 0; i < candidates.length; i++) this.#run(from + candidates[i], to);
      // The prefilter cannot judge the starts whose patterns may reach past the window.
      this.#run(to - REACH, to);
    }
    this.#run(to, to, this.#position);

    if (this.#last && to === this.#limit) this.#state = 0;
    this.settled = this.#offset + to - this.#automaton.states[FIELDS * this.#state + OPEN];
  }

  /**
   * Steps the automaton towards `to`, while a match that starts at or before `candidate` is open. It first skips
   * to `from`, if that lies ahead: the caller knows that nothing starts in between.
   */
  #run(candidate: number, to: number, from = candidate): void {
    const automaton = this.#automaton;
    const { states, symbols, lengths } = automaton;
    const text = this.#text;
    const ends = this.#ends;
    let hitCount = this.#hitCount;
    let state = from > this.#position ? 0 : this.#state;
    let position = Math.max(from, this.#position);
    while (position < to && position - states[FIELDS * state + OPEN] <= candidate) {
      state = step(automaton, state, symbols.at(text, position++));
      const output = states[FIELDS * state + OUTPUT];
      if (output < 0) continue;
      const end = this.#offset + position;
      if (this.#leftmost)
        while (hitCount > this.#taken && ends[hitCount - 1] > end - lengths[output]) hitCount--;
      ends[hitCount] = end;
      this.#outputs[hitCount++] = output;
    }
    this.#hitCount = hitCount;
    this.#state = state;
    this.#position = position;
  }
}
