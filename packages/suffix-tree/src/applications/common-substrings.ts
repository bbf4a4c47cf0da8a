import type { DocumentSpan, Span, Substring } from '@stralg/suffix-array';
import type { DocumentTree } from '../structures/document-tree.js';
import { walk } from '../traversal/walk.js';
import { documentCounts } from './document-counts.js';
import { earliestStarts } from './earliest-starts.js';

/** A substring at its first place in the joined text. */
interface Candidate {
  node: number;
  start: number;
  length: number;
}

function isBetter(start: number, length: number, best: Candidate): boolean {
  return length > best.length || (length === best.length && start < best.start);
}

/** At k - 1, the deepest node whose label k or more documents hold. For k = 1, it is a whole document. */
function deepestShared(tree: DocumentTree): Candidate[] {
  const { nodes, starts, documentCount } = tree;
  const counts = documentCounts(tree);
  const earliest = earliestStarts(nodes);
  const best = new Array<Candidate>(documentCount).fill({ node: nodes.root, start: 0, length: 0 });
  const offer = (k: number, node: number, start: number, length: number): void => {
    if (isBetter(start, length, best[k - 1])) best[k - 1] = { node, start, length };
  };
  for (const start of starts.subarray(0, -1)) offer(1, ~start, start, tree.rest(start));
  for (let node = 1; node <= nodes.innerCount; node++) {
    if (node !== nodes.root) offer(counts[node], node, earliest[node], nodes.depth(node));
  }
  for (let k = documentCount - 1; k > 0; k--) offer(k, best[k].node, best[k].start, best[k].length);
  return best;
}

export function longestSharedSubstrings(tree: DocumentTree): DocumentSpan[] {
  return deepestShared(tree).map(({ start: offset, length }) => {
    const document = tree.owners[offset];
    const start = offset - tree.starts[document];
    return { document, start, end: start + length };
  });
}

export function longestCommonSubstring(tree: DocumentTree): Substring {
  const { node, length } = deepestShared(tree)[tree.documentCount - 1];
  const starts = new Array<number>(tree.documentCount).fill(length > 0 ? tree.owners.length : 0);
  for (let next = tree.nodes.leaves(node), offset; length > 0 && (offset = next()) !== undefined;) {
    const document = tree.owners[offset];
    starts[document] = Math.min(starts[document], offset - tree.starts[document]);
  }
  return { length, starts };
}

/**
 * The distinct substrings that all of two or more documents hold, each at its first place in the first one.
 * They are the prefixes of the labels of common nodes: those with leaves from every document.
 */
export function* commonSubstrings(
  tree: DocumentTree,
  minLength: number,
  maximal: boolean,
  splitsCharacter: (offset: number) => boolean,
): IterableIterator<Span> {
  const { nodes, documentCount } = tree;
  const counts = documentCounts(tree);
  const earliest = earliestStarts(nodes);
  const length = tree.rest(0);
  // By node, and by offset in the first document: the deepest common node at or above it.
  const commonAbove = new Int32Array(nodes.innerCount + 1).fill(nodes.root);
  const reach = new Int32Array(length);
  // By offset: substrings from there that are longer than this are new.
  const known = new Int32Array(length);
  const canGrow = new Uint8Array(nodes.innerCount + 1);

  walk(nodes, nodes.root, (node, parent) => {
    if (node === nodes.root) return;
    const start = node < 0 ? ~node : earliest[node];
    if (start >= length) return;
    if (start !== earliest[parent]) known[start] = nodes.depth(parent);
    if (node < 0) reach[start] = commonAbove[parent];
    else commonAbove[node] = counts[node] === documentCount ? node : commonAbove[parent];
    if (node > 0 && commonAbove[node] === node) canGrow[parent] = 1;
  });
  for (let start = 1; start < length; start++) {
    if (nodes.depth(reach[start - 1]) > nodes.depth(reach[start])) canGrow[reach[start]] = 1;
  }

  for (let start = 0; start < length; start++) {
    if ((maximal && canGrow[reach[start]]) || splitsCharacter(start)) continue;
    const longest = nodes.depth(reach[start]);
    const shortest = Math.max(minLength, known[start] + 1, maximal ? longest : 0);
    for (let end = start + shortest; end <= start + longest; end++)
      if (!splitsCharacter(end)) yield { start, end };
  }
}
