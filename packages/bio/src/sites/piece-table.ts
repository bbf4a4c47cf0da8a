// A site with k mismatches has one of any k + 1 disjoint pieces of its pattern unchanged. One table of all patterns'
// pieces then serves a whole scan, which takes about as long for thousands of patterns as for a few.
import type { PatternMatch } from '@stralg/approx';
import { checkResultSize, MAX_MATCHES } from '@stralg/core';
import { popcount } from '@stralg/internal/popcount';
import { IUPAC_CLASSES } from '../letters/codes.js';

const BASES = 'ACGT';
const PIECE_LENGTHS = [4, 5, 6, 7, 8, 9, 10];

/** Rough nanoseconds: for a letter of the scan, for a piece that leads nowhere, and for a letter of one pattern's own scan. */
const COST = { letter: 2, falsePiece: 15, ownScan: 0.2 };

/** A pattern whose ambiguity codes give a piece more spellings than this is left out. */
const MOST_SPELLINGS = 64;

/** By byte, a bit for each base that it matches. */
function baseSets(classes: Readonly<Record<string, string>>): Uint8Array {
  const sets = new Uint8Array(256);
  for (const letter of [...BASES, ...Object.keys(classes)])
    for (const base of classes[letter] ?? letter) sets[letter.charCodeAt(0)] |= 1 << BASES.indexOf(base);
  return sets;
}

/** The length of pieces that makes a search quickest, or 0 if that is quicker without a table. */
function choosePieceLength(patterns: Uint8Array[], pieces: number): number {
  let best = { length: 0, cost: COST.ownScan * patterns.length };
  for (const length of PIECE_LENGTHS) {
    const fitting = patterns.filter((pattern) => pattern.length >= pieces * length).length;
    const cost =
      COST.letter +
      (COST.falsePiece * fitting * pieces) / 4 ** length +
      COST.ownScan * (patterns.length - fitting);
    if (cost < best.cost) best = { length, cost };
  }
  return best.length;
}

/** In each of `count` parts of a pattern, the offset of the piece with the fewest spellings, if all have few. */
function choosePieces(sets: Uint8Array, count: number, length: number): number[] | undefined {
  if (sets.length < count * length || sets.includes(0)) return undefined;
  const offsets: number[] = [];
  for (let part = 0; part < count; part++) {
    const end = Math.floor(((part + 1) * sets.length) / count);
    let fewest = MOST_SPELLINGS + 1;
    for (
      let offset = Math.floor((part * sets.length) / count);
      offset + length <= end && fewest > 1;
      offset++
    ) {
      let spellings = 1;
      for (let i = 0; i < length; i++) spellings *= popcount(sets[offset + i]);
      if (spellings < fewest) [fewest, offsets[part]] = [spellings, offset];
    }
    if (fewest > MOST_SPELLINGS) return undefined;
  }
  return offsets;
}

/** The spellings of a piece, with two bits for each base. */
function keysOf(sets: Uint8Array): number[] {
  let keys = [0];
  for (const set of sets) {
    const longer = [];
    for (const key of keys)
      for (let base = 0; base < 4; base++) if (set & (1 << base)) longer.push(4 * key + base);
    keys = longer;
  }
  return keys;
}

/** One spelling of a piece of a pattern. */
interface Entry {
  patternIndex: number;
  /** For each letter of the pattern, the bases that it matches. */
  sets: Uint8Array;
  /** Where all its pieces begin, and where this one does. */
  offsets: number[];
  offset: number;
  next: Entry | undefined;
}

/** Finds the sites of many patterns, with mismatches but no gaps. Patterns and sequences are folded. */
export class PieceTable {
  /** The patterns that it does not search for, by index. They are too short, too ambiguous or too few. */
  readonly leftOut: number[] = [];
  readonly #maxErrors: number;
  readonly #pieceLength: number;
  readonly #bits = baseSets({});
  /** By key, the place in `#entries` of the first of a list of entries, or 0. */
  readonly #lists: Int32Array;
  readonly #entries: (Entry | undefined)[] = [undefined];

  constructor(patterns: Uint8Array[], maxErrors: number, iupac: boolean) {
    const length = choosePieceLength(patterns, maxErrors + 1);
    const setOf = baseSets(iupac ? IUPAC_CLASSES : {});
    this.#maxErrors = maxErrors;
    this.#pieceLength = length;
    this.#lists = new Int32Array(4 ** length);
    patterns.forEach((pattern, patternIndex) => {
      const sets = pattern.map((letter) => setOf[letter]);
      const offsets = length > 0 ? choosePieces(sets, maxErrors + 1, length) : undefined;
      if (!offsets) return void this.leftOut.push(patternIndex);
      for (const offset of offsets) {
        for (const key of keysOf(sets.subarray(offset, offset + length))) {
          const next = this.#entries[this.#lists[key]];
          this.#lists[key] = this.#entries.push({ patternIndex, sets, offsets, offset, next }) - 1;
        }
      }
    });
  }

  /** Every site once, in no order. */
  findAll(letters: Uint8Array): PatternMatch[] {
    const found: PatternMatch[] = [];
    if (this.#entries.length === 1) return found;
    const bits = this.#bits;
    const lists = this.#lists;
    const mask = lists.length - 1;
    for (let i = 0, key = 0; i < letters.length; i++) {
      // This turns the bits 1, 2, 4 and 8 into 0 to 3. Any other letter passes for A, until it is compared.
      const bit = bits[letters[i]];
      key = ((key << 2) | ((bit >> 1) - (bit >> 3))) & mask;
      if (lists[key] === 0) continue;
      for (let entry = this.#entries[lists[key]]; entry; entry = entry.next)
        this.#verify(letters, i + 1 - this.#pieceLength - entry.offset, entry, found);
    }
    return found;
  }

  #verify(letters: Uint8Array, start: number, entry: Entry, found: PatternMatch[]): void {
    const { sets } = entry;
    if (start < 0 || start + sets.length > letters.length) return;
    const distance = this.#mismatches(letters, start, sets, 0, sets.length);
    if (distance > this.#maxErrors || this.#firstIntact(letters, start, entry) !== entry.offset) return;
    const { patternIndex } = entry;
    const match = { start, end: start + sets.length, distance, cigar: `${sets.length}M`, patternIndex };
    checkResultSize(found.push(match), MAX_MATCHES);
  }

  /** Several pieces may lead to a site, and only the first that is unchanged reports it. */
  #firstIntact(letters: Uint8Array, start: number, { sets, offsets }: Entry): number | undefined {
    return offsets.find(
      (offset) => this.#mismatches(letters, start, sets, offset, offset + this.#pieceLength) === 0,
    );
  }

  /** Counts the mismatches of a pattern's letters `from` up to `to`, until they are too many. */
  #mismatches(letters: Uint8Array, start: number, sets: Uint8Array, from: number, to: number): number {
    const bits = this.#bits;
    const limit = this.#maxErrors;
    let count = 0;
    for (let i = from; i < to && count <= limit; i++)
      count += ((sets[i] & bits[letters[start + i]]) - 1) >>> 31;
    return count;
  }
}
