import { checkStored, type IntegerArray, type SectionReader } from '@stralg/core';
import { popcount } from '@stralg/internal/popcount';
import { allBelow } from '../checks.js';

/** The marks of 256 rows share one count. */
const WORDS_PER_COUNT = 8;

/** The lengths of the three arrays for a text of `n` units, whose offsets and rows are 0 to n. */
function sizes(n: number, rate: number): [marks: number, counts: number, offsets: number] {
  return [(n >>> 5) + 1, (n >>> 8) + 1, Math.floor(n / rate) + 1];
}

/** For each group of words, how many marks lie before it. */
function countMarks(marks: Int32Array): { counts: Uint32Array; total: number } {
  const counts = new Uint32Array(Math.ceil(marks.length / WORDS_PER_COUNT));
  let total = 0;
  for (let word = 0; word < marks.length; word++) {
    if (word % WORDS_PER_COUNT === 0) counts[word / WORDS_PER_COUNT] = total;
    total += popcount(marks[word]);
  }
  return { counts, total };
}

/**
 * The part of a suffix array that an FM-index keeps. Sampling by offset, not by row, bounds the walk from any
 * row to a sample.
 */
export class SuffixSamples {
  /** The row of each multiple of the rate. It follows from the rest, so it is made when first needed. */
  #rows: Uint32Array | undefined;

  private constructor(
    readonly rate: number,
    /** A bit for each row whose offset is a multiple of the rate. */
    private readonly marks: Int32Array,
    private readonly counts: Uint32Array,
    /** The offsets of the marked rows, in the order of the rows. */
    private readonly offsets: Uint32Array,
  ) {}

  static build(suffixes: Uint32Array, rate: number): SuffixSamples {
    const n = suffixes.length;
    const [markWords, , offsetCount] = sizes(n, rate);
    const marks = new Int32Array(markWords);
    const offsets = new Uint32Array(offsetCount);
    for (let row = 0, marked = 0; row <= n; row++) {
      const offset = row > 0 ? suffixes[row - 1] : n;
      if (offset % rate !== 0) continue;
      marks[row >>> 5] |= 1 << row;
      offsets[marked++] = offset;
    }
    return new SuffixSamples(rate, marks, countMarks(marks).counts, offsets);
  }

  static read(sections: SectionReader, n: number, rate: number): SuffixSamples {
    const marks = sections.next(Int32Array);
    const counts = sections.next(Uint32Array);
    const offsets = sections.next(Uint32Array);
    const lengths = [marks.length, counts.length, offsets.length];
    const counted = countMarks(marks);
    checkStored(
      sizes(n, rate).every((size, i) => size === lengths[i]) &&
        counted.total === offsets.length &&
        counted.counts.every((count, i) => count === counts[i]) &&
        marks[n >>> 5] >>> n <= 1 &&
        allBelow(offsets, n + 1),
      'samples',
    );
    return new SuffixSamples(rate, marks, counts, offsets);
  }

  sections(): IntegerArray[] {
    return [this.marks, this.counts, this.offsets];
  }

  /** The offset of a row's suffix, or -1 if it was not kept. */
  offsetOf(row: number): number {
    const { marks } = this;
    const word = row >>> 5;
    if ((marks[word] & (1 << row)) === 0) return -1;
    let before = this.counts[row >>> 8] + popcount(marks[word] & ~(-1 << row));
    for (let i = word & -WORDS_PER_COUNT; i < word; i++) before += popcount(marks[i]);
    return this.offsets[before];
  }

  /** The row of the suffix at offset `sample * rate`. Past the text's end, that is the empty suffix's. */
  rowOf(sample: number): number {
    const rows = (this.#rows ??= this.#listRows());
    return sample < rows.length ? rows[sample] : 0;
  }

  #listRows(): Uint32Array {
    const { rate, marks, offsets } = this;
    const rows = new Uint32Array(offsets.length);
    for (let word = 0, marked = 0; word < marks.length; word++) {
      for (let bits = marks[word]; bits !== 0; bits &= bits - 1)
        rows[offsets[marked++] / rate] = 32 * word + 31 - Math.clz32(bits & -bits);
    }
    return rows;
  }
}
