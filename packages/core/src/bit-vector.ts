import { checkInteger } from './checks.js';

/** A fixed number of bits, all clear at first. Indices are not checked. */
export class BitVector {
  /** The number of bits. */
  readonly length: number;
  /** Bit i is bit `i & 31` of word `i >>> 5`. */
  readonly words: Uint32Array;

  /** Makes a vector of up to 2^32 bits. */
  constructor(length: number) {
    this.length = checkInteger('length', length, 0, 2 ** 32);
    this.words = new Uint32Array(Math.ceil(length / 32));
  }

  /** Whether a bit is set. */
  get(index: number): boolean {
    return (this.words[index >>> 5] & (1 << index)) !== 0;
  }

  /** Sets a bit, or clears it if `value` is false. */
  set(index: number, value = true): void {
    if (value) this.words[index >>> 5] |= 1 << index;
    else this.words[index >>> 5] &= ~(1 << index);
  }
}
