import { checkStored, type IntegerArray, type SectionReader } from '@stralg/core';
import { popcount } from '@stralg/internal/popcount';

// A block of 64 digits is six words, so that a query mostly reads one cache line:
//   0, 1   the low bits and the high bits of its first 32 digits
//   2, 3   the same of the other 32
//   4, 5   how often each digit occurs in its page before its middle, 16 bits each
// Counting from the middle, forwards or backwards, needs only one half. A page is 1024 blocks.
const BLOCK_WORDS = 6;
const COUNTS = 4;

const wordsFor = (length: number): number => BLOCK_WORDS * ((length >>> 6) + 1);
const totalsFor = (length: number): number => 4 * ((length >>> 16) + 1);

/** Digits from 0 to 3 that can be counted up to any index in constant time, in three bits each. */
export class DigitVector {
  /** The digit that the latest `follow` met. A field, so that the hot loops allocate nothing. */
  digit = 0;
  readonly #words: Int32Array;
  /** For each page, how often each digit occurs before it. */
  readonly #totals: Uint32Array;

  /** Makes `length` zeros, fewer than 2^32. Call `set`, and then `finish` before any `rank`. */
  constructor(
    length: number,
    words: Int32Array = new Int32Array(wordsFor(length)),
    totals: Uint32Array = new Uint32Array(totalsFor(length)),
  ) {
    this.#words = words;
    this.#totals = totals;
  }

  static read(sections: SectionReader, length: number): DigitVector {
    const words = sections.next(Int32Array);
    const totals = sections.next(Uint32Array);
    checkStored(words.length === wordsFor(length) && totals.length === totalsFor(length), 'rank table');
    const digits = new DigitVector(length, words, totals);
    digits.#count((array, index, value) => checkStored(array[index] === value, 'rank table'));
    return digits;
  }

  sections(): IntegerArray[] {
    return [this.#words, this.#totals];
  }

  /** Sets a digit that is still 0. */
  set(index: number, digit: number): void {
    const at = BLOCK_WORDS * (index >>> 6) + ((index >>> 4) & 2);
    this.#words[at] |= (digit & 1) << index;
    this.#words[at + 1] |= (digit >>> 1) << index;
  }

  finish(): void {
    this.#count((array, index, value) => (array[index] = value));
  }

  /** How often a digit occurs before an index. It has no branch, since none could be predicted. */
  rank(digit: number, index: number): number {
    const words = this.#words;
    const block = BLOCK_WORDS * (index >>> 6);
    const half = (index >>> 5) & 1;
    const inPage = (words[block + COUNTS + (digit >>> 1)] >>> (digit << 4)) & 0xffff;
    const towardsMiddle = (-1 << index) ^ -half;
    const between = popcount(this.#matches(digit, block + 2 * half) & towardsMiddle);
    return this.#totals[4 * (index >>> 16) + digit] + inPage + Math.imul(2 * half - 1, between);
  }

  /**
   * `shifts[first + digit] + rank(digit, index)` for the digit that is at `index`, which is left in `this.digit`.
   * It repeats `rank`, because reading the words once makes a walk through the text markedly quicker.
   */
  follow(index: number, shifts: Int32Array, first: number): number {
    const words = this.#words;
    const block = Math.imul(BLOCK_WORDS, index >>> 6);
    const half = (index >>> 5) & 1;
    const lows = words[block + 2 * half];
    const highs = words[block + 2 * half + 1];
    const low = (lows >> index) & 1;
    const high = (highs >> index) & 1;
    const digit = (this.digit = low | (high << 1));
    const inPage = (words[block + COUNTS + high] >> (low << 4)) & 0xffff;
    const between = popcount((lows ^ (low - 1)) & (highs ^ (high - 1)) & ((-1 << index) ^ -half));
    const before = this.#totals[4 * (index >>> 16) + digit] + inPage;
    return (shifts[first + digit] + before + Math.imul(2 * half - 1, between)) | 0;
  }

  /** A bit for each of the 32 digits at word `at` that equals `digit`. */
  #matches(digit: number, at: number): number {
    return (this.#words[at] ^ ((digit & 1) - 1)) & (this.#words[at + 1] ^ ((digit >>> 1) - 1));
  }

  /** Works out every count from the digits, and tells `visit` where it belongs. */
  #count(visit: (array: IntegerArray, index: number, value: number) => void): void {
    const words = this.#words;
    for (let digit = 0; digit < 4; digit += 2) {
      // Two digits at a time, as their counts share a word.
      let [evenTotal, oddTotal, even, odd] = [0, 0, 0, 0];
      for (let block = 0, at = 0; at < words.length; block++, at += BLOCK_WORDS) {
        if (block % 1024 === 0) {
          visit(this.#totals, block / 256 + digit, (evenTotal += even));
          visit(this.#totals, block / 256 + digit + 1, (oddTotal += odd));
          even = odd = 0;
        }
        even += popcount(this.#matches(digit, at));
        odd += popcount(this.#matches(digit + 1, at));
        visit(words, at + COUNTS + digit / 2, even | (odd << 16));
        even += popcount(this.#matches(digit, at + 2));
        odd += popcount(this.#matches(digit + 1, at + 2));
      }
    }
  }
}
