import { withRoom } from '@stralg/internal/with-room';
import type { Units } from './sequence.js';

/** The arrays that vectors and stored sections are made of. */
export type IntegerArray = Units | Int32Array;

/**
 * A typed array that grows. It serves as a stack, and as a buffer that is filled at the back and emptied at
 * the front.
 *
 * @example
 * ```ts
 * const stack = new Vector(Int32Array);
 * stack.push(7);
 * stack.pop(); // => 7
 * ```
 */
export class Vector<Items extends IntegerArray> {
  /** The storage, of which the first `length` items count. Growing replaces it. */
  items: Items;
  /** The number of items. Lower it to drop the last ones. */
  length = 0;

  /** Makes an empty vector on arrays of the given type. */
  constructor(type: new (length: number) => Items, capacity = 16) {
    this.items = new type(capacity);
  }

  /** Makes room for `capacity` items in all. Storage at least doubles, so growth is amortised O(1). */
  reserve(capacity: number): void {
    this.items = withRoom(this.items, capacity);
  }

  /** Adds an item, and returns its index. */
  push(item: number): number {
    if (this.length === this.items.length) this.reserve(this.length + 1);
    this.items[this.length] = item;
    return this.length++;
  }

  /**
   * Removes and returns the last item.
   *
   * @throws RangeError if there is none.
   */
  pop(): number {
    if (this.length === 0) throw new RangeError('The vector is empty');
    return this.items[--this.length];
  }

  /** Adds a copy of the items. */
  append(items: ArrayLike<number>): void {
    this.reserve(this.length + items.length);
    this.items.set(items, this.length);
    this.length += items.length;
  }

  /** Removes the first `count` items, in time linear in those that stay. */
  discard(count: number): void {
    this.items.copyWithin(0, count, this.length);
    this.length = Math.max(0, this.length - count);
  }

  /** The items without a copy, valid until the next change. */
  view(): Items {
    return this.items.subarray(0, this.length) as Items;
  }
}
