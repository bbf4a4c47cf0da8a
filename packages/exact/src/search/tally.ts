/** Where a filter reports what it finds. */
export interface Sink {
  /** Takes a start, as an offset in the window. */
  add(offset: number): void;
}

/**
 * Whether a filter should give up, having compared `work` units to pass `passed`. Some work is free of charge: a
 * ruled line or some indentation is no reason to give up.
 */
export function isOverBudget(work: number, passed: number): boolean {
  return work > 2 * passed + 0x8000;
}

/**
 * Receives occurrences, ascending within a window, and keeps those that the search asks for.
 *
 * A filter may give up halfway and pass its window on. The next one starts the window afresh, and whatever is
 * then reported a second time is dropped here.
 */
export class Tally implements Sink {
  /** The offset of the current window in the text. */
  base = 0;
  /** The number of occurrences kept. */
  count = 0;
  /** The least start that is still wanted. */
  next: number;
  readonly #step: number;
  readonly #starts: number[] | undefined;
  readonly #accepts: ((start: number) => boolean) | undefined;

  /**
   * @param step - The least distance between two starts.
   * @param starts - Receives the starts that are kept, unless only their number is wanted.
   * @param accepts - Whether an occurrence counts, unless all do.
   */
  constructor(next: number, step: number, starts?: number[], accepts?: (start: number) => boolean) {
    this.next = next;
    this.#step = step;
    this.#starts = starts;
    this.#accepts = accepts;
  }

  /** Whether only the number of occurrences is wanted. */
  get onlyCounts(): boolean {
    return !this.#starts;
  }

  /** Reports an occurrence by its offset in the window. */
  add(offset: number): void {
    const start = this.base + offset;
    if (start < this.next || this.#accepts?.(start) === false) return;
    this.next = start + this.#step;
    this.count++;
    this.#starts?.push(start);
  }
}
