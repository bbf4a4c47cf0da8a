// The default construction. It is SA-IS (see sais.ts) with another way of sorting the LMS suffixes:
//
// 1. Pack the text into as few bits per symbol as its alphabet needs: a genome then fits in the cache.
// 2. Radix sort the LMS suffixes directly, to a bounded depth. In most texts that tells nearly all apart.
// 3. Name those that are still tied, and sort them by recursion, which keeps the worst case linear.
// 4. Induce all other suffixes from them.
//
// A level has its tables, its packed text and then its suffix array. Until step 4 fills that array, the same
// memory holds the set of LMS offsets, followed by
//
//   in step 1   | plain text                                |
//   in step 2   | LMS list | scratch                        |
//   in step 3   | LMS list | kept set | the next level      |
import { type Kernel, startKernel } from '@stralg/core';
import { type Progress, stage } from '../options.js';
import code from '../suffix-sort.wasm.js';
import type { RankedText } from './ranked-text.js';

/** Arguments named for an array are its address. kernels/lib/ describes each pass. */
interface SortKernel extends Kernel {
  firstFreeAddress(): number;
  selectText(packed: number, n: number, bits: number): void;
  countSymbols(plain: number, isWide: boolean, counts: number, from: number, to: number): void;
  rankSymbols(counts: number, alphabetSize: number, bucketStarts: number): number;
  pack(plain: number, isWide: boolean, ranks: number, from: number, to: number): void;
  markLms(plain: number, isWide: boolean, lms: number): void;
  listOffsets(set: number, n: number, list: number): number;
  countFirstSymbols(list: number, counts: number, from: number, to: number): void;
  sortLms(list: number, count: number, scratch: number, minDepth: number): number;
  chooseKept(list: number, count: number, n: number, lms: number, kept: number, keptBefore: number): number;
  writeNames(list: number, count: number, kept: number, keptBefore: number, names: number): void;
  breakTies(list: number, count: number, order: number, offsets: number): void;
  induceL(
    suffixes: number,
    lmsCount: number,
    size: number,
    starts: number,
    lmsCounts: number,
    cursors: number,
  ): void;
  induceS(suffixes: number, size: number, starts: number, cursors: number): void;
}

/** What tests lower, so that short texts take the paths of long ones. */
export interface Thresholds {
  /** The bits by which the radix sort tries to tell suffixes apart before it leaves them to the next level. */
  minDepth: number;
  /** The most memory to use. */
  maxBytes: number;
}

/** The last page stays unused, so that the address just past any array fits in 32 bits. */
const THRESHOLDS: Thresholds = { minDepth: 256, maxBytes: 0xffff_0000 };
/** Inducing reads two symbols in one load. */
const MAX_SYMBOL_BITS = 28;
/** What a pass may read beyond an array. */
const OVERREAD = 512;
/** The length of the parts in which a simple pass is run, so that the engine can optimise it on the way. */
const PART = 0x10000;

/** A level of the recursion, and the addresses of its arrays. */
interface Level {
  n: number;
  alphabetSize: number;
  /** Whether the plain text has words, not bytes. */
  isWide: boolean;
  bucketStarts: number;
  lmsCounts: number;
  /** Each symbol's count, then its rank, and at last its bucket's cursor. */
  table: number;
  packed: number;
  suffixes: number;
  lms: number;
  plain: number;
  end: number;
}

const align = (address: number): number => 16 * Math.ceil(address / 16);
const bitsFor = (alphabetSize: number): number => Math.max(1, 32 - Math.clz32(alphabetSize - 1));
const setBytes = (n: number): number => 8 * ((n >>> 6) + 1);

function layOut(base: number, n: number, alphabetSize: number, isWide: boolean): Level {
  const bucketStarts = align(base);
  const lmsCounts = bucketStarts + 4 * (alphabetSize + 1);
  const table = lmsCounts + 4 * alphabetSize;
  const packed = table + 4 * alphabetSize + 8;
  const suffixes = align(packed + (n * bitsFor(alphabetSize)) / 8 + 8);
  const plain = suffixes + setBytes(n);
  return {
    n,
    alphabetSize,
    isWide,
    bucketStarts,
    lmsCounts,
    table,
    packed,
    suffixes,
    lms: suffixes,
    plain,
    end: plain + 4 * n,
  };
}

function inParts(n: number, pass: (from: number, to: number) => void): void {
  for (let to = n; to > 0; to -= PART) pass(Math.max(0, to - PART), to);
}

