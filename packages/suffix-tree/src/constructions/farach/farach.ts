import { Alphabet } from '@stralg/core';
import { forJoining } from '../../layouts/layout.js';
import type { Nodes } from '../../layouts/nodes.js';
import { PackedNodes } from '../../layouts/packed-nodes.js';
import { type SortedSuffixes, sortedSuffixes } from '../../traversal/walk.js';
import type { TreeConstruction } from '../construction.js';
import { evenTree, oddTree, rankPairs } from './halves.js';
import { overMerge } from './over-merge.js';
import { trueDepths } from './true-depths.js';
import { unMerge } from './un-merge.js';

/** Steps 2 to 6: writes the tree of a text into `target`, given the leaves of the tree of its pairs. */
function fromPairs(text: Uint32Array, ofPairs: SortedSuffixes, target: Nodes): Nodes {
  const odd = oddTree(text, ofPairs);
  const even = evenTree(text, odd);
  const merged = overMerge(odd, even);
  return unMerge(merged, trueDepths(merged), target);
}

/**
 * Divide and conquer on odd and even suffixes (Farach, "Optimal suffix tree construction with large alphabets",
 * 1997):
 *
 * 1. Rank the pairs of symbols, and recurse on that text of half the length.
 * 2. Its tree gives the tree of the odd suffixes.
 * 3. A radix sort and lowest common ancestors in the odd tree give the tree of the even suffixes.
 * 4. Over-merge the two trees, by the first symbols of their edges alone.
 * 5. Find each merged node's true depth in the tree of links from lca(i, j) to lca(i + 1, j + 1).
 * 6. Un-merge where the true depth is less.
 *
 * Takes O(n) time on any alphabet of integers up to n; larger symbols are first ranked by sorting. It was the
 * first to do so, but its constants are large, in time and in memory.
 *
 * @example
 * ```ts
 * new SuffixTree(Uint32Array.of(7, 900, 7, 900), { build: farach }).count(Uint32Array.of(7, 900)); // => 2
 * ```
 */
export const farach: TreeConstruction = {
  name: 'farach',
  build(text, layout, progress) {
    const target = forJoining(text, layout);
    const ranks = new Uint32Array(new Alphabet(text).remap(text)!);

    // The recursion, unrolled: halve the text down to one symbol, and then work back up.
    const halves: Uint32Array[] = [];
    let shortest = rankPairs(ranks);
    for (; shortest.length > 1; shortest = rankPairs(shortest)) halves.push(shortest);
    const { length } = shortest;
    let ofPairs: SortedSuffixes = { suffixes: new Uint32Array(length), lcp: new Uint32Array(length) };
    for (let half; (half = halves.pop());) {
      ofPairs = sortedSuffixes(fromPairs(half, ofPairs, new PackedNodes(half).plant()));
      progress(half.length / text.length);
    }
    return fromPairs(ranks, ofPairs, target);
  },
};
