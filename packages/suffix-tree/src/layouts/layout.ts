import type { Units } from '@stralg/core';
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

/** An empty tree for a construction that inserts one suffix after another. */
export function forInserting(text: Units, layout?: Layout): GrowingNodes {
  if (layout === 'list') return new SiblingLists(text).plant();
  if (layout === 'array') return new ChildArrays(text).plant();
  if (layout === 'compact') return new CompactLists(text).plant();
  return new FingeredLists(text).plant();
}

/** An empty tree for a construction that joins finished subtrees. */
export function forJoining(text: Units, layout?: Layout): Nodes {
  return layout ? forInserting(text, layout) : new PackedNodes(text).plant();
}
