// A stored tree has these sections: [kind of text, layout], the text, and then those of the layout.
import {
  arrayFor,
  BitVector,
  checkStored,
  packSections,
  SEQUENCE_KINDS,
  type SequenceKind,
  unpackSections,
} from '@stralg/core';
import type { Bytes } from '@stralg/internal/bytes';
import { ChildArrays } from './child-arrays.js';
import { CompactLists } from './compact-lists.js';
import { FingeredLists } from './fingered-lists.js';
import type { Nodes } from './nodes.js';
import { PackedNodes } from './packed-nodes.js';
import { SiblingLists } from './sibling-lists.js';

const FORMAT = { kind: 'SuffixTree', version: 1 };

/** A layout is stored as its place in this list. */
const LAYOUT_TYPES = [PackedNodes, FingeredLists, SiblingLists, CompactLists, ChildArrays];

export function storeTree(kind: SequenceKind, nodes: Nodes): Bytes {
  const layout = LAYOUT_TYPES.findIndex((type) => type === nodes.constructor);
  return packSections(FORMAT, [
    Uint32Array.of(SEQUENCE_KINDS.indexOf(kind), layout),
    nodes.text,
    ...nodes.sections(),
  ]);
}

export function loadTree(bytes: Uint8Array): { kind: SequenceKind; nodes: Nodes } {
  const reader = unpackSections(FORMAT, bytes);
  const header = reader.next(Uint32Array);
  checkStored(
    header.length === 2 && header[0] < SEQUENCE_KINDS.length && header[1] < LAYOUT_TYPES.length,
    'header',
  );
  const kind = SEQUENCE_KINDS[header[0]];
  const text = kind === 'string' ? reader.next(Uint8Array, Uint16Array) : reader.next(arrayFor(kind));
  const nodes = new LAYOUT_TYPES[header[1]](text);
  nodes.load(reader);
  checkShape(nodes);
  return { kind, nodes };
}

/**
 * Makes sure that every walk ends and stays within the text: each node but the root has one parent, depths
 * grow downwards, and inner nodes branch. That the labels are the right ones is left to the checksum.
 */
function checkShape(nodes: Nodes): void {
  const { root, innerCount } = nodes;
  const n = nodes.text.length;
  const seen = new BitVector(n + innerCount + 1);
  let orphans = n + innerCount - 1;
  checkStored(nodes.depth(root) === 0, 'root');
  for (let node = 1; node <= innerCount; node++) {
    const depth = nodes.depth(node);
    checkStored(nodes.head(node) >= 0 && nodes.head(node) + depth <= n, 'path label');
    checkStored(nodes.link(node) >= 0 && nodes.link(node) <= innerCount, 'suffix link');
    const children = nodes.children(node);
    checkStored(node === root || children.length > 1, 'inner node');
    for (const child of children) {
      checkStored(child >= -n && child <= innerCount && child !== root && !seen.get(n + child), 'edge');
      checkStored(child < 0 ? nodes.depth(child) >= depth : nodes.depth(child) > depth, 'depth');
      seen.set(n + child);
    }
    orphans -= children.length;
  }
  checkStored(orphans === 0, 'number of edges');
}
