import { checkInteger } from '@stralg/core';
import { seekTerm } from '../folding/kernel.js';

/** The most folded units in all phrases together. */
const MAX_UNITS = 0x100_0000;

/** The most cells in the table of steps: 4 MB. */
const TABLE_CELLS = 0x10_0000;

/** A unit without the marks that are composed into it. */
const baseOf = (unit: number): string => String.fromCharCode(unit).normalize('NFD')[0];

/**
 * The Aho-Corasick automaton of some folded phrases. Unlike exact's, it shows its states, from which a stream can
 * tell how little to hold back, and it is built in a microsecond for one short term.
 *
 * A state is a prefix of a phrase. States are numbered breadth first from the root, 0, and siblings by label.
 */
export class Automaton {
  /** By state, the length of its prefix. */
  readonly depths = [0];
  /** By state, that of its longest proper suffix. */
  readonly failures = [0];
  /** By state, the first of the phrases that it spells, or -1. */
  readonly phrases = [-1];
  /** By state, its longest suffix that spells a phrase, itself included, or 0. */
  readonly outputs = [0];

  readonly #labels = [0];
  /** By state, its first child. Its children end where those of the next state begin. */
  readonly #children: number[] = [];
  readonly #onlyPhrase: string | undefined;
  /** By state, the bases of its children's labels, once a stream has asked. */
  readonly #bases: Set<string>[] = [];

  // The steps from the states near the root are noted as they are first taken, in a row per state.
  /** By unit, its column, which is 0 if no phrase has it. */
  #columns: Int32Array | undefined;
  #width = 1;
  /**
   * The rows begin at 1. A cell holds where the next state's row begins; or that state's complement, if a phrase ends
   * there or it has no row; or 0 until it is known.
   */
  #steps!: Int32Array;

  constructor(phrases: string[]) {
    const total = phrases.reduce((sum, phrase) => sum + phrase.length, 0);
    checkInteger('The total length of the terms', total, 0, MAX_UNITS);
    const order = [...phrases.keys()].filter((index) => phrases[index]);
    order.sort((a, b) => (phrases[a] < phrases[b] ? -1 : phrases[a] > phrases[b] ? 1 : 0));
    this.#onlyPhrase = order.length === 1 ? phrases[order[0]] : undefined;

    // The phrases that pass through a state are a range of the sorted ones, led by those that end there.
    const firsts = [0];
    const ends = [order.length];
    for (let state = 0; state < firsts.length; state++) {
      const depth = this.depths[state];
      this.#children.push(firsts.length);
      for (let i = firsts[state]; i < ends[state]; i++) {
        const phrase = phrases[order[i]];
        if (phrase.length === depth) continue;
        const label = phrase.charCodeAt(depth);
        const child = firsts.push(i) - 1;
        const failure = state > 0 ? this.#step(this.failures[state], label) : 0;
        const isWhole = phrase.length === depth + 1;
        this.#labels.push(label);
        this.depths.push(depth + 1);
        this.failures.push(failure);
        this.phrases.push(isWhole ? order[i] : -1);
        this.outputs.push(isWhole ? child : this.outputs[failure]);
        while (i + 1 < ends[state] && phrases[order[i + 1]].charCodeAt(depth) === label) i++;
        ends.push(i + 1);
      }
    }
    this.#children.push(firsts.length);
  }

  /**
   * Reads folded units from a state, and returns the state after them. It calls `found` with the number of units
   * read and the state, wherever a phrase ends.
   */
  run(
    state: number,
    units: Uint16Array,
    length: number,
    found: (end: number, state: number) => void,
  ): number {
    const only = this.#onlyPhrase;
    if (!only) return this.#runByTable(state, units, length, found);
    for (let i = 0; i < length;) {
      if (state === 0 && (i = seekTerm(only, i, length)) === length) break;
      state = this.#step(state, units[i++]);
      if (this.outputs[state]) found(i, state);
    }
    return state;
  }

  /** Whether a phrase goes on from a state: with a unit of the same base as `next`, or with any if that is empty. */
  mayContinue(state: number, next: string): boolean {
    const [first, end] = [this.#children[state], this.#children[state + 1]];
    if (!next) return first < end;
    this.#bases[state] ??= new Set(this.#labels.slice(first, end).map(baseOf));
    return this.#bases[state].has(baseOf(next.charCodeAt(0)));
  }

  #runByTable(
    state: number,
    units: Uint16Array,
    length: number,
    found: (end: number, state: number) => void,
  ): number {
    const columns = this.#columns ?? this.#makeTable();
    const steps = this.#steps;
    const width = this.#width;
    const rows = ((steps.length - 1) / width) | 0;
    for (let i = 0; i < length;) {
      let cell = 0;
      if (state < rows) {
        // Most steps stay in this loop, where each waits only for the load before it.
        let row = state * width + 1;
        for (; i < length; i++) {
          const unit = units[i];
          const step = steps[(cell = (row + (unit < columns.length ? columns[unit] : 0)) | 0)];
          if (step <= 0) break;
          row = step;
        }
        state = ((row - 1) / width) | 0;
        if (i === length) break;
      }
      const unit = units[i++];
      state = steps[cell] < 0 ? ~steps[cell] : this.#step(state, unit);
      const isEnd = this.outputs[state] > 0;
      if (cell > 0) steps[cell] = isEnd || state >= rows ? ~state : state * width + 1;
      if (isEnd) found(i, state);
    }
    return state;
  }

  #makeTable(): Int32Array {
    const labels = this.#labels;
    // Covering ASCII at least keeps the test of a unit against the length predictable.
    const columns = new Int32Array(labels.reduce((highest, label) => Math.max(highest, label), 0x7f) + 1);
    for (let state = 1; state < labels.length; state++) columns[labels[state]] ||= this.#width++;
    this.#steps = new Int32Array(
      1 + this.#width * Math.min(labels.length, Math.ceil(TABLE_CELLS / this.#width)),
    );
    return (this.#columns = columns);
  }

  /** The state after a unit, by a binary search among the children at each failure link. */
  #step(state: number, unit: number): number {
    for (; ; state = this.failures[state]) {
      for (let low = this.#children[state], high = this.#children[state + 1]; low < high;) {
        const child = (low + high) >> 1;
        const label = this.#labels[child];
        if (label === unit) return child;
        if (label < unit) low = child + 1;
        else high = child;
      }
      if (state === 0) return 0;
    }
  }
}
