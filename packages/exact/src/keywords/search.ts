import { checkResultSize, MAX_MATCHES, type Sequence } from '@stralg/core';
import { type Automaton, FIELDS, OPEN, OUTPUT, step } from './automaton.js';
import { Candidates } from './candidates.js';
import { fitsLanes, hasKernel, walkLanes, WINDOW } from './kernel.js';
import { REACH } from './prefilter.js';
import type { KeywordMatch } from './types.js';

/** The first window. Each next one doubles, so a search that stops early reads little past its match. */
const FIRST_WINDOW = 128;

/** The number of matches in each block that `drain` gathers. */
const BLOCK = 2048;

/** About as many matches as V8's young generation holds. */
const YOUNG_MATCHES = 200_000;

/**
 * One pass of an automaton over a text, as a cursor. It reads a window at a time and notes each hit: an offset
 * where the state has an output.
 *
 * In the leftmost modes the hits are the matches of the text read so far. A new hit starts outside all of them,
 * and replaces those that it covers. A hit is final once no open match starts at or before it. Each is added and
 * removed once, and the search never goes back to where a match ended.
 */
export class Search {
  /** V8 discards the code compiled for a class once its last instance is collected, so one is kept here. */
  static idle: Search | undefined;

  /** The end of the match that `next` last returned. */
  end = 0;
  /** Every match that is not final yet starts here or later. */
  settled = 0;

  readonly #automaton: Automaton;
  readonly #leftmost: boolean;
  #state = 0;
  #window = FIRST_WINDOW;
  #candidates: Candidates | undefined;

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

  /**
   * As `next`, but returns the match.
   *
   * @param lasting - Whether it will outlive the young generation. Once V8 has seen an object literal's objects
   * survive, it makes all later ones in the old generation: twice as fast for those that last, and several times as
   * slow for the rest. It keeps no such record for an empty literal.
   */
  nextMatch(lasting = false): KeywordMatch | undefined {
    const patternIndex = this.next();
    if (patternIndex < 0) return undefined;
    const { end } = this;
    // Only forged stored tables could put a start before the text.
    const start = Math.max(0, end - this.#automaton.lengths[patternIndex]);
    if (lasting) return { start, end, patternIndex };
    const match = {} as KeywordMatch;
    match.start = start;
    match.end = end;
    match.patternIndex = patternIndex;
    return match;
  }

  /** The remaining matches of the input so far. They gather in blocks, since growing one long array is slow. */
  drain(): KeywordMatch[] {
    const blocks: KeywordMatch[][] = [];
    let block: KeywordMatch[] = [];
    for (let match, count = 0; (match = this.nextMatch(count > YOUNG_MATCHES));) {
      checkResultSize(++count, MAX_MATCHES);
      if (block.push(match) < BLOCK) continue;
      blocks.push(block);
      block = [];
    }
    return blocks.length > 0 ? blocks.shift()!.concat(...blocks, block) : block;
  }

  /** The number of the remaining matches, once the last part of the input is fed. */
  count(): number {
    const { nextOutput } = this.#automaton;
    let count = 0;
    while (this.next() >= 0) {
      count++;
      if (this.#leftmost) continue;
      // All hits of the window are final, so they are counted in one go.
      for (; this.#pending >= 0; this.#pending = nextOutput[this.#pending]) count++;
      for (let hit = this.#taken; hit < this.#hitCount; hit++)
        for (let index = this.#outputs[hit]; index >= 0; index = nextOutput[index]) count++;
      this.#taken = this.#hitCount;
    }
    return count;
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

    if (to - from > FIRST_WINDOW && hasKernel() && !this.#tryFilter(from, to)) this.#tryLanes(from, to);
    this.#run(this.#position, to, to);

    if (to === this.#limit) {
      this.#text = '';
      if (this.#last) this.#state = 0;
    }
    this.settled = this.#offset + to - this.#automaton.states[FIELDS * this.#state + OPEN];
  }

  /** Reads most of a window by running the automaton only from the prefilter's candidates, if they are few. */
  #tryFilter(from: number, to: number): boolean {
    const candidates = (this.#candidates ??= new Candidates(this.#automaton)).find(this.#text, from, to);
    if (!candidates) return false;
    this.#run(from, to, from - 1);
    for (let i = 0; i < candidates.length; i++) this.#run(from + candidates[i], to);
    // The prefilter cannot judge the starts whose patterns may reach past the window.
    this.#run(to - REACH, to);
    return true;
  }

  /** Reads a window in lanes, if it is long enough to be worth filling their cache. */
  #tryLanes(from: number, to: number): void {
    const { states } = this.#automaton;
    if (to - from < WINDOW / 4 || !fitsLanes(this.#automaton)) return;
    const [codes, hits] = walkLanes(this.#automaton, this.#state, this.#text, from, to);
    for (let i = 0; i < hits.length; i++) {
      this.#addHit(from + hits[i], states[FIELDS * (codes[hits[i]] >> 1) + OUTPUT]);
    }
    this.#state = codes[to - from] >> 1;
    this.#position = to;
  }

  /**
   * Steps the automaton towards `to`, while a match that starts at or before `lastStart` is open. It first skips
   * to `from`, if that lies ahead: the caller knows that no match starts in between.
   */
  #run(from: number, to: number, lastStart = from): void {
    const automaton = this.#automaton;
    const { states, symbols } = automaton;
    const text = this.#text;
    let state = from > this.#position ? 0 : this.#state;
    let position = Math.max(from, this.#position);
    while (position < to && position - states[FIELDS * state + OPEN] <= lastStart) {
      state = step(automaton, state, symbols.at(text, position++));
      const output = states[FIELDS * state + OUTPUT];
      if (output >= 0) this.#addHit(position, output);
    }
    this.#state = state;
    this.#position = position;
  }

  #addHit(position: number, output: number): void {
    const ends = this.#ends;
    const end = this.#offset + position;
    let count = this.#hitCount;
    if (this.#leftmost) {
      const start = end - this.#automaton.lengths[output];
      while (count > this.#taken && ends[count - 1] > start) count--;
    }
    ends[count] = end;
    this.#outputs[count] = output;
    this.#hitCount = count + 1;
  }
}
