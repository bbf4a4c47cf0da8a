// The default construction. It is SA-IS (see sais.ts) with another way of sorting the LMS suffixes:
//
// 1. Pack the text into as few bits per symbol as its alphabet needs: a genome then fits in the cache.
// 2. Radix sort the LMS suffixes directly, to a bounded depth. In most texts that tells nearly all apart.
// 3. Name those that are still tied, and sort them by recursion, which keeps the worst case linear.
// 4. Induce all other suffixes from them.
//
// WebAssembly's memory cannot shrink, so all that a job ever touches is still there when the result is complete.
// Hence the suffix array is only put together outside, and each level has the kernel's memory nearly to itself:
// the one before waits in the part of the result that is not needed yet.
//
// A level has its tables, its packed text and its set of LMS offsets, followed by
//
//   in step 1   | plain text                                        |
//   in step 2   | LMS list | scratch                                |
//   in step 3   | LMS list | kept set | names, and then their order |
//   in step 4   | seeds    | the L suffixes, and then the S ones    |
import type { Kernel } from '@stralg/core';
import { type Progress, stage } from '@stralg/internal/progress';
import { PAGE_BYTES, startJob } from '../start-job.js';
import code from '../suffix-sort.wasm.js';
import type { RankedText } from './ranked-text.js';

/** Arguments named for an array are its address. kernels/lib/ describes each pass. */
interface SortKernel extends Kernel {
  firstFreeAddress(): number;
  setBytes(n: number): number;
  scratchBytesPerSuffix(): number;
  overread(): number;
  maxSymbolBits(): number;
  selectText(packed: number, n: number, bits: number): void;
  countSymbols(
    plain: number,
    isWide: boolean,
    sizesL: number,
    sizesS: number,
    from: number,
    to: number,
  ): void;
  rankSymbols(sizesL: number, sizesS: number, alphabetSize: number, ranks: number): number;
  pack(plain: number, isWide: boolean, ranks: number, from: number, to: number): void;
  markLms(plain: number, isWide: boolean, lms: number): void;
  listOffsets(set: number, n: number, list: number): number;
  countFirstSymbols(list: number, counts: number, from: number, to: number): void;
  sortLms(lms: number, list: number, count: number, scratch: number, minDepth: number): number;
  chooseKept(list: number, count: number, n: number, lms: number, kept: number, keptBefore: number): number;
  writeNames(list: number, count: number, kept: number, keptBefore: number, names: number): void;
  breakTies(list: number, count: number, sorted: number): void;
  induceL(queue: number, seeds: number, size: number, sizes: number, counts: number, cursors: number): number;
  induceS(end: number, seedsEnd: number, size: number, sizes: number, counts: number, cursors: number): void;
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
/**
 * A job starts with memory for the kernel's own tables and for its worst case, so that a small one never has to
 * grow it. These are estimates only: `reserve` sees to it that each array fits.
 */
const INITIAL = { bytes: 9 * PAGE_BYTES, bytesPerUnit: 24, bytesPerSymbol: 16, maxBytes: 0x400_0000 };
/** The length of the parts in which a simple pass is run, so that the engine can optimise it on the way. */
const PART = 0x10000;

/** A level of the recursion, and the addresses of its arrays. */
interface Level {
  n: number;
  alphabetSize: number;
  /** Whether the plain text has words, not bytes. */
  isWide: boolean;
  /** By first symbol, the number of L, of S and of LMS suffixes. */
  sizesL: number;
  sizesS: number;
  lmsCounts: number;
  /** Each symbol's rank, and later its bucket's cursor. */
  table: number;
  packed: number;
  lms: number;
  plain: number;
  end: number;
}

const align = (address: number): number => 16 * Math.ceil(address / 16);
const bitsFor = (alphabetSize: number): number => Math.max(1, 32 - Math.clz32(alphabetSize - 1));

function layOut(kernel: SortKernel, base: number, n: number, alphabetSize: number, isWide: boolean): Level {
  const sizesL = align(base);
  const [sizesS, lmsCounts, table] = [1, 2, 3].map((i) => sizesL + 4 * alphabetSize * i);
  const packed = table + 4 * alphabetSize + 8;
  const lms = align(packed + (n * bitsFor(alphabetSize)) / 8 + 8);
  const plain = lms + kernel.setBytes(n);
  return {
    n,
    alphabetSize,
    isWide,
    sizesL,
    sizesS,
    lmsCounts,
    table,
    packed,
    lms,
    plain,
    end: plain + 4 * n,
  };
}

function backwardsInParts(n: number, pass: (from: number, to: number) => void): void {
  for (let to = n; to > 0; to -= PART) pass(Math.max(0, to - PART), to);
}

/** Copies the suffixes of one type to their buckets, where L comes before S. Returns their number. */
function spread(
  queue: Uint32Array,
  sizes: Uint32Array,
  otherSizes: Uint32Array,
  isS: boolean,
  result: Uint32Array,
): number {
  let from = 0;
  for (let symbol = 0, bucketStart = 0; symbol < sizes.length; symbol++) {
    const end = from + sizes[symbol];
    let to = isS ? bucketStart + otherSizes[symbol] : bucketStart;
    bucketStart += sizes[symbol] + otherSizes[symbol];
    if (end - from > 64) result.set(queue.subarray(from, end), to);
    else for (let i = from; i < end; i++) result[to++] = queue[i];
    from = end;
  }
  return from;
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
    if (end + this.kernel.overread() > this.thresholds.maxBytes) return false;
    const missing = end + this.kernel.overread() - memory.buffer.byteLength;
    try {
      if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
      return true;
    } catch {
      return false;
    }
  }

