import { checkStored, type IntegerArray, type SectionReader, type Units } from '@stralg/core';
import { withRoom } from '@stralg/internal/with-room';
import { symbolAt } from '../text/symbols.js';
import { GrowingNodes, LABEL_WORDS } from './growing-nodes.js';
import { NONE } from './nodes.js';

const FIRST_CHILD = 0;
const SIBLING = 1;

/** The words of a record that hold the first child and the next sibling. */
export const LIST_WORDS = 2;

/** Children as sorted linked lists: five words per inner node, one per leaf, and O(σ) to find a child. */
export class SiblingLists extends GrowingNodes {
  /** By suffix, the next sibling of its leaf. */
  #leafSiblings: Int32Array;
  /** The last child that was less than the symbol of the last `find`, or NONE. */
  protected before = NONE;

  constructor(text: Units, words = LIST_WORDS + LABEL_WORDS) {
    super(text, words);
    this.#leafSiblings = new Int32Array(0);
  }

  override plant(): this {
    // Room for the most nodes possible saves copying. Pages that stay untouched cost nothing.
    this.records = new Int32Array(this.words * (this.text.length + 2));
    this.extendText(this.text);
    return super.plant();
  }

  /** Moves on to a longer text, of which the present one is a prefix. */
  extendText(text: Units): void {
    this.text = text;
    this.#leafSiblings = withRoom(this.#leafSiblings, text.length);
  }

  /** The child after `child`, or the first one if that is NONE. */
  protected after(parent: number, child: number): number {
    if (child < 0) return this.#leafSiblings[~child];
    return this.records[child === NONE ? this.words * parent + FIRST_CHILD : this.words * child + SIBLING];
  }

  #setAfter(parent: number, child: number, next: number): void {
    if (child < 0) this.#leafSiblings[~child] = next;
    else if (child === NONE) this.records[this.words * parent + FIRST_CHILD] = next;
    else this.records[this.words * child + SIBLING] = next;
  }

  find(parent: number, symbol: number): number {
    const depth = this.innerDepth(parent);
    for (let before = NONE; ;) {
      const child = this.after(parent, before);
      const first = child === NONE ? Infinity : symbolAt(this.text, this.head(child) + depth);
      if (first >= symbol) {
        this.before = before;
        return first === symbol ? child : NONE;
      }
      before = child;
    }
  }

  children(parent: number): number[] {
    const children = [];
    for (let child = NONE; (child = this.after(parent, child)) !== NONE;) children.push(child);
    return children;
  }

  insert(parent: number, child: number): void {
    this.#setAfter(parent, child, this.after(parent, this.before));
    this.#setAfter(parent, this.before, child);
  }

  protected replace(parent: number, child: number, fresh: number): void {
    this.#setAfter(parent, fresh, this.after(parent, child));
    this.#setAfter(parent, this.before, fresh);
  }

  protected prepend(parent: number, child: number): void {
    this.before = NONE;
    this.insert(parent, child);
  }

  override parts(): Record<string, number> {
    return { ...super.parts(), leaves: this.#leafSiblings.byteLength };
  }

  override sections(): IntegerArray[] {
    return [...super.sections(), this.#leafSiblings];
  }

  /** Takes over stored arrays, once it is sure that every list ends. */
  override load(reader: SectionReader): void {
    super.load(reader);
    const n = this.text.length;
    this.#leafSiblings = reader.next(Int32Array);
    checkStored(this.#leafSiblings.length === n, 'leaf table');
    let unseen = n + this.innerCount - 1;
    for (let parent = 1; parent <= this.innerCount; parent++) {
      for (let child = NONE; (child = this.after(parent, child)) !== NONE;) {
        checkStored(child >= -n && child <= this.innerCount && unseen-- > 0, 'sibling list');
      }
    }
  }
}
