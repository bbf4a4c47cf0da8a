import { Vector } from '@stralg/core';
import { type Nodes, NONE } from '../../layouts/nodes.js';
import { symbolAt } from '../../text/symbols.js';

/**
 * The odd and the even tree laid over each other, with nodes numbered in preorder from the root, 0.
 *
 * A merged node has a part in both trees: the node at it, or below it if it splits an edge. Any other node has
 * one part, and stands for that whole subtree.
 */
export interface OverMerged {
  odd: Nodes;
  even: Nodes;
  parents: Int32Array;
  oddParts: Int32Array;
  evenParts: Int32Array;
  /** The string depth of a merged node, if the merged edges above it really are equal. */
  depths: Int32Array;
}

/** The ways on from a string depth: a node's children if it lies there, and else the rest of its own edge. */
function branches(tree: Nodes, node: number, depth: number): number[] {
  return node > NONE && tree.depth(node) === depth ? tree.children(node) : [node];
}

/** The symbol at a depth of the last of some branches. If none is left, it is less than any. */
function lastBranchSymbol(tree: Nodes, branches: number[], depth: number): number {
  if (branches.length === 0) return -Infinity;
  return symbolAt(tree.text, tree.head(branches[branches.length - 1]) + depth);
}

/**
 * Step 4: walks both trees at once, and merges two edges whenever their first symbols agree, splitting the
 * longer one. Comparing whole labels would take quadratic time. This takes linear time, but merges too much.
 */
export function overMerge(odd: Nodes, even: Nodes): OverMerged {
  // Merged nodes branch, except perhaps the root, and each of the others has a leaf of its own.
  const capacity = 2 * odd.text.length + 1;
  const parents = new Int32Array(capacity);
  const oddParts = new Int32Array(capacity);
  const evenParts = new Int32Array(capacity);
  const depths = new Int32Array(capacity);
  const pending = new Vector(Int32Array);
  const schedule = (parent: number, oddPart: number, evenPart: number): void => {
    pending.push(parent);
    pending.push(oddPart);
    pending.push(evenPart);
  };

  let node = 0;
  for (schedule(0, odd.root, even.root); pending.length > 0; node++) {
    const evenPart = (evenParts[node] = pending.pop());
    const oddPart = (oddParts[node] = pending.pop());
    parents[node] = pending.pop();
    if (oddPart === NONE || evenPart === NONE) continue;

    const depth = (depths[node] = Math.min(odd.depth(oddPart), even.depth(evenPart)));
    const odds = branches(odd, oddPart, depth);
    const evens = branches(even, evenPart, depth);
    // Merge the two sorted lists from the back, so that the least child ends up on top of the stack.
    while (odds.length > 0 || evens.length > 0) {
      const order = lastBranchSymbol(odd, odds, depth) - lastBranchSymbol(even, evens, depth);
      schedule(node, order >= 0 ? odds.pop()! : NONE, order <= 0 ? evens.pop()! : NONE);
    }
  }
  return { odd, even, parents: parents.subarray(0, node), oddParts, evenParts, depths };
}
