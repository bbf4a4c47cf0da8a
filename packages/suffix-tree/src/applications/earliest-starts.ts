import type { Nodes } from '../layouts/nodes.js';
import { walk } from '../traversal/walk.js';

/** By inner node, the first offset where its path label occurs. Takes O(n) time. */
export function earliestStarts(nodes: Nodes): Int32Array {
  const earliest = new Int32Array(nodes.innerCount + 1).fill(nodes.text.length);
  const offer = (parent: number, start: number): void => {
    if (start < earliest[parent]) earliest[parent] = start;
  };
  walk(
    nodes,
    nodes.root,
    (node, parent) => node < 0 && offer(parent, ~node),
    (node, parent) => offer(parent, earliest[node]),
  );
  return earliest;
}
