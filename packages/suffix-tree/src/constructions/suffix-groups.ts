import { allocateUnits, Alphabet, type Units } from '@stralg/core';

/** Up to so many symbols are ordered by insertion, which beats a call of the built-in sort. */
const FEW = 16;

/**
 * Suffixes are compared for so many symbols at a time. Each visit to one misses the cache, so single symbols
 * would be slow. With no bound, much could be compared in vain before a suffix that differs early.
 */
const WINDOW = 32;

/** A copy of a range while it is sorted, and the next symbol of each of its entries. */
interface Scratch {
  entries: Int32Array;
  symbols: Units;
}

/**
 * The two steps of top-down construction. The suffixes below a node are a range of `positions`. Each entry
 * points into the text just past the path label of the node's parent.
 */
export class SuffixGroups {
  readonly positions: Int32Array;
  /** After `split`, group g is the range from `bounds[g]` to `bounds[g + 1]`. */
  readonly bounds: Int32Array;
  /** The text over an alphabet small enough to count. */
  readonly #ranks: Units;
  readonly #copied: boolean;
  /** By bucket. All zero between calls. */
  readonly #counts: Int32Array;
  /** The buckets in use. */
  readonly #buckets: Int32Array;
  #scratch: Scratch = { entries: new Int32Array(0), symbols: new Uint8Array(0) };

  constructor(text: Units) {
    const alphabet = text.BYTES_PER_ELEMENT > 1 ? new Alphabet(text) : undefined;
    const size = alphabet?.size ?? 0x100;
    this.#ranks = alphabet?.remap(text) ?? text;
    this.#copied = alphabet !== undefined;
    this.#counts = new Int32Array(size);
    this.#buckets = new Int32Array(size);
    this.bounds = new Int32Array(size + 2);
    this.positions = new Int32Array(text.length);
    for (let i = 0; i < text.length; i++) this.positions[i] = i;
  }

  /** The bytes held beside `positions`. */
  get scratchBytes(): number {
    const { entries, symbols } = this.#scratch;
    const copy = this.#copied ? this.#ranks.byteLength : 0;
    return 3 * this.bounds.byteLength + entries.byteLength + symbols.byteLength + copy;
  }

  /** Moves a group of two or more past its longest common prefix, and returns the length of that. */
  skipCommonPrefix(left: number, right: number): number {
    const { positions } = this;
    let length = 1;
    for (let shared = WINDOW; shared === WINDOW; length += shared) shared = this.#shared(left, right, length);
    for (let i = left; i < right; i++) positions[i] += length;
    return length;
  }

  /** For how many symbols from an offset on, up to a window, all suffixes of a group agree. */
  #shared(left: number, right: number, offset: number): number {
    const { positions } = this;
    const ranks = this.#ranks;
    // The last suffix is the shortest, so it is the first to end.
    const last = positions[right - 1] + offset;
    let shared = Math.min(WINDOW, ranks.length - last);
    for (let i = left; i < right - 1 && shared > 0; i++) {
      const start = positions[i] + offset;
      let same = 0;
      while (same < shared && ranks[start + same] === ranks[last + same]) same++;
      shared = same;
    }
    return shared;
  }

  /**
   * Groups a range by next symbol with a counting sort, and returns the number of groups. The sort is stable,
   * so each group has its longest suffix first. Only buckets in use are visited, whatever the alphabet's size.
   */
  split(left: number, right: number): number {
    const { positions, bounds } = this;
    const ranks = this.#ranks;
    const counts = this.#counts;
    const buckets = this.#buckets;
    const { entries, symbols } = this.#room(right - left);
    // A suffix that has ended is the last of its range, and makes the first group. Its symbol is the sentinel.
    const ended = Number(right > left && positions[right - 1] === ranks.length);
    const size = right - left - ended;

    // The symbols lie all over the text. In a loop of their own, the processor waits for many of them at once.
    for (let i = 0; i < size; i++) symbols[i] = ranks[(entries[i] = positions[left + i])];
    let used = 0;
    for (let i = 0; i < size; i++) if (counts[symbols[i]]++ === 0) buckets[used++] = symbols[i];
    sortFirst(buckets, used);

    let groups = 0;
    bounds[0] = left;
    if (ended) {
      positions[left] = ranks.length;
      bounds[++groups] = left + 1;
    }
    for (let b = 0; b < used; b++, groups++) {
      bounds[groups + 1] = bounds[groups] + counts[buckets[b]];
      counts[buckets[b]] = bounds[groups];
    }
    for (let i = 0; i < size; i++) positions[counts[symbols[i]]++] = entries[i];
    for (let b = 0; b < used; b++) counts[buckets[b]] = 0;
    return groups;
  }

  #room(size: number): Scratch {
    if (size <= this.#scratch.entries.length) return this.#scratch;
    const scratch = { entries: new Int32Array(size), symbols: allocateUnits(size, this.#counts.length - 1) };
    // No later range is as large as the root's, so that room is not worth keeping.
    if (size < this.positions.length) this.#scratch = scratch;
    return scratch;
  }
}

function sortFirst(items: Int32Array, count: number): void {
  if (count > FEW) {
    items.subarray(0, count).sort();
    return;
  }
  for (let i = 1; i < count; i++) {
    const item = items[i];
    let j = i;
    for (; j > 0 && items[j - 1] > item; j--) items[j] = items[j - 1];
    items[j] = item;
  }
}
