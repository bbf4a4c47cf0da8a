import {
  BitVector,
  checkInteger,
  checkStored,
  packSections,
  unpackSections,
  utf8,
  Vector,
} from '@stralg/core';
import { countUpTo } from '@stralg/internal/binary-search';
import type { Bytes } from '@stralg/internal/bytes';
import { checkWorkOptions } from '@stralg/internal/index-options';
import { checkOptions } from '@stralg/internal/options';
import { SuffixArray } from '@stralg/suffix-array';
import { checkLetters, NUCLEOTIDES } from './letters/alphabets.js';
import { FOLDED } from './letters/bases.js';
import { bytesOf, textOf } from './letters/text.js';

const FORMAT = { kind: 'Reference', version: 1 };

/** At six and a quarter bytes each, so many fit the 4 GiB of the stored format. */
const MAX_BASES = 650_000_000;

const LOWER_CASE_BIT = 0x20;
const U = 0x55;

/** How to build a reference. */
export interface ReferenceOptions {
  /** Called now and then with the share of the work that is done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
}

/**
 * The arrays of a reference: the names with a line feed after each, the records' starts, a bit for each letter in
 * lower case, a bit for each U, and the stored `SuffixArray`. A set of bits is empty if no bit of it would be set.
 */
export type ReferenceSections = [Uint8Array, Uint32Array, Uint32Array, Uint32Array, Uint8Array];

/** What a reference is made of. `fromSections` hands it to the constructor in place of records. */
class Parts {
  constructor(
    readonly names: string[],
    readonly starts: Uint32Array,
    readonly lowerCase: Uint32Array,
    readonly uracil: Uint32Array,
    readonly index: SuffixArray,
    readonly storedIndex?: Uint8Array,
  ) {}
}

/**
 * A genome that reads can be mapped to: its records, laid end to end, with one suffix array over all their letters.
 * It takes 6 bytes for each base.
 *
 * @example
 * ```ts
 * const reference = new Reference([{ name: 'chr1', sequence: 'GATTACA' }]);
 * Reference.fromBytes(reference.toBytes()).names; // => ['chr1']
 * ```
 */
export class Reference {
  /** The records' names. */
  readonly names: readonly string[];
  /** Where each record begins, and then where the last one ends. Nothing stands between two records. */
  readonly starts: Uint32Array;
  /** The index of all letters as bytes, in upper case and with T for U. What it finds may span two records. */
  readonly index: SuffixArray;
  /**
   * The text of `index`.
   *
   * @internal
   */
  readonly bases: Uint8Array;
  readonly #parts: Parts;

  /**
   * Indexes records of DNA or RNA in linear time, and keeps none of their arrays.
   *
   * @throws RangeError for a name that is empty or has a line feed, a letter that is neither an IUPAC code nor X, or
   * more than 650 million bases.
   */
  constructor(
    records: Iterable<{ name: string; sequence: string | Uint8Array }>,
    options: ReferenceOptions = {},
  ) {
    const parts = records instanceof Parts ? records : build(records, options);
    this.#parts = parts;
    this.names = parts.names;
    this.starts = parts.starts;
    this.index = parts.index;
    this.bases = parts.index.units as Uint8Array;
  }

  /**
   * Opens what {@link Reference.toBytes} wrote, checking it in linear time. The reference is a view of `bytes`,
   * which may be shared between threads and must not change.
   *
   * @throws FormatError naming the cause.
   */
  static fromBytes(bytes: Uint8Array): Reference {
    const sections = unpackSections(FORMAT, bytes);
    const words = (): Uint32Array => sections.next(Uint32Array);
    return Reference.fromSections([
      sections.next(Uint8Array),
      words(),
      words(),
      words(),
      sections.next(Uint8Array),
    ]);
  }

