import { Vector } from '@stralg/core';
import { firstWhere } from '@stralg/internal/first-where';
import type { DocumentTree } from '../structures/document-tree.js';
import { walk } from '../traversal/walk.js';

/**
 * By inner node, the number of documents that hold its path label (Hui, "Color set size problem with
 * applications to string matching", 1992). Each leaf counts one. Where it follows another of its document, one
 * is taken off at their lowest common ancestor, so sums over subtrees count each document once.
 */
export function documentCounts({ nodes, owners, documentCount }: DocumentTree): Int32Array {
  const counts = new Int32Array(nodes.innerCount + 1);
  // The nodes above the current leaf, and the rank of the first leaf of each, which ascends with them.
  const path = new Vector(Int32Array);
  const firstRanks = new Vector(Int32Array);
  const latestRanks = new Int32Array(documentCount).fill(-1);
  let rank = 0;

  const lowestAbove = (leafRank: number): number =>
    path.items[firstWhere(0, path.length, (i) => firstRanks.items[i] > leafRank) - 1];
  const enter = (node: number, parent: number): void => {
    if (node > 0) {
      path.push(node);
      firstRanks.push(rank);
      return;
    }
    const document = owners[~node];
    counts[parent]++;
    if (latestRanks[document] >= 0) counts[lowestAbove(latestRanks[document])]--;
    latestRanks[document] = rank++;
  };
  walk(nodes, nodes.root, enter, (node, parent) => {
    path.pop();
    firstRanks.pop();
    counts[parent] += counts[node];
  });
  return counts;
}
