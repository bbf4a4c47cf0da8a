import { Vector } from './vector.js';

/**
 * Singly linked lists of indices, all in one typed array. A list is the number of its first cell, and 0 is the
 * empty list, so a zeroed array holds many empty lists. Lists may share a tail.
 *
 * @example
 * ```ts
 * const lists = new IndexList();
 * const list = lists.prepend(4, lists.prepend(9, 0));
 * [...lists.values(list)]; // => [4, 9]
 * ```
 */
export class IndexList {
  /** Cell c keeps its index at 2c - 2, and the rest of its list at 2c - 1. */
  readonly #cells = new Vector(Uint32Array);

  /** Returns the list of `index` followed by `list`, which stays as it is. O(1). */
  prepend(index: number, list: number): number {
    this.#cells.push(index);
    this.#cells.push(list);
    return this.#cells.length / 2;
  }

  /** The first index of a list that is not empty. */
  first(list: number): number {
    return this.#cells.items[2 * list - 2];
  }

  /** A list that is not empty, without its first index. */
  rest(list: number): number {
    return this.#cells.items[2 * list - 1];
  }

  /** The indices of a list, first to last. */
  *values(list: number): IterableIterator<number> {
    for (; list !== 0; list = this.rest(list)) yield this.first(list);
  }
}
