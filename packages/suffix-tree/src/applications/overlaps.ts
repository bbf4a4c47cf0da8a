import { Vector } from '@stralg/core';
import type { DocumentTree } from '../structures/document-tree.js';
import { walk } from '../traversal/walk.js';

/** The most documents whose overlaps are tabled: the table then takes 1 GiB. */
const MAX_DOCUMENTS = 0x4000;

export function checkOverlapCount(count: number): void {
  if (count > MAX_DOCUMENTS)
    throw new RangeError(`Overlaps are tabled for at most ${MAX_DOCUMENTS} documents, not ${count}`);
}

/**
 * All-pairs suffix-prefix overlaps (Gusfield, Landau and Schieber, "An efficient algorithm for the all pairs
 * suffix-prefix problem", 1992). A suffix of one document is a prefix of another if it ends at a node above the
 * leaf of that whole document. The walk keeps, for each document, the deepest such end on its current path.
 */
export function overlaps(tree: DocumentTree): Uint32Array[] {
  const { nodes, owners, starts, documentCount: count } = tree;
  const table = new Uint32Array(count * count);
  const deepest = new Uint32Array(count);
  // Triples: an entry of `deepest`, its document, and the node on leaving which it is restored.
  const undo = new Vector(Int32Array);

  const enter = (node: number): void => {
    if (node < 0) {
      const to = owners[~node];
      if (~node !== starts[to]) return;
      for (let from = 0; from < count; from++) if (from !== to) table[from * count + to] = deepest[from];
      return;
    }
    const depth = nodes.depth(node);
    for (const child of nodes.children(node)) {
      // The separator is the least symbol, so the suffixes that end here come first.
      if (child > 0 || tree.rest(~child) > depth) break;
      undo.push(deepest[owners[~child]]);
      undo.push(owners[~child]);
      undo.push(node);
      deepest[owners[~child]] = depth;
    }
  };
  walk(nodes, nodes.root, enter, (node) => {
    while (undo.length > 0 && undo.items[undo.length - 1] === node) {
      undo.pop();
      const document = undo.pop();
      deepest[document] = undo.pop();
    }
  });
  return Array.from({ length: count }, (_, from) => table.subarray(from * count, (from + 1) * count));
}
