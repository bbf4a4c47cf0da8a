import { type Sequence, toUnits, type Units, Vector } from '@stralg/core';
import { type Progress, STEPS_PER_REPORT } from '@stralg/internal/progress';
import { scanUnits } from '@stralg/internal/scan-units';
import { SuffixGroups } from '../constructions/suffix-groups.js';
import { patternUnit, symbolAt } from '../text/symbols.js';
import { countValues, type Cursor } from '../traversal/cursor.js';
import type { Searchable } from './searchable.js';

// The first word of a node has three flags above an offset.
const LEAF = 1 << 29;
const UNEXPANDED = 1 << 30;
const LAST_SIBLING = 1 << 31;
const OFFSET = LEAF - 1;

const ROOT = 0;

/**
 * One search stops expanding when it has read so many times n symbols. Only a pattern that runs down a long periodic
 * stretch needs more, and up to m times n. It is answered by scanning the text, and the next such search gets further.
 */
const EFFORT = 8;

/** A node, and the string depth of its parent, which the table does not keep. */
interface Place {
  node: number;
  depth: number;
}

/**
 * The table of a lazy suffix tree. A node is an index into it, and siblings lie side by side.
 *
 * - A leaf is one word: where its edge's label starts.
 * - An expanded node is two: where its label starts, and its first child. That child continues the same suffix,
 *   so the label ends where the child's starts.
 * - An unexpanded node is two: the range of its suffixes in the groups.
 */
export class LazyTable implements Searchable {
  readonly text: Units;
  expandedNodes = 0;
  readonly #table = new Vector(Int32Array);
  #groups: SuffixGroups;

  constructor(text: Units) {
    this.text = text;
    this.#groups = new SuffixGroups(text);
    this.#table.append([UNEXPANDED | LAST_SIBLING, text.length]);
  }

