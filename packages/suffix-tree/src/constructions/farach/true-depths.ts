import { Vector } from '@stralg/core';
import { NONE } from '../../layouts/nodes.js';
import { PreorderTree } from '../../traversal/ancestors.js';
import { walk } from '../../traversal/walk.js';
import type { OverMerged } from './over-merge.js';

/** By suffix, the node that stands for the subtree with its leaf. The empty suffix counts as the root's. */
function placeLeaves({ odd, even, parents, oddParts, evenParts }: OverMerged): Int32Array {
  const places = new Int32Array(odd.text.length + 1);
  let node = 0;
  const place = (part: number): void => {
    if (part < 0) places[~part] = node;
  };
  for (; node < parents.length; node++) {
    if (evenParts[node] === NONE) walk(odd, oddParts[node], place);
    else if (oddParts[node] === NONE) walk(even, evenParts[node], place);
  }
  return places;
}

/**
 * Links each merged node lca(i, j), where suffix i is odd and suffix j is even, to lca(i + 1, j + 1). That is a
 * merged node too, and its suffixes agree on one symbol less.
 */
function linkMergedNodes(merged: OverMerged): Int32Array {
  const { odd, even, parents, oddParts, evenParts } = merged;
  const places = placeLeaves(merged);
  const tree = new PreorderTree(parents);
  const links = new Int32Array(parents.length).fill(-1);
  // By node, one of its children so far that has an odd part, and one that has an even part.
  const oddChild = new Int32Array(parents.length);
  const evenChild = new Int32Array(parents.length);
  const link = (node: number, withOdd: number, withEven: number): void => {
    const i = odd.head(oddParts[withOdd]);
    const j = even.head(evenParts[withEven]);
    links[node] = tree.lowestCommonAncestor(places[i + 1], places[j + 1]);
  };

  // Leaves from two different children have the node as their lowest common ancestor.
  for (let child = 1; child < parents.length; child++) {
    const node = parents[child];
    if (links[node] >= 0) continue;
    if (oddParts[child] !== NONE && evenChild[node] > 0) link(node, child, evenChild[node]);
    else if (evenParts[child] !== NONE && oddChild[node] > 0) link(node, oddChild[node], child);
    if (oddParts[child] !== NONE) oddChild[node] = child;
    if (evenParts[child] !== NONE) evenChild[node] = child;
  }
  return links;
}

/**
 * Step 5: by merged node, the number of symbols on which its odd and even suffixes really agree. The links form
 * a tree, and each takes one symbol off, so this is the node's depth in that tree.
 */
export function trueDepths(merged: OverMerged): Int32Array {
  const links = linkMergedNodes(merged);
  const depths = new Int32Array(links.length);
  const path = new Vector(Int32Array);
  for (let start = 1; start < links.length; start++) {
    if (links[start] < 0) continue;
    // Climb to the root or to a node that is done, and count on the way back. No node is climbed past twice.
    let node = start;
    for (; node > 0 && depths[node] === 0; node = links[node]) path.push(node);
    for (let depth = depths[node]; path.length > 0;) depths[path.pop()] = ++depth;
  }
  return depths;
}
