// A site with k mismatches has one of any k + 1 disjoint pieces of its pattern unchanged. One table of all patterns'
// pieces then serves a whole scan, which takes about as long for thousands of patterns as for a few.
import type { PatternMatch } from '@stralg/approx';
import { checkResultSize, MAX_MATCHES, Vector } from '@stralg/core';
import { popcount } from '@stralg/internal/popcount';
import { IUPAC_CLASSES } from '../letters/codes.js';

const BASES = 'ACGT';
const PIECE_LENGTHS = [4, 5, 6, 7, 8, 9, 10];

/** Rough nanoseconds: for a letter of the scan, for a piece that leads nowhere, and for a letter of one pattern's own scan. */
const COST = { letter: 2, falsePiece: 5, ownScan: 0.2 };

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

/** So many bases fit a word, at two bits each. */
const WORD = 16;

/** Turns the bits 1, 2, 4 and 8 into 0 to 3. Any other letter passes for A, until it is compared in full. */
const digitOf = (bit: number): number => (bit >> 1) - (bit >> 3);

/** A word of a pattern's bases from an offset on, and a mask with the low bit of each that is there and unambiguous. */
function wordAt(sets: Uint8Array, offset: number): [bases: number, mask: number] {
  let [bases, mask] = [0, 0];
  for (let i = offset; i < offset + WORD; i++) {
    const isPlain = i >= 0 && i < sets.length && popcount(sets[i]) === 1;
    bases = (bases << 2) | (isPlain ? digitOf(sets[i]) : 0);
    mask = (mask << 2) | Number(isPlain);
  }
  return [bases, mask];
}

/** A piece of a pattern. */
interface Piece {
  patternIndex: number;
  /** For each letter of the pattern, the bases that it matches. */
  sets: Uint8Array;
  /** Where all its pieces begin, and where this one does. */
  offsets: number[];
  offset: number;
}

/** The words of an entry, which is one spelling of a piece: the bases up to the piece's end and after it, with their masks. */
const Field = { before: 0, beforeMask: 1, after: 2, afterMask: 3, piece: 4, next: 5 } as const;

/** Finds the sites of many patterns, with mismatches but no gaps. Patterns and sequences are folded. */
export class PieceTable {
  /** The patterns that it does not search for, by index. They are too short, too ambiguous or too few. */
  readonly leftOut: number[] = [];
  readonly #maxErrors: number;
  readonly #pieceLength: number;
  readonly #bits = baseSets({});
  readonly #pieces: Piece[] = [];
  readonly #entries = new Vector(Int32Array);
  /** By key, where the first of a list of entries begins, or -1. */
  readonly #lists: Int32Array;

  constructor(patterns: Uint8Array[], maxErrors: number, iupac: boolean) {
    const length = choosePieceLength(patterns, maxErrors + 1);
    const setOf = baseSets(iupac ? IUPAC_CLASSES : {});
    this.#maxErrors = maxErrors;
    this.#pieceLength = length;
    this.#lists = new Int32Array(4 ** length).fill(-1);
    patterns.forEach((pattern, patternIndex) => {
      const sets = pattern.map((letter) => setOf[letter]);
      const offsets = length > 0 ? choosePieces(sets, maxErrors + 1, length) : undefined;
      if (!offsets) this.leftOut.push(patternIndex);
      else for (const offset of offsets) this.#add({ patternIndex, sets, offsets, offset });
    });
  }

  /** Every site once, in no order. */
  findAll(letters: Uint8Array): PatternMatch[] {
    const found: PatternMatch[] = [];
    if (this.#pieces.length === 0) return found;
    const bits = this.#bits;
    const lists = this.#lists;
    const entries = this.#entries.items;
    const limit = this.#maxErrors;
    const n = letters.length;
    // Two words slide over the letters and meet at `end`. Comparing those rules out nearly every false piece.
    for (let end = 1 - WORD, before = 0, after = 0; end <= n; end++) {
      before = (before << 2) | (after >>> 30);
      after = (after << 2) | (end + WORD <= n ? digitOf(bits[letters[end + WORD - 1]]) : 0);
      for (let entry = lists[before & (lists.length - 1)]; entry >= 0; entry = entries[entry + Field.next]) {
        const left = before ^ entries[entry + Field.before];
        const right = after ^ entries[entry + Field.after];
        const onLeft = (left | (left >> 1)) & entries[entry + Field.beforeMask];
        const onRight = (right | (right >> 1)) & entries[entry + Field.afterMask];
        if (popcount(onLeft | (onRight << 1)) <= limit)
          this.#verify(letters, end, this.#pieces[entries[entry + Field.piece]], found);
      }
    }
    return found;
  }

  #add(piece: Piece): void {
    const { sets, offset } = piece;
    const end = offset + this.#pieceLength;
    const fields = [...wordAt(sets, end - WORD), ...wordAt(sets, end), this.#pieces.push(piece) - 1];
    for (const key of keysOf(sets.subarray(offset, end))) {
      const entry = this.#entries.length;
      this.#entries.append(fields);
      this.#entries.push(this.#lists[key]);
      this.#lists[key] = entry;
    }
  }

  /** Adds the site at which a piece ends at `end`, if there is one. */
  #verify(letters: Uint8Array, end: number, piece: Piece, found: PatternMatch[]): void {
    const { sets, offset, patternIndex } = piece;
    const start = end - this.#pieceLength - offset;
    if (start < 0 || start + sets.length > letters.length) return;
    const distance = this.#mismatches(letters, start, sets, 0, sets.length);
    if (distance > this.#maxErrors || this.#firstIntact(letters, start, piece) !== offset) return;
    const match = { start, end: start + sets.length, distance, cigar: `${sets.length}M`, patternIndex };
    checkResultSize(found.push(match), MAX_MATCHES);
  }

  /** Several pieces may lead to a site, and only the first that is unchanged reports it. */
  #firstIntact(letters: Uint8Array, start: number, { sets, offsets }: Piece): number | undefined {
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
