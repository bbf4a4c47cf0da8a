import { checkStored, type IntegerArray, type SectionReader, type Units } from '@stralg/core';
import { withRoom } from '@stralg/internal/with-room';
import { symbolAt } from '../text/symbols.js';
import { Nodes } from './nodes.js';

// A record ends with these three words, counted back from the start of the next record.
const DEPTH = 3;
const HEAD = 2;
const LINK = 1;

/** The words of a record that hold depth, head and link. */
export const LABEL_WORDS = 3;

const ROOT = 1;

/**
 * A layout that can take one suffix after another. Each inner node has a record: first the words that the
 * subclass needs to know its children, then depth, head and link, all within a cache line or two.
 */
export abstract class GrowingNodes extends Nodes {
  /** Record 0 is unused. */
  protected records: Int32Array = new Int32Array(0);
  protected readonly words: number;

  constructor(text: Units, words: number) {
    super(text);
    this.words = words;
  }

  /** Hangs `child` where the last `find` in `parent` found nothing. */
  abstract insert(parent: number, child: number): void;

  /** Puts `fresh` in the place of `child`, which the last `find` in `parent` returned. */
  protected abstract replace(parent: number, child: number, fresh: number): void;

  /** Gives a node a child that is less than all the children it has. */
  protected abstract prepend(parent: number, child: number): void;

  get root(): number {
    return ROOT;
  }

  /** Makes the root, which links to itself. Returns the layout, ready for a construction. */
  plant(): this {
    this.setLink(this.create(0, 0), ROOT);
    return this;
  }

  /** Makes an inner node that has no parent and no children yet. */
  create(depth: number, head: number): number {
    const node = this.allocate();
    this.records[this.words * (node + 1) - DEPTH] = depth;
    this.records[this.words * (node + 1) - HEAD] = head;
    return node;
  }

  protected allocate(): number {
    const end = this.words * (++this.innerCount + 1);
    if (end > this.records.length) this.records = withRoom(this.records, end);
    return this.innerCount;
  }

  protected innerDepth(node: number): number {
    return this.records[this.words * (node + 1) - DEPTH];
  }

  protected innerHead(node: number): number {
    return this.records[this.words * (node + 1) - HEAD];
  }

  link(node: number): number {
    return this.records[this.words * (node + 1) - LINK];
  }

  setLink(node: number, target: number): void {
    this.records[this.words * (node + 1) - LINK] = target;
  }

  /**
   * Splits the edge to `child`, which the last `find` in `parent` returned, at a string depth, and hangs the
   * leaf of a suffix there. Returns the new inner node.
   */
  branch(parent: number, child: number, depth: number, suffix: number): number {
    const { text } = this;
    const fork = this.create(depth, suffix);
    this.replace(parent, child, fork);
    const leafIsLess = symbolAt(text, suffix + depth) < symbolAt(text, this.head(child) + depth);
    this.prepend(fork, leafIsLess ? child : ~suffix);
    this.prepend(fork, leafIsLess ? ~suffix : child);
    return fork;
  }

  join(depth: number, children: Int32Array, from: number, to: number): number {
    const node = depth === 0 ? ROOT : this.create(depth, this.head(children[from]));
    for (let i = to - 1; i >= from; i--) this.prepend(node, children[i]);
    return node;
  }

  trim(): void {
    this.records = this.records.slice(0, this.words * (this.innerCount + 1));
  }

  parts(): Record<string, number> {
    return { innerNodes: this.records.byteLength };
  }

  sections(): IntegerArray[] {
    return [this.records];
  }

  load(reader: SectionReader): void {
    this.records = reader.next(Int32Array);
    this.innerCount = this.records.length / this.words - 1;
    checkStored(Number.isInteger(this.innerCount) && this.innerCount > 0, 'node table');
  }
}
