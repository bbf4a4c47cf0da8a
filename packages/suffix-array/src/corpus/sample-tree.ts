// A binary search of a suffix array on disk takes two reads a step. This tree takes a pattern to within 64 ranks in
// two reads a level, however alike the suffixes are. It is a string B-tree (Ferragina and Grossi, "The string B-tree:
// a new data structure for string search in external memory and its applications", 1999) of every 64th suffix.
//
// Each level lists suffixes in order, and the next level up has the first of each of its nodes. An entry has its
// suffix's offset, the number of units that it shares with the entry before, and its unit after those. That makes a
// node a Patricia trie: a blind search finds the entry that shares most with a pattern, and one comparison of that
// suffix with the pattern places the pattern among all the others.
import type { Units } from '@stralg/core';
import type { RankRange } from '../range-searches.js';

export const RANKS_PER_SAMPLE = 64;
export const NODE_ENTRIES = 512;
/** Shared lengths are counted up to this, which bounds the work of building. The tree reads no more of a pattern. */
export const MAX_SHARED = 255;

// The fields of an entry, by their offset in it.
const SUFFIX = 0;
const SHARED = 4;
const UNIT = 5;

export const entryBytes = (unitBytes: number): number => UNIT + unitBytes;

/** The number of entries in each level, from the lowest to the root. An empty text has no level. */
export function levelSizes(n: number): number[] {
  const sizes: number[] = [];
  for (let size = Math.ceil(n / RANKS_PER_SAMPLE); size > 0; size = Math.ceil(size / NODE_ENTRIES)) {
    sizes.push(size);
    if (size <= NODE_ENTRIES) break;
  }
  return sizes;
}

/** Writes the entries of a level to the start of `target`. */
export function writeLevel(units: Units, suffixes: Uint32Array, level: number, target: Uint8Array): void {
  const n = units.length;
  const unitBytes = units.BYTES_PER_ELEMENT;
  const step = RANKS_PER_SAMPLE * NODE_ENTRIES ** level;
  const view = new DataView(target.buffer, target.byteOffset, target.length);
  for (let rank = 0, at = 0; rank < n; rank += step, at += entryBytes(unitBytes)) {
    const suffix = suffixes[rank];
    const before = rank > 0 ? suffixes[rank - step] : n;
    const room = Math.min(MAX_SHARED, n - before, n - suffix - 1);
    let shared = 0;
    while (shared < room && units[before + shared] === units[suffix + shared]) shared++;
    view.setUint32(at + SUFFIX, suffix, true);
    target[at + SHARED] = shared;
    for (let i = 0; i < unitBytes; i++) target[at + UNIT + i] = units[suffix + shared] >>> (8 * i);
  }
}

/** How a suffix compares with a pattern. */
export interface Comparison {
  /** The number of units that they share. */
  shared: number;
  /** Negative if the suffix is less, 0 if it begins with the pattern, and else positive. */
  order: number;
}

/** One node of the tree. */
export class SampleNode {
  readonly #bytes: Uint8Array;
  readonly #entryBytes: number;
  readonly #size: number;

  constructor(bytes: Uint8Array, unitBytes: number) {
    this.#bytes = bytes;
    this.#entryBytes = entryBytes(unitBytes);
    this.#size = bytes.length / this.#entryBytes;
  }

  suffix(entry: number): number {
    return this.#field(entry, SUFFIX, SHARED);
  }

  /** An entry that shares as much with the pattern as any. It is found without a look at the text. */
  nearest(pattern: Units): number {
    let nearest = 0;
    // Entries that share more than this with the one before them lie below a branch that the pattern did not take.
    let limit = pattern.length - 1;
    for (let entry = 1; entry < this.#size; entry++) {
      const shared = this.#shared(entry);
      if (shared > limit) continue;
      if (this.#unit(entry) === pattern[shared]) {
        nearest = entry;
        limit = pattern.length - 1;
      } else limit = shared;
    }
    return nearest;
  }

  /** The entries that begin with the pattern, or else the place where it belongs, given how `nearest` compares. */
  range(pattern: Units, nearest: number, { shared, order }: Comparison): RankRange {
    let start = nearest;
    while (start > 0 && this.#shared(start) >= shared) start--;
    if (order > 0) return { start, end: start };
    // Where the pattern leaves the trie, the blind search took the least branch. It belongs before the first greater.
    let end = nearest + 1;
    for (; end < this.#size && this.#shared(end) >= shared; end++)
      if (order < 0 && this.#shared(end) === shared && this.#unit(end) > pattern[shared]) break;
    return { start: order < 0 ? end : start, end };
  }

  #shared(entry: number): number {
    return this.#bytes[entry * this.#entryBytes + SHARED];
  }

  #unit(entry: number): number {
    return this.#field(entry, UNIT, this.#entryBytes);
  }

  /** The little-endian number between two offsets of an entry. */
  #field(entry: number, from: number, to: number): number {
    let value = 0;
    for (let i = to - 1; i >= from; i--) value = 256 * value + this.#bytes[entry * this.#entryBytes + i];
    return value;
  }
}
