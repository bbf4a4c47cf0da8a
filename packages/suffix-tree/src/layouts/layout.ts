import { Alphabet, type Units } from '@stralg/core';
import { ChildArrays } from './child-arrays.js';
import { CompactLists } from './compact-lists.js';
import { FingeredLists } from './fingered-lists.js';
import type { GrowingNodes } from './growing-nodes.js';
import type { Nodes } from './nodes.js';
import { PackedNodes } from './packed-nodes.js';
import { SiblingLists } from './sibling-lists.js';

/**
 * How a node keeps its children, where the text has σ distinct symbols.
 *
 * - `'list'`: a sorted linked list. Finding a child takes O(σ).
 * - `'array'`: a slot per symbol. Finding a child takes O(1), and a node takes O(σ) space.
 * - `'compact'`: lists in Kurtz's form, where most nodes derive their depth, head and suffix link from a
 *   neighbour. It is the smallest when built by {@link mccreight} or {@link ukkonen}.
 */
export type Layout = 'list' | 'array' | 'compact';

export const LAYOUTS: readonly Layout[] = ['list', 'array', 'compact'];

/** Up to so many symbols, as in DNA, an array per node is little larger than a list, and far faster. */
const FEW_SYMBOLS = 5;
/** Such arrays stay within their limit up to this length. */
const MAX_LENGTH_FOR_ARRAYS = 100_000_000;

/** An empty tree for a construction that inserts one suffix after another. */
export function forInserting(text: Units, layout?: Layout): GrowingNodes {
  if (layout === 'list') return new SiblingLists(text).plant();
  if (layout === 'array') return new ChildArrays(text).plant();
  if (layout === 'compact') return new CompactLists(text).plant();
  const arrays = text.length <= MAX_LENGTH_FOR_ARRAYS && new Alphabet(text).size <= FEW_SYMBOLS;
  return new (arrays ? ChildArrays : FingeredLists)(text).plant();
}

/** An empty tree for a construction that joins finished subtrees. Knowing their number saves a copy. */
export function forJoining(text: Units, layout?: Layout, innerCount?: number): Nodes {
  return layout ? forInserting(text, layout) : new PackedNodes(text).plant(text.length, innerCount);
}
