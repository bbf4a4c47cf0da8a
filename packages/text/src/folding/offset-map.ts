// An entry has four fields, side by side. They are doubles, since a stream may be longer than 2^32 units.
const FOLDED_START = 0;
const FOLDED_END = 1;
const START = 2;
const END = 3;
const FIELDS = 4;

/** The room that a map has given back, for the next. In a browser, making it takes longer than searching 10 KB. */
let spare: Float64Array<ArrayBuffer> | undefined;

/** More room than this many fields is not kept. */
const MOST_SPARE = 0x4000;

/** Room for more than `length` fields. It takes few steps to the sizes that a window needs. */
function moreRoom(length: number): Float64Array<ArrayBuffer> {
  const room =
    spare && spare.length > length ? spare : new Float64Array(length < 0x800 ? 16 * length : 2 * length);
  spare = undefined;
  return room;
}

/**
 * The way back from folded text to the original. A piece is what a cluster, or a run of white space, folds to. Most
 * pieces are one unit from one unit, so only the others are listed, and offsets between those move in step.
 */
export class OffsetMap {
  /** The first entry is empty, so that each offset has one at or before it. */
  #entries = new Float64Array(2 * FIELDS);
  /** Where the last entry begins. */
  #last = 0;
  /** Where the entry that was last looked up begins. */
  #recent = 0;

  /** Lists the next irregular piece. Neighbours that fold to nothing share an entry. */
  add(foldedStart: number, foldedEnd: number, start: number, end: number): void {
    let entries = this.#entries;
    let last = this.#last;
    if (last === 0 || entries[last + FOLDED_START] !== foldedEnd) {
      this.#last = last += FIELDS;
      if (last === entries.length) {
        this.#entries = moreRoom(last);
        this.#entries.set(entries);
        entries = this.#entries;
      }
      entries[last + FOLDED_START] = foldedStart;
      entries[last + FOLDED_END] = foldedEnd;
      entries[last + START] = start;
    }
    entries[last + END] = end;
  }

  /** Makes the last piece, a space that ends at `foldedEnd`, stand for the original up to `end`. */
  extendSpace(foldedEnd: number, end: number): void {
    const entries = this.#entries;
    // Invisible characters between two spaces become part of the run.
    if (entries[this.#last + FOLDED_START] === foldedEnd) this.#recent = this.#last -= FIELDS;
    const last = this.#last;
    const past = foldedEnd - entries[last + FOLDED_END];
    if (past === 0) entries[last + END] = end;
    else this.add(foldedEnd - 1, foldedEnd, entries[last + END] + past - 1, end);
  }

  /** Whether a folded offset lies between two pieces, rather than inside one. */
  isBoundary(offset: number): boolean {
    const entry = this.#entryAt(offset);
    return offset >= this.#entries[entry + FOLDED_END] || offset === this.#entries[entry + FOLDED_START];
  }

  /** Where the piece with the folded unit at `offset` starts in the original. */
  startOf(offset: number): number {
    const entry = this.#entryAt(offset);
    const past = offset - this.#entries[entry + FOLDED_END];
    return asInteger(past < 0 ? this.#entries[entry + START] : this.#entries[entry + END] + past);
  }

  /** Where the piece with the folded unit before `offset` ends in the original. */
  endOf(offset: number): number {
    const entry = this.#entryAt(offset - 1);
    return asInteger(this.#entries[entry + END] + Math.max(0, offset - this.#entries[entry + FOLDED_END]));
  }

  /** Lets go of what only the folded offsets before this one need, once that is most of the entries. */
  forget(offset: number): void {
    const first = this.#entryAt(offset - 1);
    if (2 * first <= this.#last) return;
    this.#entries.copyWithin(0, first, this.#last + FIELDS);
    this.#last -= first;
    this.#recent = 0;
  }

  /** Forgets all, and gives the room back. */
  release(): void {
    const { length } = this.#entries;
    if (length > (spare?.length ?? 0) && length <= MOST_SPARE) spare = this.#entries;
    this.#entries = new Float64Array(2 * FIELDS);
    this.#last = this.#recent = 0;
  }

  /** The last entry that starts at or before a folded offset. The search gallops on from the recent one. */
  #entryAt(offset: number): number {
    const entries = this.#entries;
    let entry = entries[this.#recent + FOLDED_START] <= offset ? this.#recent : 0;
    let step = FIELDS;
    for (; entry + step <= this.#last && entries[entry + step + FOLDED_START] <= offset; step *= 2)
      entry += step;
    while ((step >>= 1) >= FIELDS) {
      if (entry + step <= this.#last && entries[entry + step + FOLDED_START] <= offset) entry += step;
    }
    return (this.#recent = entry);
  }
}

/** The same number, as a small integer if it is one. A double in a match's field would be an object of its own. */
const asInteger = (value: number): number => (value < 2 ** 30 ? value | 0 : value);
