import type { KeywordMatch } from '@stralg/exact';
import { Folder } from '../folding/folder.js';
import type { Folding } from '../folding/folding.js';
import type { Automaton } from './automaton.js';
import { WordEdges } from '../folding/word-edges.js';

/** What a `Finder` looks for. */
export interface Query {
  folding: Folding;
  /** Its phrases are the exceptions and then the terms, so that of two equal ones the exception is found. */
  automaton: Automaton;
  exceptionCount: number;
  wholeWords: boolean;
}

/** The first window. Each next one is larger, so a search that stops early reads little past its match. */
const FIRST_WINDOW = 2048;

const byPrecedence = (a: KeywordMatch, b: KeywordMatch): number => a.start - b.start || b.end - a.end;

/**
 * One pass over a text, as a cursor. For each window it takes three steps:
 *
 * 1. The automaton reads the folded text, and notes each occurrence of a phrase.
 * 2. Those of whole characters, and of whole words if need be, become candidates, with offsets in the original.
 * 3. The candidates that start before any occurrence still to come are put in order, and the matches are chosen.
 *
 * A candidate's `patternIndex` is negative if it is an exception.
 */
export class Search {
  /** Every match that `next` has yet to find starts here or later. */
  settled = 0;

  readonly #query: Query;
  readonly #overlapping: boolean;
  readonly #folder: Folder;
  readonly #edges: WordEdges | undefined;
  #window = FIRST_WINDOW;
  #isLast = false;
  #state = 0;

  /** Occurrences by their ends, with offsets in the folded text. */
  #occurrences: KeywordMatch[] = [];
  /** The least start among them. */
  #earliest = Infinity;
  #candidates: KeywordMatch[] = [];
  #matches: KeywordMatch[] = [];
  #taken = 0;
  #matchEnd = 0;
  #exceptionEnd = 0;

  /** @param overlapping - Whether to give all matches, by start, rather than the leftmost-longest ones. */
  constructor(query: Query, overlapping = false) {
    this.#query = query;
    this.#overlapping = overlapping;
    this.#edges = query.wholeWords ? new WordEdges(query.folding) : undefined;
    this.#folder = new Folder(query.folding, (units, length, offset) => {
      this.#state = query.automaton.run(this.#state, units, length, (end, state) =>
        this.#note(offset + end, state),
      );
    });
  }

  /** The number of units of a cluster whose end has not come yet. */
  get unfinishedLength(): number {
    return this.#folder.unfinished.length;
  }

  /** Takes the next chunk of whole code points, once `next` has run dry. */
  feed(chunk: string, isLast: boolean): this {
    this.#isLast = isLast;
    this.#edges?.feed(chunk, isLast);
    this.#folder.feed(chunk, isLast);
    this.#advance();
    return this;
  }

  /** The next match, or `undefined` if the text so far settles no more. */
  next(): KeywordMatch | undefined {
    while (this.#taken === this.#matches.length) {
      if (this.#folder.isDry) return undefined;
      this.#advance();
    }
    return this.#matches[this.#taken++];
  }

  #advance(): void {
    const folder = this.#folder;
    folder.advance(this.#window);
    this.#window *= 8;
    const hasEnded = this.#isLast && folder.isDry;
    const next = folder.foresee();
    // A space that may yet prove part of the run before it neither ends that run nor ends a match.
    const isRunOpen = !hasEnded && folder.afterSpace && (next === '' || next === ' ');
    this.#confirm(isRunOpen);

    const { offsets, length, unfinished } = folder;
    const open = hasEnded ? -1 : this.#openDepth(isRunOpen && this.#state > 0 ? '' : next);
    const foldedHorizon = Math.min(this.#earliest, length - Math.max(open, 0));
    const isHarmless = open < 0 && foldedHorizon === length;
    const horizon = offsets.startOf(foldedHorizon) + (isHarmless ? unfinished.length : 0);
    this.#choose(horizon);
    this.settled = Math.max(this.settled, horizon, this.#matchEnd);

    if (hasEnded) return offsets.release();
    const needed = Math.min(foldedHorizon, length - this.#query.automaton.depths[this.#state]);
    this.#edges?.forget(offsets.startOf(needed));
    offsets.forget(needed);
  }

  /** Notes the phrases that end in a state. */
  #note(end: number, state: number): void {
    const { automaton, exceptionCount } = this.#query;
    const { depths, failures, outputs, phrases } = automaton;
    for (state = outputs[state]; state > 0; state = outputs[failures[state]]) {
      const start = end - depths[state];
      this.#occurrences.push({ start, end, patternIndex: phrases[state] - exceptionCount });
      this.#earliest = Math.min(this.#earliest, start);
    }
  }

  /** Makes candidates of the occurrences, up to the first whose end depends on the text to come. */
  #confirm(isRunOpen: boolean): void {
    const { offsets, length } = this.#folder;
    const occurrences = this.#occurrences;
    let count = 0;
    for (; count < occurrences.length; count++) {
      const occurrence = occurrences[count];
      if (isRunOpen && occurrence.end === length) break;
      // The map is quickest when it is asked in ascending order.
      if (!offsets.isBoundary(occurrence.start)) continue;
      const start = offsets.startOf(occurrence.start);
      const end = offsets.endOf(occurrence.end);
      if (!offsets.isBoundary(occurrence.end)) continue;
      if (this.#edges && occurrence.patternIndex >= 0) {
        const splitsWord = this.#edges.splitsWord(start, 'start') || this.#edges.splitsWord(end, 'end');
        if (splitsWord === undefined) break;
        if (splitsWord) continue;
      }
      occurrence.start = start;
      occurrence.end = end;
      this.#candidates.push(occurrence);
    }
    if (count === 0) return;
    this.#occurrences = occurrences.slice(count);
    this.#earliest = this.#occurrences.reduce((earliest, { start }) => Math.min(earliest, start), Infinity);
  }

  /**
   * How many of the last folded units may belong to an occurrence that has not ended. It is -1 if not even the next
   * piece can begin one.
   *
   * @param next - How that piece begins, if that is known.
   */
  #openDepth(next: string): number {
    const { automaton, exceptionCount } = this.#query;
    const { offsets, length } = this.#folder;
    for (let state = this.#state; ; state = automaton.failures[state]) {
      const start = length - automaton.depths[state];
      const mayMatch =
        automaton.mayContinue(state, next) &&
        offsets.isBoundary(start) &&
        (exceptionCount > 0 || !this.#edges?.splitsWord(offsets.startOf(start), 'start'));
      if (mayMatch) return length - start;
      if (state === 0) return -1;
    }
  }

  /** Chooses among the candidates that start before the horizon. */
  #choose(horizon: number): void {
    this.#matches = [];
    this.#taken = 0;
    if (this.#candidates.length === 0) return;
    const candidates = this.#candidates;
    if (candidates.some((candidate, i) => i > 0 && candidate.start <= candidates[i - 1].start))
      candidates.sort(byPrecedence);
    let count = 0;
    for (; count < candidates.length && candidates[count].start < horizon; count++) {
      const candidate = candidates[count];
      if (candidate.end <= this.#exceptionEnd) continue;
      if (candidate.patternIndex < 0) this.#exceptionEnd = candidate.end;
      else if (this.#overlapping || candidate.start >= this.#matchEnd) {
        this.#matches.push(candidate);
        this.#matchEnd = candidate.end;
      }
    }
    this.#candidates = candidates.slice(count);
  }
}
