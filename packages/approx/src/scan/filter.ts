// Rules out most of a text before it is verified, with one of the two filters in kernels/filter.ts.
import type { Sequence } from '@stralg/core';
import code from '../filter.wasm.js';
import { cutPieces } from '../pieces.js';
import type { Query } from './query.js';
import { addRange, addRow, type Constant, type WindowExports, WindowKernel } from './window.js';

interface FilterExports extends WindowExports {
  MAX_PREFIX: Constant;
  MARKS: Constant;
  PIECES: Constant;
  MASKS: Constant;
  markGrams(size: number, pieces: number, pieceLength: number, gram: number, maxHits: number): number;
  markPrefix(size: number, length: number, errors: number, swaps: boolean): void;
}

/** The fewest starts that are filtered at a time. They fit the first-level cache, and their stripes use different sets. */
export const WINDOW = 0x7900;
/** With more errors the prefix matches nearly anywhere. */
const MAX_ERRORS = 2400;
/** Shorter pieces tell too little, and longer ones no more. */
const MIN_PIECE = 8;
const MAX_PIECE = 48;
/** A shorter gram allows a longer step through the text, but is met more often by chance. */
const MIN_GRAM = 5;
const MAX_GRAM = 16;
/** A longer step gains little. */
const GOOD_STEP = 8;

let kernel: WindowKernel<FilterExports> | null | undefined;
let maxPrefix: number;
let piecesAddress: number;
let marks: Uint8Array;
let masks: Int32Array;

function start(): boolean {
  if (kernel === undefined && (kernel = WindowKernel.start<FilterExports>(code))) {
    const { MAX_PREFIX, MARKS, PIECES, MASKS, memory } = kernel.exports;
    maxPrefix = MAX_PREFIX.value;
    piecesAddress = PIECES.value;
    marks = new Uint8Array(memory.buffer, MARKS.value);
    masks = new Int32Array(memory.buffer, MASKS.value);
  }
  return kernel !== null;
}

/** The starts to filter at a time. Each stripe's run-up grows with the errors, so the stripes must too. */
export function windowSize({ limit }: Query): number {
  return WINDOW * Math.min(8, 1 + (limit >> 5));
}

/** Ranges of offsets, as ascending pairs `from, to`, that hold every start of a match in the window `from..to`. */
export function filterWindow(text: Sequence, from: number, to: number, query: Query): number[] {
  const { limit } = query;
  const m = query.pattern.symbols.length;
  // A text with few starts is quicker to verify than to filter.
  if (text.length - m < 200 + 12 * limit || limit > MAX_ERRORS || !start()) return [from, to];

  // A prefix of the pattern has no more errors than the whole.
  const prefix = Math.min(m, maxPrefix);
  // Even on DNA, a word of 32 characters seldom matches by chance with 9 errors, or a further one with 12 more.
  const words = Math.min(Math.floor((limit + 2) / 12) + 1, Math.ceil(prefix / 32));
  // Exact pieces are the quicker filter, unless their hits take longer to verify than the other takes to run.
  const maxHits = (words * (to - from)) / (24 * (m + 32));
  return (
    filterByPieces(text, from, to, query, prefix, maxHits) ??
    filterByPrefix(text, from, to, query, Math.min(prefix, 32 * words))
  );
}

/**
 * Of `limit + 1` pieces of the prefix, a match has one unchanged, so its units are in the text as they are. Returns
 * `undefined` if the pieces are too short or hit too often.
 */
function filterByPieces(
  text: Sequence,
  from: number,
  to: number,
  query: Query,
  prefix: number,
  maxHits: number,
): number[] | undefined {
  const { pattern, limit } = query;
  if (prefix < MIN_PIECE * (limit + 1)) return undefined;
  const pieces = cutPieces(pattern, limit, prefix, (i) => pattern.places[i] === pattern.characters[i]);
  const length = pieces.reduce((least, { size }) => Math.min(least, size), MAX_PIECE);
  // Swaps and classes shorten the pieces.
  if (length < MIN_PIECE) return undefined;
  pieces.forEach(({ start }, i) =>
    kernel!.loadUnits(pattern.sequence, start, start + length, piecesAddress + i * length),
  );
  // A piece ends within this many units of its match's start: an error adds two at most, and a class one.
  const reach = pieces[limit].end + 2 * limit + (pattern.places === pattern.characters ? 0 : prefix);
  const size = Math.min(to + reach, text.length) - from;
  kernel!.loadUnits(text, from, from + size);
  marks.fill(0, 0, Math.ceil(size / 32));
  const gram = Math.max(MIN_GRAM, Math.min(MAX_GRAM, length - GOOD_STEP + 1));
  if (!kernel!.exports.markGrams(size, limit + 1, length, gram, maxHits)) return undefined;
  return markedRanges(from, to, query, size, reach);
}

/** Runs Myers' algorithm on the first `length` characters of the pattern. */
function filterByPrefix(text: Sequence, from: number, to: number, query: Query, length: number): number[] {
  const { pattern, limit } = query;
  const words = Math.ceil(length / 32);
  masks.fill(0, 0, 256 * words);
  for (let i = 0, row = 32 * words - 1; i < length; i++, row--)
    addRow(masks, 256 * (row >> 5), 1, pattern.places[i], 1 << (row & 31));

  const end = Math.min(to + 2 * (length + limit), text.length);
  const characters = kernel!.loadCharacters(text, from, end);
  const starts = Math.min(to - from, characters);
  marks.fill(0, 0, Math.ceil(starts / 32));
  kernel!.exports.markPrefix(starts, length, limit, pattern.metric === 'damerau');
  const blockOffsets = characters < end - from ? kernel!.blockOffsets(characters) : undefined;
  return markedRanges(from, to, query, starts, 0, blockOffsets);
}

/** The marked blocks among the first `size` bytes of the window, each with the `reach` units before it. */
function markedRanges(
  from: number,
  to: number,
  query: Query,
  size: number,
  reach: number,
  blockOffsets?: number[],
): number[] {
  const offsetOf = (block: number): number => from + (blockOffsets ? blockOffsets[block] : 32 * block);
  const ranges: number[] = [];
  const blocks = marks.subarray(0, Math.ceil(size / 32));
  for (let block = blocks.indexOf(1); block >= 0; block = blocks.indexOf(1, block + 1)) {
    const first = Math.max(from, offsetOf(block) - reach);
    if (first < to) addRange(ranges, first, Math.min(to, offsetOf(block + 1)), query);
  }
  return ranges;
}
