// A repeat that cannot grow to the right without losing an occurrence is the path label of an inner node.
import { checkResultSize, iterate, MAX_OFFSETS, Vector } from '@stralg/core';
import type { Substring } from '@stralg/suffix-array';
import type { Nodes } from '../layouts/nodes.js';
import { sortedOffsets } from '../traversal/cursor.js';
import { walk } from '../traversal/walk.js';
import { earliestStarts } from './earliest-starts.js';

function repeatAt(nodes: Nodes, node: number): Substring {
  if (nodes.text.length > MAX_OFFSETS) checkResultSize(nodes.leafCount(node), MAX_OFFSETS);
  return { length: nodes.depth(node), starts: sortedOffsets(nodes.leaves(node)) };
}

export function longestRepeat(nodes: Nodes): Substring {
  let length = 0;
  for (let node = 1; node <= nodes.innerCount; node++) length = Math.max(length, nodes.depth(node));
  let best: Substring = { length, starts: [] };
  for (let node = 1; length > 0 && node <= nodes.innerCount; node++) {
    if (nodes.depth(node) < length) continue;
    const repeat = repeatAt(nodes, node);
    if (best.starts.length === 0 || repeat.starts[0] < best.starts[0]) best = repeat;
  }
  return best;
}

/**
 * A node's label cannot grow to the left either if its occurrences follow different symbols, or one begins the
 * text (Gusfield, _Algorithms on Strings, Trees and Sequences_, section 7.12).
 */
export function maximalRepeats(nodes: Nodes, minLength: number): IterableIterator<Substring> {
  const { text } = nodes;
  const leftDiverse = new Uint8Array(nodes.innerCount + 1);
  const found = new Vector(Int32Array);
  // The children of a node that is not left-diverse all have the same symbol before them as the node itself.
  const compareWithParent = (node: number, parent: number): void => {
    const [start, other] = [nodes.head(node), nodes.head(parent)];
    const differs = start === 0 || other === 0 || text[start - 1] !== text[other - 1];
    if (differs || (node > 0 && leftDiverse[node])) leftDiverse[parent] = 1;
  };
  walk(
    nodes,
    nodes.root,
    (node, parent) => node < 0 && compareWithParent(node, parent),
    (node, parent) => {
      if (node === nodes.root) return;
      compareWithParent(node, parent);
      if (leftDiverse[node] && nodes.depth(node) >= minLength) found.push(node);
    },
  );

  const earliest = earliestStarts(nodes);
  // They are popped, so the longest go last.
  found.view().sort((a, b) => nodes.depth(a) - nodes.depth(b) || earliest[b] - earliest[a]);
  return iterate(() => (found.length > 0 ? repeatAt(nodes, found.pop()) : undefined));
}
