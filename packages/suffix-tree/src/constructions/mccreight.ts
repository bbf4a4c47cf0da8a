import { inParts } from '@stralg/internal/progress';
import type { GrowingNodes } from '../layouts/growing-nodes.js';
import { forInserting } from '../layouts/layout.js';
import { NONE } from '../layouts/nodes.js';
import type { TreeConstruction } from './construction.js';
import { type Fork, slowScan } from './slow-scan.js';

/** Inserts a suffix, given the fork of the suffix before it, and moves the fork on. */
function insertSuffix(nodes: GrowingNodes, suffix: number, fork: Fork): void {
  const previous = fork.node;
  let node = nodes.link(previous);
  if (node === NONE) {
    // The fork is new, so only its parent has a link. Rescan from there: the fork's label less its first
    // symbol is known to be in the tree, so one symbol picks each edge, and its length says whether to skip it.
    const target = nodes.depth(previous) - 1;
    node = nodes.link(fork.parent);
    for (let depth = nodes.depth(node); depth < target;) {
      const child = nodes.find(node, nodes.text[suffix + depth]);
      depth = nodes.depth(child);
      if (depth > target) {
        // Inside an edge there is one way on, and it is the way that the previous suffix did not go.
        fork.node = nodes.branch(node, child, target, suffix);
        fork.parent = node;
        nodes.setLink(previous, fork.node);
        return;
      }
      node = child;
    }
    nodes.setLink(previous, node);
  }
  slowScan(nodes, node, suffix, fork);
}

/**
 * Inserts the suffixes from longest to shortest, each starting where the one before left off: follow a suffix
 * link, rescan by skipping whole edges, and only then compare symbols (McCreight, "A space-economical suffix
 * tree construction algorithm", 1976).
 *
 * Takes O(n) steps, each of which finds a child.
 *
 * @example
 * ```ts
 * new SuffixTree('banana', { build: mccreight, layout: 'compact' }).count('an'); // => 2
 * ```
 */
export const mccreight: TreeConstruction = {
  name: 'mccreight',
  build(text, layout, progress) {
    const nodes = forInserting(text, layout);
    const fork = { node: nodes.root, parent: nodes.root };
    inParts(text.length, progress, (from, to) => {
      for (let suffix = from; suffix < to; suffix++) insertSuffix(nodes, suffix, fork);
    });
    return nodes;
  },
};