  #labelStart(node: number): number {
    const word = this.#table.items[node];
    return word & UNEXPANDED ? this.#groups.positions[word & OFFSET] : word & OFFSET;
  }

  /** The length of the label into an expanded node or a leaf. */
  #labelLength(node: number): number {
    const { items } = this.#table;
    return (
      (items[node] & LEAF ? this.text.length : this.#labelStart(items[node + 1])) - this.#labelStart(node)
    );
  }

  /** The number of suffixes in a leaf or an unexpanded node. */
  #size(node: number): number {
    const { items } = this.#table;
    return items[node] & LEAF ? 1 : items[node + 1] - (items[node] & OFFSET);
  }

  /** The next sibling, or ROOT if there is none. */
  #sibling(node: number): number {
    const word = this.#table.items[node];
    return word & LAST_SIBLING ? ROOT : node + (word & LEAF ? 1 : 2);
  }

  /** The first child of an inner node, which is expanded if need be. */
  #firstChild(node: number): number {
    if (this.#table.items[node] & UNEXPANDED) this.#expand(node);
    return this.#table.items[node + 1];
  }

  #expand(node: number): void {
    const table = this.#table;
    const groups = this.#groups;
    const { positions, bounds } = groups;
    const left = table.items[node] & OFFSET;
    const right = table.items[node + 1];
    table.items[node] = positions[left] | (table.items[node] & LAST_SIBLING);
    table.items[node + 1] = table.length;

    if (node !== ROOT) groups.skipCommonPrefix(left, right);
    const continued = positions[left];
    const count = groups.split(left, right);
    let first = 0;
    while (positions[bounds[first]] !== continued) first++;
    let child = this.#addNode(bounds[first], bounds[first + 1]);
    for (let g = 0; g < count; g++) if (g !== first) child = this.#addNode(bounds[g], bounds[g + 1]);
    table.items[child] |= LAST_SIBLING;
    this.expandedNodes++;
  }

  #addNode(left: number, right: number): number {
    if (right - left === 1) return this.#table.push(this.#groups.positions[left] | LEAF);
    this.#table.push(left | UNEXPANDED);
    return this.#table.push(right) - 1;
  }

  expandAll(progress: Progress): void {
    const table = this.#table;
    const pending = new Vector(Int32Array);
    if (this.text.length > 0) pending.push(ROOT);
    // Depth first, so that a group is finished while its suffixes are in the cache.
    for (let leaves = 0; pending.length > 0;) {
      for (let child = this.#firstChild(pending.pop()); child !== ROOT; child = this.#sibling(child)) {
        if (!(table.items[child] & LEAF)) pending.push(child);
        else if (++leaves % STEPS_PER_REPORT === 0) progress(leaves / this.text.length);
      }
    }
    table.items = table.view().slice();
    this.#groups = new SuffixGroups(this.text.subarray(0, 0));
  }

  /** The highest node whose path label begins with the pattern. Only nodes that it goes into are expanded. */
  #locate(pattern: Sequence): Place | undefined | 'too costly' {
    const { text } = this;
    const m = pattern.length;
    if (m > text.length) return undefined;
    let budget = EFFORT * text.length;
    for (let node = ROOT, depth = 0; ;) {
      const symbol = patternUnit(pattern, depth);
      node = this.#firstChild(node);
      while (symbolAt(text, this.#labelStart(node)) !== symbol) {
        if ((node = this.#sibling(node)) === ROOT) return undefined;
      }
      if (depth + 1 === m) return { node, depth };

      if (this.#table.items[node] & UNEXPANDED) {
        const size = this.#size(node);
        if (size > budget) return 'too costly';
        this.#expand(node);
        budget -= size * this.#labelLength(node);
      }
      const start = this.#labelStart(node) - depth;
      const end = Math.min(depth + this.#labelLength(node), m);
      for (let i = depth + 1; i < end; i++) if (text[start + i] !== patternUnit(pattern, i)) return undefined;
      if (end === m) return { node, depth };
      if (this.#table.items[node] & LEAF) return undefined;
      depth = end;
    }
  }

  /** A cursor over the leaves and unexpanded nodes at or below a place. It expands nothing. */
  #frontier(top: Place | undefined): () => Place | undefined {
    const pending = new Vector(Int32Array);
    if (top) pending.append([top.node, top.depth]);
    return () => {
      const { items } = this.#table;
      while (pending.length > 0) {
        const depth = pending.pop();
        const node = pending.pop();
        if (items[node] & (LEAF | UNEXPANDED)) return { node, depth };
        const below = depth + this.#labelLength(node);
        for (let child = items[node + 1]; child !== ROOT; child = this.#sibling(child)) {
          pending.push(child);
          pending.push(below);
        }
      }
      return undefined;
    };
  }

  has(pattern: Sequence): boolean {
    const top = this.#locate(pattern);
    return (top === 'too costly' ? scanUnits(this.text, toUnits(pattern))() : top) !== undefined;
  }

  count(pattern: Sequence): number {
    const top = this.#locate(pattern);
    if (top === 'too costly') return countValues(scanUnits(this.text, toUnits(pattern)));
    let count = 0;
    for (let next = this.#frontier(top), place; (place = next());) count += this.#size(place.node);
    return count;
  }

  occurrences(pattern: Sequence): Cursor {
    const top = this.#locate(pattern);
    if (top === 'too costly') return scanUnits(this.text, toUnits(pattern));
    const next = this.#frontier(top);
    // A copy of an unexpanded node's suffixes: another search may reorder them before this cursor is done.
    const starts = new Vector(Int32Array);
    return () => {
      if (starts.length > 0) return starts.pop();
      const place = next();
      if (!place) return undefined;
      const { node, depth } = place;
      const { items } = this.#table;
      if (items[node] & UNEXPANDED) {
        const { positions } = this.#groups;
        for (let i = (items[node] & OFFSET) + 1; i < items[node + 1]; i++) starts.push(positions[i] - depth);
      }
      return this.#labelStart(node) - depth;
    };
  }

  parts(): Record<string, number> {
    const { positions, scratchBytes } = this.#groups;
    return { suffixes: positions.byteLength, nodes: this.#table.items.byteLength, scratch: scratchBytes };
  }
}
