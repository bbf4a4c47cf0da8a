import type { Patterns } from './patterns.js';
import type { Prefilter } from './prefilter.js';
import type { Symbols } from './symbols.js';
import type { Settings } from './types.js';

// A state is a prefix of a pattern. States are numbered breadth first from the root, 0, and siblings by symbol.
// Each has a record of five fields, side by side so that a step touches few cache lines.

/** The state's first child. Its children end where those of the next state begin. */
export const CHILDREN = 0;
/** The symbol that leads here from the parent. */
export const LABEL = 1;
/** The failure link: the state of the longest proper suffix that may still become a match. */
export const FAILURE = 2;
/** The first pattern to report on reaching the state, or -1. */
export const OUTPUT = 3;
/** How many of the last units read may belong to a match that has not ended yet. */
export const OPEN = 4;
/** The size of a record. */
export const FIELDS = 5;

/** The tables for one kind of text and one mode. */
export interface Automaton extends Patterns {
  settings: Settings;
  symbols: Symbols;
  /** The output links: by pattern, the next one to report at the same end, or -1. */
  nextOutput: Int32Array;
  /** A record per state, and then the `CHILDREN` field that closes the last. */
  states: Int32Array;
  /**
   * For the first states, a row with the next state for every symbol, failures resolved. A small automaton has
   * rows for all states. A large one has them near the root, where a search spends most of its time.
   */
  dense: Int32Array;
  /** The number of rows in `dense`, at least 1. */
  denseCount: number;
  /** The prefilter, made for the first text that is long enough, or `false` if there can be none. */
  filter: Prefilter | false | undefined;
}

/** The state after reading a symbol: one look-up in a dense row, or else a binary search per failure link. */
export function step(automaton: Automaton, state: number, symbol: number): number {
  const { states } = automaton;
  for (; state >= automaton.denseCount; state = states[FIELDS * state + FAILURE]) {
    if (symbol === 0) return 0;
    let low = states[FIELDS * state + CHILDREN];
    let high = states[FIELDS * state + FIELDS + CHILDREN];
    while (low < high) {
      const child = (low + high) >> 1;
      const label = states[FIELDS * child + LABEL];
      if (label === symbol) return child;
      if (label < symbol) low = child + 1;
      else high = child;
    }
  }
  return automaton.dense[state * automaton.symbols.width + symbol];
}