  /**
   * Lays a reference over what {@link Reference.toSections} gave, without copying it.
   *
   * @throws FormatError if the arrays do not fit together.
   */
  static fromSections(sections: ReferenceSections): Reference {
    const [nameBytes, starts, lowerCase, uracil, storedIndex] = sections;
    const index = SuffixArray.fromBytes(storedIndex);
    checkStored(index.kind === 'Uint8Array', 'genome');
    const { length } = index;
    const names = textOf(nameBytes).split('\n').slice(0, -1);
    checkStored(starts.length === names.length + 1 && !names.includes(''), 'record names');
    const ascend = starts.every((start, i) => (i === 0 ? start === 0 : start >= starts[i - 1]));
    checkStored(ascend && starts[names.length] === length, 'record starts');
    for (const bits of [lowerCase, uracil])
      checkStored(bits.length === 0 || bits.length === Math.ceil(length / 32), 'spelling');
    return new Reference(new Parts(names, starts, lowerCase, uracil, index, storedIndex) as never);
  }

  /** The reference in stralg's stored format. */
  toBytes(): Bytes {
    return packSections(FORMAT, this.toSections());
  }

  /** Its arrays, to be put into a file of your own or sent to another thread. Do not change them. */
  toSections(): ReferenceSections {
    const { lowerCase, uracil, storedIndex = this.index.toBytes() } = this.#parts;
    return [
      utf8(this.names.map((name) => `${name}\n`).join('')),
      this.starts,
      lowerCase,
      uracil,
      storedIndex,
    ];
  }

  /**
   * The letters between two offsets, counted as in {@link Reference.starts}, spelled as they were given. Do not
   * change them: they may be a view.
   */
  letters(start: number, end: number): Uint8Array {
    const { lowerCase, uracil } = this.#parts;
    const bases = this.bases.subarray(checkInteger('start', start), checkInteger('end', end));
    if (lowerCase.length === 0 && uracil.length === 0) return bases;
    const has = (bits: Uint32Array, i: number): boolean =>
      bits.length > 0 && (bits[i >>> 5] & (1 << i)) !== 0;
    return bases.map(
      (base, i) => (has(uracil, start + i) ? U : base) | (has(lowerCase, start + i) ? LOWER_CASE_BIT : 0),
    );
  }

  /**
   * The record that holds a position. A position outside the genome counts as in the record at that end.
   *
   * @internal
   */
  recordAt(position: number): number {
    return Math.max(0, Math.min(countUpTo(this.starts, position), this.names.length) - 1);
  }
}

/** Refuses anything but a reference, also one from another copy of this package. */
export function checkReference(reference: Reference): void {
  if (typeof reference?.recordAt !== 'function') throw new TypeError('The reference must be a Reference');
}

function build(
  records: Iterable<{ name: string; sequence: string | Uint8Array }>,
  options: ReferenceOptions,
): Parts {
  if (typeof records !== 'object' || !records?.[Symbol.iterator])
    throw new TypeError('The records must be a list, such as an array');
  checkOptions(options);
  const onProgress = checkWorkOptions('Reference', options);
  const names = [];
  const starts = [0];
  const letters = new Vector(Uint8Array);
  for (const { name, sequence } of records) {
    if (typeof name !== 'string')
      throw new TypeError(`Record ${names.length} must have a string as its name`);
    if (name === '' || name.includes('\n'))
      throw new RangeError(`The name of record ${names.length} is empty or has a line feed`);
    const own = bytesOf(sequence, 'sequence');
    if (letters.length + own.length > MAX_BASES)
      throw new RangeError(`A reference has at most ${MAX_BASES} bases`);
    checkLetters(own, NUCLEOTIDES, `the record '${name}'`);
    letters.append(own);
    names.push(name);
    starts.push(letters.length);
  }
  const bases = letters.view();
  const [lowerCase, uracil] = foldInPlace(bases);
  return new Parts(
    names,
    Uint32Array.from(starts),
    lowerCase,
    uracil,
    new SuffixArray(bases, { onProgress }),
  );
}

/** Folds letters, and returns the bits of those that were in lower case, and of those that were U. */
function foldInPlace(letters: Uint8Array): Uint32Array[] {
  const lowerCase = new BitVector(letters.length);
  const uracil = new BitVector(letters.length);
  for (let i = 0; i < letters.length; i++) {
    const letter = letters[i];
    if (FOLDED[letter] === letter) continue;
    letters[i] = FOLDED[letter];
    if (letter & LOWER_CASE_BIT) lowerCase.set(i);
    if ((letter & ~LOWER_CASE_BIT) === U) uracil.set(i);
  }
  return [lowerCase, uracil].map(({ words }) => (words.some(Boolean) ? words : new Uint32Array(0)));
}
