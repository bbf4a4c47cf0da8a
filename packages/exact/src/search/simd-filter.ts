// The TypeScript side of kernels/filter.ts and kernels/masked-filter.ts.
import { type Kernel, startKernel, type Units } from '@stralg/core';
import { NODE_BUILD } from '@stralg/internal/node-build';
import { ownString } from '@stralg/internal/own-string';
import { copiesQuickly, copyLowBytes, copyUnits } from '@stralg/internal/string-window';
import exactCode from '../filter.wasm.js';
import maskedCode from '../masked-filter.wasm.js';
import { occursAt } from './index-of-filter.js';
import type { Sink } from './tally.js';

/** Verifying one candidate in a string takes as long as copying this many units, to verify them in an array. */
const UNITS_PER_VERIFICATION = 500;

/** A kernel exports its memory map as constants. */
type Exports = Kernel &
  Record<'WINDOW' | 'WINDOW_BYTES' | 'PATTERN' | 'PATTERN_BYTES' | 'STARTS' | 'MASKS', { value: number }> & {
    search(n: number, m: number, width: number): number;
    countByte(n: number, byte: number): number;
  };

/**
 * A running kernel, with views of its memory. One instance serves all searches. Nothing in it outlives a window, so
 * iterators can interleave.
 */
interface Filter {
  kernel: Exports;
  /** The places for the window and the pattern, as units of 1, 2 and 4 bytes. */
  windows: Units[];
  patterns: Units[];
  starts: Uint32Array;
}

let exactFilter: Filter | false | undefined;
let maskedFilter: Filter | false | undefined;

function start(code: string): Filter | false {
  const kernel = startKernel<Exports>(code, 0);
  if (!kernel) return false;
  const { buffer } = kernel.memory;
  const views = (address: number, size: number): Units[] =>
    [Uint8Array, Uint16Array, Uint32Array].map(
      (Type) => new Type(buffer, address, size / Type.BYTES_PER_ELEMENT),
    );
  return {
    kernel,
    windows: views(kernel.WINDOW.value, kernel.WINDOW_BYTES.value),
    patterns: views(kernel.PATTERN.value, kernel.PATTERN_BYTES.value),
    starts: new Uint32Array(buffer, kernel.STARTS.value),
  };
}

/** Copies an array to its place. Returns whether it fits there. */
function load(units: Units, place: Units): boolean {
  if (units.length > place.length) return false;
  place.set(units);
  return true;
}

/**
 * Copies a window into WebAssembly memory and searches it there.
 *
 * @returns `false` for dense candidates, for a pattern too long for the memory, and where there is no WebAssembly.
 */
export function simdFilter(window: Units, pattern: Units, sink: Sink): boolean {
  const filter = (exactFilter ??= start(exactCode));
  const width = window.BYTES_PER_ELEMENT;
  if (!filter || !load(pattern, filter.patterns[width >> 1]) || !load(window, filter.windows[width >> 1]))
    return false;
  const count = filter.kernel.search(window.length * width, pattern.length * width, width);
  for (let i = 0, { starts } = filter; i < count; i++) sink.add(starts[i]);
  return count >= 0;
}

/** The same for a string. The kernel compares the low bytes alone, which halves its work, and the rest is verified. */
export function stringSimdFilter(window: string, pattern: string, sink: Sink): boolean {
  const filter = (exactFilter ??= start(exactCode));
  const n = window.length;
  const m = pattern.length;
  if (!filter || n > filter.windows[1].length || m > filter.patterns[1].length) return false;
  const { kernel, starts, windows, patterns } = filter;
  copyLowBytes(pattern, 0, m, patterns[0] as Uint8Array, 0);
  let isExact =
    copyLowBytes(window, 0, n, windows[0] as Uint8Array, 0) && !/[^\0-\x7f]/.test(ownString(pattern));
  let count = kernel.search(n, m, 1);
  if (NODE_BUILD && count > n / UNITS_PER_VERIFICATION && copiesQuickly()) {
    copyUnits(pattern, 0, m, patterns[0] as Uint8Array, 0);
    copyUnits(window, 0, n, windows[0] as Uint8Array, 0);
    count = keepOccurrences(starts, count, windows[1], patterns[1], m);
    isExact = true;
  }
  for (let i = 0; i < count; i++) if (isExact || occursAt(window, pattern, starts[i])) sink.add(starts[i]);
  return count >= 0;
}

/** Keeps those of the first `count` starts at which the pattern's m units occur, and returns their number. */
function keepOccurrences(
  starts: Uint32Array,
  count: number,
  window: Units,
  pattern: Units,
  m: number,
): number {
  let kept = 0;
  for (let i = 0; i < count; i++) {
    const start = starts[i];
    let matched = 0;
    while (matched < m && window[start + matched] === pattern[matched]) matched++;
    if (matched === m) starts[kept++] = start;
  }
  return kept;
}

/**
 * Reports where the low bytes of a string equal a pattern but for the bits that are set in `masks`. The pattern must
 * have those bits set too.
 */
export function maskedSimdFilter(
  window: string,
  pattern: Uint8Array,
  masks: Uint8Array,
  sink: Sink,
): boolean {
  const filter = (maskedFilter ??= start(maskedCode));
  if (!filter || window.length > filter.windows[0].length || !load(pattern, filter.patterns[0])) return false;
  const { kernel, starts } = filter;
  new Uint8Array(kernel.memory.buffer, kernel.MASKS.value).set(masks);
  copyLowBytes(window, 0, window.length, filter.windows[0] as Uint8Array, 0);
  const count = kernel.search(window.length, pattern.length, 1);
  for (let i = 0; i < count; i++) sink.add(starts[i]);
  return count >= 0;
}

/** How often a byte occurs in a window, or -1 where there is no WebAssembly. */
export function countByte(window: Units, byte: number): number {
  exactFilter ??= start(exactCode);
  return exactFilter && load(window, exactFilter.windows[0])
    ? exactFilter.kernel.countByte(window.length, byte)
    : -1;
}
