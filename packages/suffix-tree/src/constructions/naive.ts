import { inParts } from '@stralg/internal/progress';
import { forInserting } from '../layouts/layout.js';
import type { TreeConstruction } from './construction.js';
import { slowScan } from './slow-scan.js';

/**
 * Inserts each suffix by walking down from the root until it leaves the tree (Mailund, _String Algorithms in
 * C_, chapter 3).
 *
 * The time is the sum of the LCP array: O(n log n) on random text, but O(n²) on text with long repeats, such
 * as one letter over and over.
 *
 * @example
 * ```ts
 * new SuffixTree('banana', { build: naive }).findAll('ana'); // => [1, 3]
 * ```
 */
export const naive: TreeConstruction = {
  name: 'naive',
  build(text, layout, progress) {
    const nodes = forInserting(text, layout);
    const fork = { node: nodes.root, parent: nodes.root };
    inParts(text.length, progress, (from, to) => {
      for (let suffix = from; suffix < to; suffix++) slowScan(nodes, nodes.root, suffix, fork);
    });
    return nodes;
  },
};