/** One construction, with its own instance of the kernel. Its methods return false if memory runs out. */
class Job {
  constructor(
    private readonly kernel: SortKernel,
    private readonly thresholds: Thresholds,
  ) {}

  /** Grows the memory to reach an address. Pages cost nothing until they are written. */
  reserve(end: number): boolean {
    const { memory } = this.kernel;
    if (end + OVERREAD > this.thresholds.maxBytes) return false;
    const missing = end + OVERREAD - memory.buffer.byteLength;
    try {
      if (missing > 0) memory.grow(Math.ceil(missing / 0x10000));
      return true;
    } catch {
      return false;
    }
  }

  words(address: number, length: number): Uint32Array {
    return new Uint32Array(this.kernel.memory.buffer, address, length);
  }

  /** Turns a level's plain text into its suffix array. Each level at least halves the text: 31 at most. */
  sort(level: Level, progress: Progress): boolean {
    const { kernel } = this;
    const { n, isWide, bucketStarts, lmsCounts, table, packed, suffixes, lms, plain } = level;
    this.words(table, level.alphabetSize).fill(0);
    inParts(n, (from, to) => kernel.countSymbols(plain, isWide, table, from, to));
    const size = kernel.rankSymbols(table, level.alphabetSize, bucketStarts);
    if (bitsFor(size) > MAX_SYMBOL_BITS) return false;
    const select = (): void => kernel.selectText(packed, n, bitsFor(size));
    select();
    inParts(n, (from, to) => kernel.pack(plain, isWide, table, from, to));

    kernel.markLms(plain, isWide, lms);
    const list = plain;
    const lmsCount = kernel.listOffsets(lms, n, list);
    this.words(lmsCounts, size).fill(0);
    inParts(lmsCount, (from, to) => kernel.countFirstSymbols(list, lmsCounts, from, to));
    progress(0.1);

    const scratch = align(list + 4 * lmsCount);
    if (!this.reserve(scratch + Math.max(14 * lmsCount, 2 * setBytes(n)))) return false;
    const tieCount = kernel.sortLms(list, lmsCount, scratch, this.thresholds.minDepth);
    progress(0.45);
    if (tieCount > 0 && !this.sortTies(level, lmsCount, tieCount, stage(progress, 0.45, 0.6))) return false;
    progress(0.6);

    select();
    this.move(list, suffixes, lmsCount);
    kernel.induceL(suffixes, lmsCount, size, bucketStarts, lmsCounts, table);
    progress(0.75);
    kernel.induceS(suffixes, size, bucketStarts, table);
    progress(0.9);
    return true;
  }

  /** Step 3, on the list that has replaced the level's plain text. */
  private sortTies(level: Level, lmsCount: number, tieCount: number, progress: Progress): boolean {
    const { kernel } = this;
    const { n, lms, plain: list } = level;
    const kept = align(list + 4 * lmsCount);
    const keptBefore = kept + setBytes(n);
    const keptCount = kernel.chooseKept(list, lmsCount, n, lms, kept, keptBefore);
    const next = layOut(keptBefore + setBytes(n) / 2, keptCount, keptCount - tieCount, true);
    const order = next.bucketStarts;
    const offsets = order + 4 * keptCount;
    if (!this.reserve(Math.max(next.end, offsets + 4 * keptCount))) return false;
    kernel.writeNames(list, lmsCount, kept, keptBefore, next.plain);
    if (!this.sort(next, progress)) return false;

    this.move(next.suffixes, order, keptCount);
    kernel.listOffsets(kept, n, offsets);
    kernel.breakTies(list, lmsCount, order, offsets);
    return true;
  }

  private move(from: number, to: number, wordCount: number): void {
    new Uint8Array(this.kernel.memory.buffer).copyWithin(to, from, from + 4 * wordCount);
  }
}

/** The suffix array of a text that is not empty, or `undefined` if there is no kernel or too little memory. */
export function sortInKernel(
  { symbols, alphabetSize }: RankedText,
  progress: Progress,
  thresholds = THRESHOLDS,
): Uint32Array | undefined {
  const kernel = startKernel<SortKernel>(code, 0);
  if (!kernel) return undefined;
  const job = new Job(kernel, thresholds);
  const n = symbols.length;
  const level = layOut(kernel.firstFreeAddress(), n, alphabetSize, symbols.BYTES_PER_ELEMENT > 1);
  if (!job.reserve(level.end)) return undefined;
  const plain = new (level.isWide ? Uint32Array : Uint8Array)(kernel.memory.buffer, level.plain, n);
  plain.set(symbols);
  return job.sort(level, progress) ? job.words(level.suffixes, n).slice() : undefined;
}
