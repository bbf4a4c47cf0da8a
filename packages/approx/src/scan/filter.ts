import { type Kernel, type Sequence, startKernel } from '@stralg/core';
import code from '../filter.wasm.js';
import type { Query } from './query.js';

interface FilterKernel extends Kernel {
  markGrams(size: number, pieces: number, pieceLength: number, gram: number, step: number): number;
  markPiece(size: number, pieceLength: number, errors: number): void;
}

declare const TextEncoder: new () => {
  encodeInto(text: string, bytes: Uint8Array): { read: number; written: number };
};

// The kernel's memory, as kernels/filter.ts lays it out.
const GRAM_MARKS = 0;
const PIECE_MARKS = 0x400;
const MASKS = 0x800;
const TEXT = 0x5000;
const PATTERN = 0xd000;
const MEMORY = 0x20000;
const LOOKAHEAD = 64;

/** The units that are filtered at a time. They fit the first-level cache, and their stripes use different sets of it. */
export const WINDOW = 0x7c00;
/** Fewer units than this are quicker to verify than to filter. */
const MIN_TEXT = 400;

/** One instance serves all searches: no call depends on what the one before left in its memory. */
let kernel: FilterKernel | null | undefined;
let bytes: Uint8Array;
let masks: Int32Array;
let encoder: InstanceType<typeof TextEncoder>;
/** Whether the last string window was ASCII, so that the next probably is. */
let ascii = true;

/**
 * Filters one window of the text per call, until it returns `undefined`. The ranges of offsets that it returns,
 * as ascending pairs `from, to`, together hold the start of every match. One may reach back into the one before.
 */
export function filterText(text: Sequence, query: Query): () => number[] | undefined {
  const m = query.pattern.symbols.length;
  let next = 0;
  let lastMarks = 0;
  let lastLimit = 0;
  return () => {
    const at = next;
    const { limit } = query;
    const size = Math.min(WINDOW, text.length - at);
    const reach = m + limit;
    if (size <= 0 || m === 0) return undefined;
    next += WINDOW;
    if (text.length < MIN_TEXT + reach || !start()) return [at, at + size];

    bytes.fill(0, GRAM_MARKS, MASKS);
    loadWindow(text, at);
    const marks = markPieces(query, size);
    // Where two windows cut the pattern differently, each could leave a match across their border to the other.
    if (at > 0 && (marks !== lastMarks || limit !== lastLimit)) bytes[marks] = 1;
    lastMarks = marks;
    lastLimit = limit;

    const ranges: number[] = [];
    const blocks = bytes.subarray(marks, marks + ((size + 31) >> 5));
    for (let block = -1; (block = blocks.indexOf(1, block + 1)) >= 0;) {
      const from = at + 32 * block - reach;
      // Verifying a range reads `reach` characters past it, so a smaller gap is not worth keeping.
      if (ranges.length > 0 && from - reach <= ranges.at(-1)!) ranges.pop();
      else ranges.push(from);
      ranges.push(at + Math.min(size, 32 * block + 32));
    }
    return ranges;
  };
}

function start(): boolean {
  if (kernel === undefined && (kernel = startKernel<FilterKernel>(code, MEMORY) ?? null)) {
    bytes = new Uint8Array(kernel.memory.buffer);
    masks = new Int32Array(bytes.buffer, MASKS, 0x100);
    encoder = new TextEncoder();
  }
  return kernel !== null;
}

/**
 * However a pattern is cut into p pieces, a match with k errors has one with at most k / p. This marks the blocks
 * where such a piece may be, comparing only the low byte of each unit, and returns the address of the marks.
 */
function markPieces({ pattern, limit }: Query, size: number): number {
  const { characters, ignoreCase } = pattern;
  // A prefix of the pattern has no more errors than the whole.
  const m = Math.min(characters.length, MEMORY - PATTERN);
  // 32 characters with 7 errors hardly ever occur by chance.
  const pieces = Math.min((limit >> 3) + 1, Math.round(m / 32) || 1);
  // Exact pieces are the quicker filter, unless their hits take longer to verify than the other takes to run.
  if (!ignoreCase && 16 * m * markExactPieces(characters, m, limit, size) <= pieces * WINDOW)
    return GRAM_MARKS;

  const length = Math.min(32, (m / pieces) | 0);
  for (let piece = 0; piece < pieces; piece++) {
    masks.fill(0);
    for (let i = 0; i < length; i++)
      for (const variant of pattern.variants(characters[piece * length + i]))
        masks[variant & 0xff] |= 1 << (31 - i);
    kernel!.markPiece(size, length, (limit / pieces) | 0);
  }
  return PIECE_MARKS;
}

/** Marks where one of `limit + 1` pieces may occur unchanged, and counts these places. Short pieces are useless. */
function markExactPieces(characters: number[], m: number, limit: number, size: number): number {
  const length = Math.min(48, (m / (limit + 1)) | 0);
  if (length < 9) return Infinity;
  for (let i = 0; i < length * (limit + 1); i++) bytes[PATTERN + i] = characters[i];
  const gram = Math.max(8, Math.min(16, length - 5));
  return kernel!.markGrams(size, limit + 1, length, gram, length - gram + 1);
}

/** Copies the low byte of each unit. A surrogate pair would count as two characters, so its block is marked. */
function loadWindow(text: Sequence, at: number): void {
  const end = Math.min(text.length, at + WINDOW + LOOKAHEAD);
  if (typeof text !== 'string') return bytes.set(text.subarray(at, end), TEXT);
  const size = end - at;
  if (ascii && encoder.encodeInto(text.slice(at, end), bytes.subarray(TEXT, TEXT + size)).read === size)
    return;
  const memory = bytes;
  let bits = 0;
  for (let i = 0; i < size; i++) {
    const unit = text.charCodeAt(at + i);
    memory[TEXT + i] = unit;
    bits |= unit;
    if (unit >> 10 === 0x36) memory[GRAM_MARKS + (i >> 5)] = memory[PIECE_MARKS + (i >> 5)] = 1;
  }
  ascii = bits < 0x80;
}
