import { Alphabet, type Sequence } from '@stralg/core';
import { patternUnit } from '../text/symbols.js';
import { type Nodes, NONE } from './nodes.js';

/** The table thus takes one byte per unit at most. */
const UNITS_PER_ENTRY = 4;

/**
 * For every string of `length` symbols of an alphabet, the node where its blind descent stands. One look-up
 * then replaces the first steps of a search, each of which would miss the cache up to three times.
 */
export class PrefixTable {
  readonly #alphabet: Alphabet;
  readonly #root: number;
  readonly #length: number;
  /** By prefix, read as a number whose digits are the ranks of its symbols. */
  readonly #nodes: Int32Array;

  /** Takes O(n) steps. A prefix with any symbol but the given ones will have no entry. */
  constructor(tree: Nodes, symbols: Uint32Array) {
    const alphabet = new Alphabet(symbols);
    const { size } = alphabet;
    let nodes: Int32Array = Int32Array.of(tree.root);
    let length = 0;
    for (; size > 1 && nodes.length * size * UNITS_PER_ENTRY <= tree.text.length; length++) {
      nodes = descend(tree, nodes, length, alphabet.symbols);
    }
    this.#alphabet = alphabet;
    this.#root = tree.root;
    this.#length = length;
    this.#nodes = nodes;
  }

  get byteLength(): number {
    return this.#nodes.byteLength;
  }

  /** The node from which the search for a pattern goes on, or NONE if it cannot occur. */
  entry(pattern: Sequence): number {
    const alphabet = this.#alphabet;
    const { size } = alphabet;
    if (pattern.length < this.#length) return this.#root;
    let prefix = 0;
    for (let i = 0; i < this.#length; i++) {
      const rank = alphabet.rankOf(patternUnit(pattern, i));
      if (rank < 0) return this.#root;
      prefix = prefix * size + rank;
    }
    return this.#nodes[prefix];
  }
}

/** From the table for prefixes of a length, the one for prefixes that are one symbol longer. */
function descend(tree: Nodes, nodes: Int32Array, length: number, symbols: Uint32Array): Int32Array {
  const below = new Int32Array(nodes.length * symbols.length);
  for (let prefix = 0, next = 0; prefix < nodes.length; prefix++) {
    const node = nodes[prefix];
    const branches = node > NONE && tree.depth(node) === length;
    for (let rank = 0; rank < symbols.length; rank++) {
      below[next++] = branches ? tree.guess(node, symbols[rank]) : node;
    }
  }
  return below;
}
