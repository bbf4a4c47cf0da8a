/**
 * Receives occurrences, ascending within a window, and keeps those that the search asks for.
 *
 * A filter may give up halfway and pass its window on. The next one starts the window afresh, and whatever is
 * then reported a second time is dropped here.
 */
export class Tally {
  /** The offset of the current window in the text. */
  base = 0;
  /** The number of occurrences kept. */
  count = 0;
  /** The least start that is still wanted. */
  next: number;
  readonly #step: number;
  readonly #starts: number[] | undefined;

  /**
   * @param step - The least distance between two starts.
   * @param starts - Receives the starts that are kept, unless only their number is wanted.
   */
  constructor(next: number, step: number, starts?: number[]) {
    this.next = next;
    this.#step = step;
    this.#starts = starts;
  }

  /** Reports an occurrence by its offset in the window. */
  add(offset: number): void {
    const start = this.base + offset;
    if (start < this.next) return;
    this.next = start + this.#step;
    this.count++;
    this.#starts?.push(start);
  }
}