  words(address: number, length: number): Uint32Array {
    return new Uint32Array(this.kernel.memory.buffer, address, length);
  }

  /** Sorts the suffixes of a level's plain text into `result`. Each level at least halves the text: 31 at most. */
  sort(level: Level, result: Uint32Array, progress: Progress): boolean {
    const { kernel } = this;
    const { n, alphabetSize, isWide, sizesL, sizesS, lmsCounts, table, packed, lms, plain } = level;
    this.words(sizesL, 3 * alphabetSize).fill(0);
    kernel.selectText(packed, n, 0);
    backwardsInParts(n, (from, to) => kernel.countSymbols(plain, isWide, sizesL, sizesS, from, to));
    const size = kernel.rankSymbols(sizesL, sizesS, alphabetSize, table);
    if (bitsFor(size) > kernel.maxSymbolBits()) return false;
    kernel.selectText(packed, n, bitsFor(size));
    backwardsInParts(n, (from, to) => kernel.pack(plain, isWide, table, from, to));

    kernel.markLms(plain, isWide, lms);
    const list = plain;
    const lmsCount = kernel.listOffsets(lms, n, list);
    backwardsInParts(lmsCount, (from, to) => kernel.countFirstSymbols(list, lmsCounts, from, to));
    progress(0.1);

    const scratch = align(list + 4 * lmsCount);
    const scratchBytes = Math.max(kernel.scratchBytesPerSuffix() * lmsCount, 2 * kernel.setBytes(n));
    if (!this.reserve(scratch + scratchBytes)) return false;
    const tieCount = kernel.sortLms(lms, list, lmsCount, scratch, this.thresholds.minDepth);
    progress(0.45);
    if (tieCount > 0 && !this.sortTies(level, lmsCount, tieCount, result, stage(progress, 0.45, 0.6)))
      return false;
    progress(0.6);

    kernel.selectText(packed, n, bitsFor(size));
    const queue = scratch + 8;
    const [countsL, countsS] = [this.words(sizesL, size), this.words(sizesS, size)];
    const seedsEnd = kernel.induceL(queue, list, size, sizesL, lmsCounts, table);
    const countL = spread(this.words(queue, n - lmsCount), countsL, countsS, false, result);
    progress(0.8);
    kernel.induceS(queue + 4 * (n - countL), seedsEnd, size, sizesS, lmsCounts, table);
    spread(this.words(queue, n - countL), countsS, countsL, true, result);
    return true;
  }

  /** Step 3, on the list that has replaced the level's plain text. `spare` has a word for each unit. */
  private sortTies(
    level: Level,
    lmsCount: number,
    tieCount: number,
    spare: Uint32Array,
    progress: Progress,
  ): boolean {
    const { kernel } = this;
    const { n, sizesL: start, lms, plain: list } = level;
    const kept = align(list + 4 * lmsCount);
    const keptBefore = kept + kernel.setBytes(n);
    const names = keptBefore + kernel.setBytes(n) / 2;
    const keptCount = kernel.chooseKept(list, lmsCount, n, lms, kept, keptBefore);

    // A short next level fits in the memory that step 4 needs anyway. For a long one, this level makes way.
    const parked = keptCount > n / 16 ? Math.min(n - keptCount, (keptBefore - start) / 4) : 0;
    const base = keptBefore - 4 * parked;
    const next = layOut(kernel, base, keptCount, keptCount - tieCount, true);
    if (!this.reserve(Math.max(next.end, names + 4 * keptCount))) return false;
    kernel.writeNames(list, lmsCount, kept, keptBefore, names);
    spare.set(this.words(base, parked), keptCount);
    this.move(names, next.plain, keptCount);
    const order = spare.subarray(0, keptCount);
    if (!this.sort(next, order, progress)) return false;

    this.words(base, parked).set(spare.subarray(keptCount, keptCount + parked));
    kernel.listOffsets(kept, n, names);
    const offsets = this.words(names, keptCount);
    for (let rank = 0; rank < keptCount; rank++) order[rank] = offsets[order[rank]];
    offsets.set(order);
    kernel.breakTies(list, lmsCount, names);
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
  const n = symbols.length;
  const worstCase = INITIAL.bytes + INITIAL.bytesPerUnit * n + INITIAL.bytesPerSymbol * alphabetSize;
  const kernel = startJob<SortKernel>(code, Math.min(worstCase, INITIAL.maxBytes));
  if (!kernel) return undefined;
  const job = new Job(kernel, thresholds);
  const level = layOut(kernel, kernel.firstFreeAddress(), n, alphabetSize, symbols.BYTES_PER_ELEMENT > 1);
  if (!job.reserve(level.end)) return undefined;
  const plain = new (level.isWide ? Uint32Array : Uint8Array)(kernel.memory.buffer, level.plain, n);
  plain.set(symbols);
  const suffixes = new Uint32Array(n);
  return job.sort(level, suffixes, progress) ? suffixes : undefined;
}
