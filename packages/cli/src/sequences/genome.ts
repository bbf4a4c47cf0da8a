import { Reference, type ReferenceSections } from '@stralg/bio';
import type { SectionReader } from '@stralg/core';
import { asBuffer } from '../reading/utf8.js';
import type { FastaRecords } from './records.js';

/** The library's reference as the store of an index file, which serves `search` as well as `map`. */
export class Genome {
  /** The records' names. */
  readonly names: string[];
  /** Where each record begins, and then where the last one ends. */
  readonly starts: Uint32Array;

  private constructor(readonly reference: Reference) {
    this.names = reference.names as string[];
    this.starts = reference.starts;
  }

  /** Indexes records for whose letters `isNucleotides` holds, in linear time. */
  static build(
    { names, starts, letters }: Pick<FastaRecords, 'names' | 'starts' | 'letters'>,
    onProgress?: (fraction: number) => void,
  ): Genome {
    function* records(): Generator<{ name: string; sequence: Uint8Array }> {
      for (const [i, name] of names.entries())
        yield { name, sequence: letters.subarray(starts[i], starts[i + 1]) };
    }
    return new Genome(new Reference(records(), { onProgress }));
  }

  /**
   * Lays a genome over the next five sections, without copying them.
   *
   * @throws FormatError if they do not fit together.
   */
  static fromSections(sections: SectionReader): Genome {
    const bytes = (): Uint8Array => sections.next(Uint8Array);
    const words = (): Uint32Array => sections.next(Uint32Array);
    return new Genome(Reference.fromSections([bytes(), words(), words(), words(), bytes()]));
  }

  toSections(): ReferenceSections {
    return this.reference.toSections();
  }

  /** A stretch of the letters as the file spelled them. Do not change it: it may be a view. */
  letters(start: number, end: number): Uint8Array {
    return this.reference.letters(start, end);
  }

  /** Where a piece occurs in any spelling, ascending, or `undefined` if that is more than `limit` times. */
  candidates(piece: Uint8Array, limit: number): number[] | undefined {
    const folded = asBuffer(piece).toString().toUpperCase().replaceAll('U', 'T');
    const { index } = this.reference;
    return index.count(folded) > limit ? undefined : index.findAll(folded);
  }
}
