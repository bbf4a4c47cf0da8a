import { MAX_OFFSETS } from '@stralg/core';
import { countUpTo } from '@stralg/internal/binary-search';

/**
 * The way back from folded text to the original. A piece is what a cluster, or a run of white space, folds to. Most
 * pieces are one unit from one unit, so only the others are listed, and offsets between those move in step.
 */
export class OffsetMap {
  // The first entry is empty, so that each offset has one at or before it.
  readonly #foldedStarts = [0];
  readonly #foldedEnds = [0];
  readonly #starts = [0];
  readonly #ends = [0];

  /** Lists the next irregular piece. Neighbours that fold to nothing share an entry. */
  add(foldedStart: number, foldedEnd: number, start: number, end: number): void {
    const last = this.#ends.length - 1;
    if (last > 0 && this.#foldedStarts[last] === foldedEnd) this.#ends[last] = end;
    else if (last < MAX_OFFSETS) this.#put(last + 1, foldedStart, foldedEnd, start, end);
    else throw new RangeError(`Over ${MAX_OFFSETS} characters change length in one text: fold it in parts`);
  }

  /** Makes the last piece, a space that ends at `foldedEnd`, stand for the original up to `end`. */
  extendSpace(foldedEnd: number, end: number): void {
    const space = foldedEnd - 1;
    let last = this.#ends.length - 1;
    // Invisible characters between two spaces become part of the run.
    if (this.#foldedStarts[last] === foldedEnd) {
      for (const column of this.#columns()) column.pop();
      last--;
    }
    if (this.#foldedEnds[last] === foldedEnd) this.#ends[last] = end;
    else this.add(space, foldedEnd, this.#ends[last] + space - this.#foldedEnds[last], end);
  }

  /** Whether a folded offset lies between two pieces, rather than inside one. */
  isBoundary(offset: number): boolean {
    const entry = countUpTo(this.#foldedStarts, offset) - 1;
    return offset === this.#foldedStarts[entry] || offset >= this.#foldedEnds[entry];
  }

  /** Where the piece with the folded unit at `offset` starts in the original. */
  startOf(offset: number): number {
    const entry = countUpTo(this.#foldedStarts, offset) - 1;
    const past = offset - this.#foldedEnds[entry];
    return past < 0 ? this.#starts[entry] : this.#ends[entry] + past;
  }

  /** Where the piece with the folded unit before `offset` ends in the original. */
  endOf(offset: number): number {
    const entry = countUpTo(this.#foldedStarts, offset - 1) - 1;
    return this.#ends[entry] + Math.max(0, offset - this.#foldedEnds[entry]);
  }

  /** Lets go of what only the folded offsets before this one need, once that is most of the entries. */
  forget(offset: number): void {
    const needless = countUpTo(this.#foldedStarts, offset - 1) - 1;
    if (2 * needless > this.#ends.length) for (const column of this.#columns()) column.splice(0, needless);
  }

  #put(entry: number, foldedStart: number, foldedEnd: number, start: number, end: number): void {
    this.#foldedStarts[entry] = foldedStart;
    this.#foldedEnds[entry] = foldedEnd;
    this.#starts[entry] = start;
    this.#ends[entry] = end;
  }

  #columns(): number[][] {
    return [this.#foldedStarts, this.#foldedEnds, this.#starts, this.#ends];
  }
}
