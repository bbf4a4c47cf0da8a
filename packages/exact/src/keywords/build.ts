import type { Sequence } from '@stralg/core';
import { type Automaton, CHILDREN, FAILURE, FIELDS, LABEL, OPEN, OUTPUT, step } from './automaton.js';
import { eachPattern, type Patterns } from './patterns.js';
import { findClasses, Symbols } from './symbols.js';
import type { Settings } from './types.js';

/** The most cells in the dense table: 4 MB. Past that, cache misses cost what the rows save. */
const DENSE_CELLS = 0x10_0000;

/**
 * Builds the trie and its links in one breadth-first pass, in time linear in the patterns, but for sorting
 * siblings. A state that waits its turn has in `OUTPUT` the list of patterns that pass through it, and in `OPEN`
 * its depth. Its turn deals that list out by next symbol, which makes its children.
 *
 * The leftmost modes differ in one rule: a state where a pattern ends fails to the root, because no match may
 * start inside that one. Other states inherit the rule through their links. So each state has one output at most,
 * the longest that starts outside the matches chosen before it, and nested occurrences are never visited.
 * `'leftmost-first'` also drops each pattern that has an earlier one as a prefix; of the rest, longer is earlier.
 *
 * @param denseCells - Lets tests reach the compact form with few patterns.
 */
export function build(patterns: Patterns, settings: Settings, denseCells = DENSE_CELLS): Automaton {
  const { joined, lengths } = patterns;
  const total = joined.length;
  const leftmost = settings.mode !== 'overlapping';
  // Under an option, a symbol depends on where its pattern ends.
  const hasEdges = settings.ignoreCase || settings.wholeWords;
  const pieces = (): Iterable<Sequence> => (hasEdges ? eachPattern(patterns) : [joined]);
  const symbols = new Symbols(findClasses(pieces(), settings), settings);
  const { width } = symbols;
  const spelled = new Int32Array(total);
  let end = 0;
  for (const piece of pieces()) for (let i = 0; i < piece.length; i++) spelled[end++] = symbols.at(piece, i);

  // `next` links the lists, which stay in order of pattern index. All patterns but the empty ones pass the root.
  const starts = new Int32Array(lengths.length);
  const next = new Int32Array(lengths.length).fill(-1);
  const states = new Int32Array(FIELDS * (total + 2));
  states[OUTPUT] = -1;
  for (let index = lengths.length; index-- > 0;) {
    starts[index] = end -= lengths[index];
    if (lengths[index] === 0) continue;
    next[index] = states[OUTPUT];
    states[OUTPUT] = index;
  }

  const denseCount = Math.min(total + 1, Math.ceil(denseCells / width));
  const dense = new Int32Array(denseCount * width);
  const automaton = {
    settings,
    symbols,
    joined,
    lengths,
    nextOutput: next,
    states,
    dense,
    denseCount,
    filter: undefined,
  };

  // By symbol, the ends of the list being dealt. Symbol 0 collects the patterns that end in the state.
  const heads = new Int32Array(width).fill(-1);
  const tails = new Int32Array(width);
  const labels = new Int32Array(width);
  let count = 1;
  for (let state = 0; state < count; state++) {
    const record = FIELDS * state;
    const depth = states[record + OPEN];
    let childCount = 0;
    for (let index = states[record + OUTPUT]; index >= 0; index = next[index]) {
      const symbol = depth < lengths[index] ? spelled[starts[index] + depth] : 0;
      if (heads[symbol] >= 0) next[tails[symbol]] = index;
      else {
        heads[symbol] = index;
        if (symbol > 0) labels[childCount++] = symbol;
      }
      tails[symbol] = index;
      if (symbol === 0 && settings.mode === 'leftmost-first') break;
    }

    const ending = heads[0];
    if (ending >= 0 && leftmost) states[record + FAILURE] = 0;
    const failure = states[record + FAILURE];
    const inherited = state > 0 ? states[FIELDS * failure + OUTPUT] : -1;
    states[record + OUTPUT] = ending >= 0 ? ending : inherited;
    if (ending >= 0) next[tails[0]] = inherited;
    heads[0] = -1;
    if (childCount === 0) states[record + OPEN] = states[FIELDS * failure + OPEN];

    if (state < denseCount) dense.copyWithin(state * width, failure * width, (failure + 1) * width);
    if (childCount > 1) labels.subarray(0, childCount).sort();
    states[record + CHILDREN] = count;
    for (let i = 0; i < childCount; i++, count++) {
      const symbol = labels[i];
      const child = FIELDS * count;
      states[child + LABEL] = symbol;
      states[child + FAILURE] = state > 0 ? step(automaton, failure, symbol) : 0;
      states[child + OUTPUT] = heads[symbol];
      states[child + OPEN] = depth + 1;
      heads[symbol] = next[tails[symbol]] = -1;
      if (state < denseCount) dense[state * width + symbol] = count;
    }
  }
  states[FIELDS * count + CHILDREN] = count;
  if (leftmost) next.fill(-1);

  automaton.denseCount = Math.min(denseCount, count);
  automaton.dense = dense.slice(0, automaton.denseCount * width);
  automaton.states = states.slice(0, FIELDS * count + 1);
  return automaton;
}
