import {
  checkResultSize,
  checkStored,
  MAX_OFFSETS,
  type IntegerArray,
  type SectionReader,
  type Sequence,
  type Units,
} from '@stralg/core';
import type { Cursor } from '../engine.js';
import { Nodes, NONE, withRoom } from './nodes.js';

// The record of an inner node.
const DEPTH = 0;
/** Where its edges end. They begin where those of the previous node end. */
const EDGES_END = 1;
/** The inner node of its subtree that has the lowest number. All children of that one are leaves. */
const LOWEST = 2;
const WORDS = 3;

/**
 * The layout of trees that are made bottom-up. Inner nodes are numbered in post-order, and each appends its
 * edges to one array. Siblings lie side by side, to be found by binary search, and a whole subtree is one
 * stretch of the array, so its leaves are counted in O(1) and listed by a scan.
 */
export class PackedNodes extends Nodes {
  /** Record 0 is all zeros. */
  #records: Int32Array = new Int32Array(0);
  /** By edge, the child. */
  #edges: Int32Array = new Int32Array(0);
  /** By edge, its first symbol. The sentinel is written as 0. */
  #symbols: Units = this.text.subarray(0, 0);

  /** Makes room for a tree of so many leaves, and returns the layout. Pages that stay untouched cost nothing. */
  plant(leafCount = this.text.length): this {
    this.#records = new Int32Array(WORDS * (leafCount + 2));
    this.#edges = new Int32Array(2 * leafCount);
    this.#symbols = withRoom(this.#symbols, 2 * leafCount);
    return this;
  }

  get root(): number {
    return this.innerCount;
  }

  protected innerDepth(node: number): number {
    return this.#records[WORDS * node + DEPTH];
  }

  protected innerHead(node: number): number {
    return this.text.length === 0 ? 0 : ~this.#edges[this.#edgesEnd(this.#lowest(node) - 1)];
  }

  #edgesEnd(node: number): number {
    return this.#records[WORDS * node + EDGES_END];
  }

  #lowest(node: number): number {
    return this.#records[WORDS * node + LOWEST];
  }

  link(): number {
    return NONE;
  }

  find(parent: number, symbol: number): number {
    const symbols = this.#symbols;
    // Look for the last edge with this symbol, because the sentinel's edge comes before that of a true 0.
    let edge = this.#edgesEnd(parent - 1);
    let size = this.#edgesEnd(parent) - edge;
    if (size === 0) return NONE;
    while (size > 1) {
      const half = size >> 1;
      // Arithmetic in place of a branch that no processor could predict.
      edge += half & -Number(symbols[edge + half] <= symbol);
      size -= half;
    }
    if (symbols[edge] !== symbol) return NONE;
    const child = this.#edges[edge];
    return symbol === 0 && this.depth(child) === this.innerDepth(parent) ? NONE : child;
  }

  children(parent: number): number[] {
    const children = [];
    const start = this.#edgesEnd(parent - 1);
    const end = this.#edgesEnd(parent);
    checkResultSize(end - start, MAX_OFFSETS);
    for (let edge = start; edge < end; edge++) children.push(this.#edges[edge]);
    return children;
  }

  join(depth: number, children: Int32Array, from: number, to: number): number {
    const { text } = this;
    const records = this.#records;
    const edges = this.#edges;
    const symbols = this.#symbols;
    const node = ++this.innerCount;
    let edge = this.#edgesEnd(node - 1);
    let lowest = node;
    for (let i = from; i < to; i++, edge++) {
      const child = children[i];
      if (child > 0 && lowest === node) lowest = this.#lowest(child);
      const label = this.head(child) + depth;
      edges[edge] = child;
      symbols[edge] = label < text.length ? text[label] : 0;
    }
    records[WORDS * node + DEPTH] = depth;
    records[WORDS * node + EDGES_END] = edge;
    records[WORDS * node + LOWEST] = lowest;
    return node;
  }

  override count(pattern: Sequence): number {
    const node = this.locate(pattern);
    if (node <= NONE) return node === NONE ? 0 : 1;
    const lowest = this.#lowest(node);
    // Each edge of the subtree leads to a leaf, or to one of the inner nodes numbered before this one.
    return this.#edgesEnd(node) - this.#edgesEnd(lowest - 1) - (node - lowest);
  }

  override occurrences(pattern: Sequence): Cursor {
    const node = this.locate(pattern);
    if (node <= NONE) return this.leaves(node);
    const edges = this.#edges;
    const end = this.#edgesEnd(node);
    let edge = this.#edgesEnd(this.#lowest(node) - 1);
    return () => {
      while (edge < end) if (edges[edge++] < 0) return ~edges[edge - 1];
      return undefined;
    };
  }

  trim(): void {
    const edgeCount = this.#edgesEnd(this.root);
    this.#records = this.#records.slice(0, WORDS * (this.innerCount + 1));
    this.#edges = this.#edges.slice(0, edgeCount);
    this.#symbols = this.#symbols.slice(0, edgeCount);
  }

  parts(): Record<string, number> {
    return { innerNodes: this.#records.byteLength, edges: this.#edges.byteLength + this.#symbols.byteLength };
  }

  sections(): IntegerArray[] {
    return [this.#records, this.#edges, this.#symbols];
  }

  /** Takes over stored arrays, once it is sure that they number their nodes in post-order. */
  load(reader: SectionReader): void {
    this.#records = reader.next(Int32Array);
    const edges = (this.#edges = reader.next(Int32Array));
    this.#symbols = reader.next(Uint8Array, Uint16Array, Uint32Array);
    this.innerCount = this.#records.length / WORDS - 1;
    checkStored(Number.isInteger(this.innerCount) && this.innerCount > 0, 'node table');
    checkStored(this.#symbols.length === edges.length, 'edge table');
    checkStored(this.#edgesEnd(0) === 0 && this.#edgesEnd(this.root) === edges.length, 'edge table');

    for (let node = 1; node <= this.innerCount; node++) {
      const [from, to] = [this.#edgesEnd(node - 1), this.#edgesEnd(node)];
      checkStored(from <= to && to <= edges.length, 'edge table');
      // From right to left, each inner child's subtree ends just before that of its right neighbour.
      let lowest = node;
      for (let edge = to - 1; edge >= from; edge--) {
        if (edges[edge] < 0) continue;
        checkStored(edges[edge] === lowest - 1 && lowest > 1, 'order of nodes');
        lowest = this.#lowest(edges[edge]);
      }
      checkStored(this.#lowest(node) === lowest, 'order of nodes');
    }
  }
}
