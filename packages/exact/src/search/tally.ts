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

  /**
   * @param next - The least start that is still wanted.
   * @param step - The least distance between two starts.
   * @param starts - Receives the starts that are kept, unless only their number is wanted.
   */
  constructor(
    public next: number,
    private readonly step: number,
    private readonly starts?: number[],
  ) {}

  /** Reports an occurrence by its offset in the window. */
  add(offset: number): void {
    const start = this.base + offset;
    if (start < this.next) return;
    this.next = start + this.step;
    this.count++;
    this.starts?.push(start);
  }
}
