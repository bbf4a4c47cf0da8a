import { BitVector, checkStored, type SectionReader, utf8 } from '@stralg/core';
import { countUpTo } from '@stralg/internal/binary-search';
import { SuffixArray } from '@stralg/suffix-array';
import { FOLDED } from './bases.js';
import type { FastaRecords } from './records.js';

const LOWER_CASE_BIT = 0x20;
const U = 0x55;

/**
 * A stored genome: the names with a line feed after each, the records' starts, a bit for each letter in lower
 * case, a bit for each U, and the stored `SuffixArray`. A set of bits is empty if no bit of it would be set.
 */
export type GenomeSections = [Uint8Array, Uint32Array, Uint32Array, Uint32Array, Uint8Array];

/** The records of a FASTA file of nucleotides, with one suffix array over all their letters, folded. */
export class Genome {
  /** The records' names. */
  readonly names: string[];
  /** Where each record begins, and then where the last one ends. Nothing stands between two records. */
  readonly starts: Uint32Array;
  /** All records' letters, in upper case and with T for U. */
  readonly bases: Uint8Array;
  /** The suffix array of `bases`. What it finds may span two records. */
  readonly index: SuffixArray;
  readonly #lowerCase: Uint32Array;
  readonly #uracil: Uint32Array;
  #storedIndex: Uint8Array | undefined;

  private constructor(
    names: string[],
    starts: Uint32Array,
    [lowerCase, uracil]: Uint32Array[],
    index: SuffixArray,
  ) {
    this.names = names;
    this.starts = starts;
    this.bases = index.units as Uint8Array;
    this.index = index;
    this.#lowerCase = lowerCase;
    this.#uracil = uracil;
  }

  /** Indexes records for whose letters `isNucleotides` holds, in linear time. */
  static build(
    { names, starts, letters }: Pick<FastaRecords, 'names' | 'starts' | 'letters'>,
    onProgress?: (fraction: number) => void,
  ): Genome {
    const bases = new Uint8Array(letters.length);
    const lowerCase = new BitVector(letters.length);
    const uracil = new BitVector(letters.length);
    for (let i = 0; i < letters.length; i++) {
      const letter = letters[i];
      bases[i] = FOLDED[letter];
      if (bases[i] === letter) continue;
      if (letter & LOWER_CASE_BIT) lowerCase.set(i);
      if ((letter & ~LOWER_CASE_BIT) === U) uracil.set(i);
    }
    const spelling = [lowerCase, uracil].map(({ words }) =>
      words.some(Boolean) ? words : new Uint32Array(0),
    );
    return new Genome(names, starts, spelling, new SuffixArray(bases, { onProgress }));
  }

  /**
   * Lays a genome over the next five sections, without copying them.
   *
   * @throws FormatError if they do not fit together.
   */
  static fromSections(sections: SectionReader): Genome {
    const bytes = (): Uint8Array => sections.next(Uint8Array);
    const words = (): Uint32Array => sections.next(Uint32Array);
    return Genome.open([bytes(), words(), words(), words(), bytes()]);
  }

  /** As {@link Genome.fromSections}, for sections that another thread has sent. */
  static open([nameBytes, starts, lowerCase, uracil, storedIndex]: GenomeSections): Genome {
    const index = SuffixArray.fromBytes(storedIndex);
    checkStored(index.kind === 'Uint8Array', 'genome');
    const { length } = index;
    const names = Buffer.from(nameBytes).toString().split('\n').slice(0, -1);
    checkStored(starts.length === names.length + 1 && !names.includes(''), 'record names');
    const ascend = starts.every((start, i) => (i === 0 ? start === 0 : start >= starts[i - 1]));
    checkStored(ascend && starts[names.length] === length, 'record starts');
    for (const bits of [lowerCase, uracil])
      checkStored(bits.length === 0 || bits.length === Math.ceil(length / 32), 'spelling');
    const genome = new Genome(names, starts, [lowerCase, uracil], index);
    genome.#storedIndex = storedIndex;
    return genome;
  }

  /** What to store, or to send to another thread. */
  toSections(): GenomeSections {
    const names = utf8(this.names.map((name) => `${name}\n`).join(''));
    return [names, this.starts, this.#lowerCase, this.#uracil, this.#storedIndex ?? this.index.toBytes()];
  }

  /** A stretch of the letters as the file spelled them. Do not change it: it may be a view. */
  letters(start: number, end: number): Uint8Array {
    const bases = this.bases.subarray(start, end);
    if (this.#lowerCase.length === 0 && this.#uracil.length === 0) return bases;
    const has = (bits: Uint32Array, i: number): boolean =>
      bits.length > 0 && (bits[i >>> 5] & (1 << i)) !== 0;
    return bases.map(
      (base, i) =>
        (has(this.#uracil, start + i) ? U : base) | (has(this.#lowerCase, start + i) ? LOWER_CASE_BIT : 0),
    );
  }

  /** Where a piece occurs in any spelling, ascending, or `undefined` if that is more than `limit` times. */
  candidates(piece: Uint8Array, limit: number): number[] | undefined {
    const folded = Uint8Array.from(piece, (letter) => FOLDED[letter]);
    return this.index.count(folded) > limit ? undefined : this.index.findAll(folded);
  }

  /** The record that holds a position. A position outside the genome counts as in the record at that end. */
  recordAt(position: number): number {
    return Math.max(0, Math.min(countUpTo(this.starts, position), this.names.length) - 1);
  }
}
