import type { GrowingNodes } from '../layouts/growing-nodes.js';
import { NONE } from '../layouts/nodes.js';
import { symbolAt } from '../text/symbols.js';

/** Where the leaf of the latest suffix hangs. */
export interface Fork {
  node: number;
  /** The parent of that node. It is only kept up to date when the node is new. */
  parent: number;
}

/**
 * Inserts a suffix by comparing it with the tree symbol by symbol, from a node that is known to lie on its
 * path. The suffix must be shorter than all in the tree, so it ends or differs before any leaf.
 */
export function slowScan(nodes: GrowingNodes, node: number, suffix: number, fork: Fork): void {
  const { text } = nodes;
  for (let depth = nodes.depth(node); ;) {
    const child = nodes.find(node, symbolAt(text, suffix + depth));
    if (child === NONE) {
      nodes.insert(node, ~suffix);
      fork.node = node;
      return;
    }
    const head = nodes.head(child);
    const childDepth = nodes.depth(child);
    const limit = Math.min(childDepth, text.length - suffix);
    do depth++;
    while (depth < limit && text[head + depth] === text[suffix + depth]);
    if (depth < childDepth) {
      fork.node = nodes.branch(node, child, depth, suffix);
      fork.parent = node;
      return;
    }
    node = child;
  }
}
