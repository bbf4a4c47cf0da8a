import { Alphabet, type Units } from '@stralg/core';
import { SENTINEL, symbolAt } from '../text/symbols.js';
import { GrowingNodes, LABEL_WORDS } from './growing-nodes.js';
import { NONE } from './nodes.js';

/** The most words that the records may come to: 2^30, which is 4 GiB. */
const MAX_WORDS = 0x4000_0000;

/** The most words of a record that count as few. */
const NARROW = 16;

/** Children as an array per node, with a slot for the sentinel and each symbol of the text: O(1) to find one. */
export class ChildArrays extends GrowingNodes {
  readonly #alphabet: Alphabet;

  constructor(text: Units) {
    const alphabet = new Alphabet(text);
    super(text, 1 + alphabet.size + LABEL_WORDS);
    this.#alphabet = alphabet;
  }

  override plant(): this {
    const worst = this.words * (this.text.length + 2);
    if (worst > MAX_WORDS) {
      throw new RangeError(
        `The array layout holds at most ${MAX_WORDS} words, and ${this.text.length} units with ` +
          `${this.#alphabet.size} distinct symbols may need ${worst}: use another layout`,
      );
    }
    // Room for the most nodes possible saves copying, but would be far too much on a large alphabet.
    if (this.words <= NARROW) this.records = new Int32Array(worst);
    return super.plant();
  }

  find(parent: number, symbol: number): number {
    if (symbol === SENTINEL) return this.records[this.words * parent];
    const rank = this.#alphabet.rankOf(symbol);
    return rank < 0 ? NONE : this.records[this.words * parent + 1 + rank];
  }

  children(parent: number): number[] {
    const { records, words } = this;
    const children = [];
    for (let slot = words * parent, end = slot + words - LABEL_WORDS; slot < end; slot++) {
      if (records[slot] !== NONE) children.push(records[slot]);
    }
    return children;
  }

  insert(parent: number, child: number): void {
    const symbol = symbolAt(this.text, this.head(child) + this.innerDepth(parent));
    this.records[this.words * parent + (symbol === SENTINEL ? 0 : 1 + this.#alphabet.rankOf(symbol))] = child;
  }

  protected replace(parent: number, _child: number, fresh: number): void {
    this.insert(parent, fresh);
  }

  protected prepend(parent: number, child: number): void {
    this.insert(parent, child);
  }
}
