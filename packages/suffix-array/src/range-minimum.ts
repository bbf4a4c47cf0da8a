import { checkInteger, type IntegerArray } from '@stralg/core';
import { checkLength } from './checks.js';

const highestBit = (bits: number): number => 31 - Math.clz32(bits);

/**
 * Finds the least value in any range of an array in constant time. Within a block of 32 values, one word per
 * value lists the candidates; across blocks, a table has the minimum of every run of 2^k blocks.
 *
 * Preparing takes O(n) time and under 8 bytes per value. After Bender and Farach-Colton, "The LCA problem
 * revisited", 2000.
 *
 * @example
 * ```ts
 * new RangeMinimum(Uint32Array.of(0, 7, 3, 5, 3)).indexOfMinimum(1, 5); // => 2
 * ```
 */
export class RangeMinimum {
  readonly #values: IntegerArray;
  /** For each index, a bit for each place up to it in its block that no smaller value up to it follows. */
  readonly #candidates: Int32Array;
  /** `runs[k][b]` is the index of the minimum of the 2^k blocks from block b on. */
  readonly #runs: Int32Array[];

  /** Keeps a reference to `values`, which must not change afterwards. */
  constructor(values: IntegerArray) {
    const type = (values as IntegerArray | undefined)?.[Symbol.toStringTag] ?? typeof values;
    if (!/^(Uint(8|16|32)|Int32)Array$/.test(type))
      throw new TypeError(`The values must be a Uint8/16/32Array or Int32Array, not ${type}`);
    const n = values.length;
    checkLength(n);
    this.#values = values;

    const candidates = (this.#candidates = new Int32Array(n));
    for (let block = 0; block < n; block += 32) {
      for (let i = block, stack = 0; i < Math.min(block + 32, n); i++) {
        while (stack !== 0 && values[block + highestBit(stack)] > values[i]) stack ^= 1 << highestBit(stack);
        candidates[i] = stack |= 1 << i;
      }
    }

    const blockCount = n >>> 5;
    let run = new Int32Array(blockCount).map((_, block) => this.#withinBlock(32 * block, 32 * block + 31));
    this.#runs = [run];
    for (let half = 1; 2 * half <= blockCount; half *= 2) {
      const halves = run;
      run = new Int32Array(halves.length - half);
      for (let block = 0; block < run.length; block++)
        run[block] = this.#lesser(halves[block], halves[block + half]);
      this.#runs.push(run);
    }
  }

  /**
   * The index of the least of `values[start..end)`, the leftmost if there are several. O(1).
   *
   * @throws RangeError if the range is empty or not within the array.
   */
  indexOfMinimum(start: number, end: number): number {
    const n = this.#values.length;
    const last = checkInteger('end', end, checkInteger('start', start, 0, n - 1) + 1, n) - 1;
    const firstBlock = start >>> 5;
    const lastBlock = last >>> 5;
    if (firstBlock === lastBlock) return this.#withinBlock(start, last);

    let best = this.#withinBlock(start, start | 31);
    if (lastBlock - firstBlock > 1) {
      const k = highestBit(lastBlock - firstBlock - 1);
      const run = this.#runs[k];
      best = this.#lesser(best, this.#lesser(run[firstBlock + 1], run[lastBlock - (1 << k)]));
    }
    return this.#lesser(best, this.#withinBlock(last & ~31, last));
  }

  #withinBlock(first: number, last: number): number {
    const candidates = this.#candidates[last] >> (first & 31);
    return first + highestBit(candidates & -candidates);
  }

  #lesser(left: number, right: number): number {
    return this.#values[right] < this.#values[left] ? right : left;
  }
}
