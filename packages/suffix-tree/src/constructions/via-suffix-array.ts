import type { Units } from '@stralg/core';
import { type Progress, stage } from '@stralg/internal/progress';
import { withRoom } from '@stralg/internal/with-room';
import { lcpArray, suffixArray } from '@stralg/suffix-array';
import { Assembler } from '../layouts/assembler.js';
import { forJoining } from '../layouts/layout.js';
import type { Nodes } from '../layouts/nodes.js';
import type { SortedSuffixes } from '../traversal/walk.js';
import type { TreeConstruction } from './construction.js';

/** A text's suffix and LCP arrays, which are about two thirds of the work of making its tree. */
export function sortSuffixes(text: Units, progress: Progress): SortedSuffixes {
  const suffixes = suffixArray(text, { onProgress: stage(progress, 0, 0.5) });
  const lcp = lcpArray(text, suffixes);
  progress(0.65);
  return { suffixes, lcp };
}

/** The number of inner nodes that {@link joinSorted} makes from an LCP array, by a dry run. */
export function countInnerNodes(lcp: Uint32Array): number {
  let depths = new Int32Array(16);
  let top = 0;
  let count = 1;
  for (let rank = 1; rank < lcp.length; rank++) {
    const shared = lcp[rank] | 0;
    while (depths[top] > shared) top--;
    const opens = Number(depths[top] < shared);
    count += opens;
    top += opens;
    if (top === depths.length) depths = withRoom(depths, top + 1);
    depths[top] = shared;
  }
  return count;
}

/** Fills an empty layout with the compacted trie of sorted suffixes, in time linear in their number. */
export function joinSorted<Target extends Nodes>(nodes: Target, { suffixes, lcp }: SortedSuffixes): Target {
  const tree = new Assembler(nodes);
  const n = suffixes.length;
  // The open nodes are the path to the latest leaf. The next leaf parts from it at the depth of their LCP.
  for (let rank = 0; rank < n; rank++) {
    tree.leaf(suffixes[rank]);
    const shared = rank + 1 < n ? lcp[rank + 1] | 0 : 0;
    while (tree.depth > shared) tree.close();
    if (tree.depth < shared) tree.open(shared, 1);
  }
  tree.finish();
  return nodes;
}

/**
 * Sorts the suffixes, computes their LCP array, and adds the leaves from left to right, touching only the
 * tree's rightmost path (Kasai and others, "Linear-time longest-common-prefix computation in suffix arrays and
 * its applications", 2001). {@link SuffixTree.fromArrays} takes arrays that you already have.
 *
 * Takes O(n) time on any alphabet, and no step looks for a child. It is the fastest, and the default.
 *
 * @example
 * ```ts
 * new SuffixTree('banana', { build: viaSuffixArray }).findAll('a'); // => [1, 3, 5]
 * ```
 */
export const viaSuffixArray: TreeConstruction = {
  name: 'viaSuffixArray',
  build(text, layout, progress) {
    // A layout that cannot hold the text says so before the sorting.
    const chosen = layout && forJoining(text, layout);
    const sorted = sortSuffixes(text, progress);
    return joinSorted(chosen ?? forJoining(text, layout, countInnerNodes(sorted.lcp)), sorted);
  },
};
