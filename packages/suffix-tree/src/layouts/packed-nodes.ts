import {
  checkResultSize,
  checkStored,
  MAX_OFFSETS,
  type IntegerArray,
  type SectionReader,
  type Sequence,
  type Units,
} from '@stralg/core';
import { withRoom } from '@stralg/internal/with-room';
import { symbolAt } from '../text/symbols.js';
import type { Cursor } from '../traversal/cursor.js';
import { Nodes, NONE } from './nodes.js';
import { PrefixTable } from './prefix-table.js';

// The record of an inner node.
const DEPTH = 0;
/** Where its edges end. They begin where those of the previous node end. */
const EDGES_END = 1;
/** The inner node of its subtree that has the lowest number. All children of that one are leaves. */
const LOWEST = 2;
const WORDS = 3;

/** First symbols are fetched from the text for so many edges at a time. */
const BATCH = 1024;

/** A tree that is searched no more often than this is not worth a table of prefixes. */
const SEARCHES_WITHOUT_TABLE = 256;
/** The table leaves out symbols with a lesser share of the text, such as N in DNA. They would shorten its prefixes. */
const COMMON_SHARE = 1 / 256;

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
  /**
   * The first symbol of every edge but each node's first, which a binary search never reads. That leaves out the
   * sentinel too. Edge e of node v has its symbol at e - v.
   */
  #symbols: Units = this.text.subarray(0, 0);

  /** For the latest edges, whose symbols are yet to be fetched, where their labels start. */
  #labels: Int32Array = new Int32Array(0);
  #labelCount = 0;

  #searches = 0;
  #prefixes: PrefixTable | undefined;

  /** Makes room for so many nodes, and returns the layout. Pages that stay untouched cost nothing. */
  plant(leafCount = this.text.length, innerCount = leafCount + 1): this {
    const edgeCount = leafCount + innerCount - 1;
    this.#records = new Int32Array(WORDS * (innerCount + 1));
    this.#edges = new Int32Array(edgeCount);
    this.#symbols = withRoom(this.#symbols, leafCount - 1);
    this.#labels = new Int32Array(Math.min(leafCount, BATCH));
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

  override guess(parent: number, symbol: number): number {
    const symbols = this.#symbols;
    const first = this.#edgesEnd(parent - 1);
    let edge = first;
    let size = this.#edgesEnd(parent) - first;
    if (size === 0) return NONE;
    while (size > 1) {
      const half = size >> 1;
      // Arithmetic in place of a branch that no processor could predict.
      edge += half & -Number(symbols[edge + half - parent] <= symbol);
      size -= half;
    }
    return edge === first || symbols[edge - parent] === symbol ? this.#edges[edge] : NONE;
  }

  find(parent: number, symbol: number): number {
    const child = this.guess(parent, symbol);
    const fits = child !== NONE && symbolAt(this.text, this.head(child) + this.innerDepth(parent)) === symbol;
    return fits ? child : NONE;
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
    const records = this.#records;
    const edges = this.#edges;
    const labels = this.#labels;
    const node = ++this.innerCount;
    let edge = this.#edgesEnd(node - 1);
    let lowest = node;
    for (let i = from; i < to; i++) {
      const child = (edges[edge++] = children[i]);
      let leaf = child;
      if (child > 0) {
        const below = records[WORDS * child + LOWEST];
        lowest = Math.min(lowest, below);
        leaf = edges[records[WORDS * (below - 1) + EDGES_END]];
      }
      if (i === from) continue;
      labels[this.#labelCount++] = ~leaf + depth;
      if (this.#labelCount === BATCH) this.#fetchSymbols(edge - node);
    }
    records[WORDS * node + DEPTH] = depth;
    records[WORDS * node + EDGES_END] = edge;
    records[WORDS * node + LOWEST] = lowest;
    if (depth === 0) this.#fetchSymbols(edge - node);
    return node;
  }

  /** Labels lie all over the text. In a loop of their own, the processor waits for many of them at once. */
  #fetchSymbols(end: number): void {
    const { text } = this;
    const symbols = this.#symbols;
    const labels = this.#labels;
    const count = this.#labelCount;
    for (let i = 0; i < count; i++) symbols[end - count + i] = text[labels[i]];
    this.#labelCount = 0;
  }

  override locate(pattern: Sequence): number {
    if (!this.#prefixes && ++this.#searches > SEARCHES_WITHOUT_TABLE) {
      this.#prefixes = new PrefixTable(this, this.#commonSymbols());
    }
    return super.locate(pattern, this.#prefixes?.entry(pattern));
  }

  #commonSymbols(): Uint32Array {
    const { text, root } = this;
    const common = [];
    for (const child of this.#edges.subarray(this.#edgesEnd(root - 1), this.#edgesEnd(root))) {
      if (this.leafCount(child) > COMMON_SHARE * text.length) common.push(text[this.head(child)]);
    }
    return Uint32Array.from(common);
  }

  override leafCount(node: number): number {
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
    if (edgeCount === this.#edges.length) return;
    this.#records = this.#records.slice(0, WORDS * (this.innerCount + 1));
    this.#edges = this.#edges.slice(0, edgeCount);
  }

  parts(): Record<string, number> {
    return {
      innerNodes: this.#records.byteLength,
      edges: this.#edges.byteLength + this.#symbols.byteLength,
      prefixes: this.#prefixes?.byteLength ?? 0,
    };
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
    checkStored(this.#symbols.length === Math.max(0, this.text.length - 1), 'edge table');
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
