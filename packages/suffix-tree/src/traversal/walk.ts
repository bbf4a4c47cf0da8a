import { Vector } from '@stralg/core';
import { type Nodes, NONE } from '../layouts/nodes.js';

type Visit = (node: number, parent: number) => void;

/**
 * Walks the subtree of `top` depth first, from left to right. `enter` sees every node before its children, and
 * `leave` sees every inner node after them. The parent of `top` is given as NONE.
 */
export function walk(nodes: Nodes, top: number, enter: Visit, leave?: Visit): void {
  if (top < 0) return enter(top, NONE);
  // Pairs of a parent and its child. The parent is inverted where the child is to be left.
  const pending = new Vector(Int32Array);
  const schedule = (parent: number, child: number): void => {
    pending.push(parent);
    pending.push(child);
  };
  schedule(NONE, top);
  while (pending.length > 0) {
    const node = pending.pop();
    const parent = pending.pop();
    if (parent < 0) {
      leave!(node, ~parent);
      continue;
    }
    enter(node, parent);
    if (node < 0) continue;
    if (leave) schedule(~parent, node);
    const children = nodes.children(node);
    for (let i = children.length - 1; i >= 0; i--) schedule(node, children[i]);
  }
}

/** Suffixes in order, each with the length of the prefix that it shares with the one before. */
export interface SortedSuffixes {
  suffixes: Uint32Array;
  lcp: Uint32Array;
}

/** Reads the suffix and LCP arrays off a tree, in linear time. */
export function sortedSuffixes(nodes: Nodes): SortedSuffixes {
  const suffixes = new Uint32Array(nodes.text.length);
  const lcp = new Uint32Array(nodes.text.length);
  let rank = 0;
  let afterLeaf = false;
  walk(nodes, nodes.root, (node, parent) => {
    // After a leaf, the walk goes on from the node where the paths to that leaf and the next one part.
    if (afterLeaf) lcp[rank] = nodes.depth(parent);
    afterLeaf = node < 0;
    if (afterLeaf) suffixes[rank++] = ~node;
  });
  return { suffixes, lcp };
}
