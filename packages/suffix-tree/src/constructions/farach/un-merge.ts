import { Assembler } from '../../layouts/assembler.js';
import { type Nodes, NONE } from '../../layouts/nodes.js';
import { symbolAt } from '../../text/symbols.js';
import { walk } from '../../traversal/walk.js';
import type { OverMerged } from './over-merge.js';

/** Returns a function that writes a subtree of `source` as it is. NONE writes nothing. */
function copier(source: Nodes, tree: Assembler): (top: number) => void {
  const enter = (node: number): void => (node < 0 ? tree.leaf(~node) : tree.open(source.depth(node)));
  const leave = (): void => tree.close();
  return (top) => {
    if (top !== NONE) walk(source, top, enter, leave);
  };
}

/**
 * Step 6: writes the suffix tree into `target`. A node whose true depth is less than its depth was merged too
 * far. It moves up to its true depth, and gets its odd and even parts back, unmerged, as its two children.
 */
export function unMerge(merged: OverMerged, trueDepths: Int32Array, target: Nodes): Nodes {
  const { odd, even, parents, oddParts, evenParts, depths } = merged;
  const tree = new Assembler(target);
  const copyOdd = copier(odd, tree);
  const copyEven = copier(even, tree);

  for (let node = 1; node < parents.length; node++) {
    const parent = parents[node];
    // Every merged node below one that went too far went too far as well, so this skips the whole subtree.
    if (trueDepths[parent] < depths[parent]) continue;
    while (tree.depth > depths[parent]) tree.close();

    const oddPart = oddParts[node];
    const evenPart = evenParts[node];
    if (oddPart === NONE || evenPart === NONE) {
      copyOdd(oddPart);
      copyEven(evenPart);
      continue;
    }
    const depth = trueDepths[node];
    tree.open(depth);
    if (depth === depths[node]) continue;
    const oddIsLess =
      symbolAt(odd.text, odd.head(oddPart) + depth) < symbolAt(even.text, even.head(evenPart) + depth);
    if (oddIsLess) copyOdd(oddPart);
    copyEven(evenPart);
    if (!oddIsLess) copyOdd(oddPart);
  }
  while (tree.depth > 0) tree.close();
  tree.finish();
  return target;
}
