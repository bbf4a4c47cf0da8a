import { dotLabel, type Sequence } from '@stralg/core';
import { splitsPair } from '@stralg/internal/characters';
import { checkDrawable } from '../drawable.js';
import type { AhoCorasick } from './aho-corasick.js';
import { CHILDREN, FAILURE, FIELDS, OUTPUT, step } from './automaton.js';
import { eachPattern } from './patterns.js';

/** What the trie edge for a unit shows. Of the two edges of a surrogate pair, the second shows the character. */
function edgeLabel(pattern: Sequence, offset: number): Sequence {
  if (typeof pattern !== 'string') return pattern.subarray(offset, offset + 1);
  return pattern.slice(splitsPair(pattern, offset) ? offset - 1 : offset, offset + 1);
}

/**
 * Draws an automaton in Graphviz's DOT language. Solid edges are the trie. Dashed red edges are failure links,
 * left out where they lead to the root. Dotted blue edges are output links, to the nearest state along the failure
 * links where a pattern ends. Such a state is a double circle that shows the pattern indices.
 *
 * @throws RangeError if it has more than 2^22 states and patterns together.
 * @example
 * ```ts
 * ahoCorasickToDot(new AhoCorasick(['he', 'she'])).startsWith('digraph'); // => true
 * ```
 */
export function ahoCorasickToDot(keywords: AhoCorasick): string {
  if (!keywords?.automaton) throw new TypeError('The automaton must be an AhoCorasick');
  const { automaton } = keywords;
  const { states, symbols, lengths } = automaton;
  const count = (states.length - 1) / FIELDS;
  checkDrawable(count + lengths.length, 'states and patterns');
  const edges: string[] = [];
  const endings: number[][] = [];
  const endStates: number[] = [];

  [...eachPattern(automaton)].forEach((pattern, index) => {
    let state = 0;
    for (let i = 0; i < pattern.length; i++) {
      const child = step(automaton, state, symbols.at(pattern, i));
      // 'leftmost-first' leaves out the patterns that can never win. Their steps are failures.
      if (child < states[FIELDS * state + CHILDREN]) return;
      edges[child] ??= `  ${state} -> ${child} [label=${dotLabel(edgeLabel(pattern, i))}];\n`;
      state = child;
    }
    // A pattern that was dropped may still lie on the way to another.
    if (state === 0 || lengths[states[FIELDS * state + OUTPUT]] !== pattern.length) return;
    (endings[state] ??= []).push(index);
    endStates[index] = state;
  });

  let dot = 'digraph {\n  rankdir=LR;\n  node [shape=circle, label="", width=0.3];\n';
  for (let state = 0; state < count; state++) {
    dot += `  ${state}${endings[state] ? ` [shape=doublecircle, label="${endings[state].join(', ')}"]` : ''};\n`;
    dot += edges[state] ?? '';
    const failure = states[FIELDS * state + FAILURE];
    if (failure === 0) continue;
    dot += `  ${state} -> ${failure} [style=dashed, color=red, constraint=false];\n`;
    const output = endStates[states[FIELDS * failure + OUTPUT]];
    if (output) dot += `  ${state} -> ${output} [style=dotted, color=blue, constraint=false];\n`;
  }
  return `${dot}}\n`;
}
