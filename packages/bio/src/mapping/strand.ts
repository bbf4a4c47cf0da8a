import { BASE_CALLS, checkLetters } from '../letters/alphabets.js';
import { SEARCHED } from '../letters/bases.js';
import { copyOpposite, translate, turnAround, wordsOf } from '../letters/words.js';
import type { Seed } from './seeds.js';

/** A read as it lies on one strand, with the seeds cut from it. One read after another uses the same memory. */
export class Strand {
  readonly reverse: boolean;
  read = new Uint8Array(0);
  /** The memory that begins with `read`. */
  words = wordsOf(this.read);
  /** The CIGAR of an alignment without gaps. */
  gapless = '';
  seeds: Seed[] = [];
  /** The pieces that the first rounds share, as far as they have been looked up. */
  pieces: Seed[] = [];

  constructor(reverse: boolean) {
    this.reverse = reverse;
  }

  /** Makes room for a read of m bases, and forgets the last one. */
  reset(m: number): void {
    if (m !== this.read.length) {
      if (m > this.words.byteLength) this.words = new DataView(new ArrayBuffer(2 * m));
      this.read = new Uint8Array(this.words.buffer as ArrayBuffer, 0, m);
      this.gapless = `${m}M`;
    }
    this.pieces = [];
  }
}

/** A read that is being mapped. */
export class Query {
  readonly strands = [new Strand(false), new Strand(true)];
  length = 0;
  /** The most edits in an alignment of it. */
  limit = 0;

  /**
   * Takes the next read, given in the letters of its file.
   *
   * @throws RangeError if one of them is no nucleotide code.
   */
  load(letters: Uint8Array, maxErrors: number): void {
    const forward = this.strands[0];
    const backward = this.strands[1];
    const m = letters.length;
    forward.reset(m);
    backward.reset(m);
    forward.read.set(letters);
    if (!copyOpposite(forward.words, backward.words, m)) {
      if (!translate(forward.words, 0, m, SEARCHED)) checkLetters(letters, BASE_CALLS, 'the read');
      backward.read.set(forward.read);
      turnAround(backward.words, 0, m);
    }
    this.length = m;
    // An alignment must match one base at least.
    this.limit = Math.min(maxErrors, m - 1);
  }
}
