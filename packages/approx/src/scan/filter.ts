import { type Kernel, type Sequence, startKernel } from '@stralg/core';
import code from '../filter.wasm.js';
import type { Pattern } from '../pattern.js';
import type { Query } from './query.js';

interface FilterKernel extends Kernel {
  narrow(size: number): number;
  markGrams(size: number, pieces: number, pieceLength: number, gram: number, maxHits: number): number;
  markPrefix(size: number, length: number, errors: number): void;
}

declare const TextEncoder: new () => { encodeInto(text: string, bytes: Uint8Array): { written: number } };

// The kernel's memory, as kernels/filter.ts lays it out.
const GRAM_MARKS = 0;
const PREFIX_MARKS = 0x2000;
const PAIRS = 0x4000;
const PATTERN = 0x6000;
const MASKS = 0x10000;
const TEXT = 0x30000;
const MEMORY = 0xf0000;

/** The fewest starts that are filtered at a time. They fit the first-level cache, and their stripes use different sets. */
export const WINDOW = 0x7900;
/** The filters see this much of the pattern. A prefix has no more errors than the whole. */
const MAX_PREFIX = 0x1000;
/** With more errors the prefix matches nearly anywhere. */
const MAX_ERRORS = 2400;

/** One instance serves all searches: no answer depends on what an earlier call left in its memory. */
let kernel: FilterKernel | null | undefined;
let bytes: Uint8Array;
let textBytes: Uint8Array;
let masks: Int32Array;
let encoder: InstanceType<typeof TextEncoder>;

/** The starts to filter at a time. Each stripe's run-up grows with the errors, so the stripes must too. */
export function windowSize({ limit }: Query): number {
  return WINDOW * Math.min(8, 1 + (limit >> 5));
}

/**
 * Ranges of offsets, as ascending pairs `from, to`, that hold every start of a match in the window at `at`.
 * The filters compare only the low byte of each character, which may let more through, but never less.
 */
export function filterWindow(text: Sequence, at: number, query: Query): number[] {
  const { limit } = query;
  const size = Math.min(windowSize(query), text.length - at);
  const m = query.pattern.symbols.length;
  // A text with few starts is quicker to verify than to filter.
  if (text.length - m < 200 + 12 * limit || limit > MAX_ERRORS || !start()) return [at, at + size];

  const prefix = Math.min(m, MAX_PREFIX);
  // A match shows itself within this many characters of its start.
  const reach = prefix + limit;
  for (const table of [GRAM_MARKS, PREFIX_MARKS, PAIRS])
    bytes.fill(0, table, table + ((size + reach + 31) >> 5));
  const loaded = loadWindow(text, at, Math.min(size + 2 * reach, text.length - at));
  const starts = Math.min(size, loaded);

  // Even on DNA, a word of 32 characters seldom matches by chance with 9 errors, or a further one with 12 more.
  const words = Math.min((((limit + 2) / 12) | 0) + 1, (prefix + 31) >> 5);
  // Exact pieces are the quicker filter, unless their hits take longer to verify than the other takes to run.
  const byGrams = markGrams(query, prefix, loaded, (words * starts) / (24 * (m + 32)));
  if (!byGrams) markPrefix(query, Math.min(prefix, 32 * words), starts);

  // The kernel counts characters. A place's offset is that plus the pairs before it, or a little more within a block.
  let counted = 0;
  let pairs = 0;
  const offsetOf = (place: number): number => {
    if (typeof text === 'string') while (counted < place >> 5) pairs += bytes[PAIRS + counted++];
    return at + Math.min(size, place + pairs);
  };
  const ranges: number[] = [];
  const before = byGrams ? reach : 0;
  const marks = byGrams ? GRAM_MARKS : PREFIX_MARKS;
  const blocks = bytes.subarray(marks, marks + ((starts + before + 31) >> 5));
  for (let block = -1; (block = blocks.indexOf(1, block + 1)) >= 0;) {
    const from = Math.max(0, 32 * block - before);
    // Verifying a range reads a match's length past it, so a smaller gap is not worth keeping.
    if (ranges.length > 0 && from <= ranges.at(-1)! + m + limit) ranges.pop();
    else ranges.push(from);
    ranges.push(32 * block + 32);
  }
  return ranges.map(offsetOf);
}

function start(): boolean {
  if (kernel === undefined && (kernel = startKernel<FilterKernel>(code, MEMORY) ?? null)) {
    bytes = new Uint8Array(kernel.memory.buffer);
    textBytes = bytes.subarray(TEXT);
    masks = new Int32Array(bytes.buffer, MASKS);
    encoder = new TextEncoder();
  }
  return kernel !== null;
}

/**
 * Of `limit + 1` pieces of the prefix, a match has one unchanged. Marks where one may be, unless the pieces are too
 * short to tell much, have several spellings, or hit too often. Returns whether it did.
 */
function markGrams({ pattern, limit }: Query, prefix: number, size: number, maxHits: number): boolean {
  const length = Math.min(48, (prefix / (limit + 1)) | 0);
  if (length < 9 || pattern.ignoreCase) return false;
  for (let i = 0; i < length * (limit + 1); i++) bytes[PATTERN + i] = lowByte(pattern, pattern.characters[i]);
  return kernel!.markGrams(size, limit + 1, length, Math.max(8, Math.min(16, length - 4)), maxHits) > 0;
}

function markPrefix({ pattern, limit }: Query, length: number, size: number): void {
  const rows = (length + 31) & -32;
  masks.fill(0, 0, 8 * rows);
  for (let i = 0, row = rows - 1; i < length; i++, row--)
    for (const variant of pattern.variants(pattern.characters[i]))
      masks[((row >> 5) << 8) | lowByte(pattern, variant)] |= 1 << row;
  kernel!.markPrefix(size, length, limit);
}

/** A character of the pattern as the kernel sees it in a text. UTF-8 has U+FFFD for a lone surrogate. */
function lowByte({ sequence }: Pattern, character: number): number {
  return typeof sequence === 'string' && character >> 11 === 0x1b ? 0xfd : character & 0xff;
}

/** Copies the low byte of each character in `size` units, and returns their number. */
function loadWindow(text: Sequence, at: number, size: number): number {
  if (typeof text !== 'string') {
    textBytes.set(text.subarray(at, at + size));
    return size;
  }
  // The detour through UTF-8 is several times as quick as `charCodeAt`, unless little of the text is ASCII.
  const { written } = encoder.encodeInto(text.slice(at, at + size), textBytes);
  return written > size ? kernel!.narrow(written) : size;
}
