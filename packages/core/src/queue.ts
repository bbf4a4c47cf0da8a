/** A first-in, first-out queue of 32-bit signed integers, in a ring that doubles when it is full. */
export class Queue {
  /** Its length is a power of two, so positions wrap with a mask. */
  #ring = new Int32Array(16);
  #front = 0;
  #length = 0;

  /** The number of items waiting. */
  get length(): number {
    return this.#length;
  }

  /** Adds an item at the back, in amortised O(1). */
  push(item: number): void {
    if (this.#length === this.#ring.length) {
      // In two copies of the ring side by side, the items run on from the front without wrapping.
      const grown = new Int32Array(2 * this.#length);
      grown.set(this.#ring);
      grown.set(this.#ring, this.#length);
      this.#ring = grown;
    }
    this.#ring[(this.#front + this.#length++) & (this.#ring.length - 1)] = item;
  }

  /**
   * Removes and returns the item at the front. O(1).
   *
   * @throws RangeError if there is none.
   */
  shift(): number {
    if (this.#length === 0) throw new RangeError('The queue is empty');
    const item = this.#ring[this.#front];
    this.#front = (this.#front + 1) & (this.#ring.length - 1);
    this.#length--;
    return item;
  }
}
