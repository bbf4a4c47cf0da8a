import { Vector } from '@stralg/core';
import { STEPS_PER_REPORT } from '@stralg/internal/progress';
import { Assembler } from '../layouts/assembler.js';
import { forJoining } from '../layouts/layout.js';
import type { TreeConstruction } from './construction.js';
import { SuffixGroups } from './suffix-groups.js';

/**
 * Write-only top-down construction: group all suffixes by their first symbol with a counting sort, skip each
 * group's common prefix, and do the same within it. A finished subtree is never looked at again (Giegerich
 * and Kurtz, "A comparison of imperative and purely functional suffix tree constructions", 1995).
 * {@link LazySuffixTree} takes the same steps on demand.
 *
 * Takes O(n log n) time on random text, but O(n²) on text with long repeats, such as one letter over and over.
 *
 * @example
 * ```ts
 * new SuffixTree('banana', { build: topDown }).findAll('na'); // => [2, 4]
 * ```
 */
export const topDown: TreeConstruction = {
  name: 'topDown',
  build(text, layout, progress) {
    const nodes = forJoining(text, layout);
    const tree = new Assembler(nodes);
    const groups = new SuffixGroups(text);
    // The ranges that are yet to become subtrees, leftmost on top. An empty range closes a node.
    const pending = new Vector(Int32Array);
    const schedule = (left: number, right: number): void => {
      pending.push(left);
      pending.push(right);
    };
    const scheduleChildren = (left: number, right: number): void => {
      for (let g = groups.split(left, right); g > 0; g--) schedule(groups.bounds[g - 1], groups.bounds[g]);
    };

    scheduleChildren(0, text.length);
    while (pending.length > 0) {
      const right = pending.pop();
      const left = pending.pop();
      if (right === left) tree.close();
      else if (right === left + 1) {
        if (left % STEPS_PER_REPORT === 0) progress(left / text.length);
        tree.leaf(groups.positions[left] - tree.depth);
      } else {
        tree.open(tree.depth + groups.skipCommonPrefix(left, right));
        schedule(0, 0);
        scheduleChildren(left, right);
      }
    }
    tree.finish();
    return nodes;
  },
};
