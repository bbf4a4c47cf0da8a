import type { Kernel, Sequence, Units } from '@stralg/core';
import { checkOffsets, unitsOf } from './checks.js';
import code from './lcp.wasm.js';
import { startJob } from './start-job.js';

interface LcpKernel extends Kernel {
  compareNeighbours(
    textBytes: number,
    shift: number,
    previous: number,
    window: number,
    count: number,
    budget: number,
  ): number;
}

/** Below this many units, starting a kernel costs more than it saves. */
const KERNEL_MIN_LENGTH = 4096;
/** The kernel's addresses must stay positive 32-bit integers. */
const KERNEL_MAX_BYTES = 0x7f00_0000;
/** The number of suffixes handed to the kernel at a time. */
const WINDOW = 0x4000;
/** The kernel gives up after this many extra steps per unit, which take about as long as the Φ algorithm. */
const STEPS_PER_UNIT = 8;

/**
 * The rank of each suffix: `ranks[suffixes[r]]` is r. O(n).
 *
 * @example
 * ```ts
 * inverseSuffixArray(suffixArray('banana')); // => Uint32Array.of(3, 2, 5, 1, 4, 0)
 * ```
 */
export function inverseSuffixArray(suffixes: Uint32Array): Uint32Array {
  checkOffsets(suffixes, suffixes?.length);
  const ranks = new Uint32Array(suffixes.length);
  for (let rank = 0; rank < suffixes.length; rank++) ranks[suffixes[rank]] = rank;
  return ranks;
}

/**
 * For each rank, the length of the longest common prefix of that suffix and the one before it. Entry 0 is 0.
 *
 * It takes O(n) time. Neighbours are compared directly, with SIMD, as long as that stays within a linear
 * budget. Repetitive texts go to the Φ algorithm of Kärkkäinen, Manzini and Puglisi, "Permuted
 * longest-common-prefix array", 2009.
 *
 * @param suffixes - The text's suffix array. Its order is taken on trust.
 * @example
 * ```ts
 * lcpArray('banana', suffixArray('banana')); // => Uint32Array.of(0, 1, 3, 0, 0, 2)
 * ```
 */
export function lcpArray(text: Sequence, suffixes: Uint32Array): Uint32Array {
  const units = unitsOf(text);
  checkOffsets(suffixes, units.length);
  const lcp = new Uint32Array(units.length);
  if (!compareNeighbours(units, suffixes, lcp)) compareInTextOrder(units, suffixes, lcp);
  return lcp;
}

/** Fills `lcp` in the kernel. Returns false if there is none, or the common prefixes are too long for it. */
function compareNeighbours(units: Units, suffixes: Uint32Array, lcp: Uint32Array): boolean {
  const { length: n, byteLength } = units;
  if (n < KERNEL_MIN_LENGTH || byteLength > KERNEL_MAX_BYTES) return false;
  // The memory holds the text and then the window, into which a comparison at the text's end may read.
  const windowAt = 4 * Math.ceil(byteLength / 4);
  const kernel = startJob<LcpKernel>(code, windowAt + 4 * WINDOW);
  if (!kernel) return false;
  new Uint8Array(kernel.memory.buffer).set(new Uint8Array(units.buffer, units.byteOffset, byteLength));
  const window = new Uint32Array(kernel.memory.buffer, windowAt, WINDOW);

  const shift = Math.log2(units.BYTES_PER_ELEMENT);
  let budget = Math.min(STEPS_PER_UNIT * n, 0x7fff_ffff);
  for (let rank = 1; rank < n && budget >= 0; rank += WINDOW) {
    const count = Math.min(WINDOW, n - rank);
    window.set(suffixes.subarray(rank, rank + count));
    budget = kernel.compareNeighbours(byteLength, shift, suffixes[rank - 1], windowAt, count, budget);
    lcp.set(window.subarray(0, count), rank);
  }
  return budget >= 0;
}

/** Suffix i + 1 shares with its neighbour at most one unit less than suffix i did, so no match is read twice. */
function compareInTextOrder(units: Units, suffixes: Uint32Array, lcp: Uint32Array): void {
  const n = units.length;
  // By offset: first the suffix before each in the array, and then what the two share.
  const permuted = new Uint32Array(n);
  for (let rank = 0; rank < n; rank++) permuted[suffixes[rank]] = rank > 0 ? suffixes[rank - 1] : n;
  for (let i = 0, shared = 0; i < n; i++) {
    const neighbour = permuted[i];
    const room = n - Math.max(i, neighbour);
    while (shared < room && units[i + shared] === units[neighbour + shared]) shared++;
    permuted[i] = shared;
    if (shared > 0) shared--;
  }
  for (let rank = 1; rank < n; rank++) lcp[rank] = permuted[suffixes[rank]];
}
