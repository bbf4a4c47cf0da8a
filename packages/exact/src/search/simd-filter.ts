import { type Kernel, type Sequence, startKernel, type Units } from '@stralg/core';
import code from '../filter.wasm.js';
import { FIRST_START, MEMORY, PATTERN, PATTERN_BYTES, WINDOW_BYTES } from './layout.js';
import { skipFilter } from './skip-filter.js';
import type { Tally } from './tally.js';
import { HIT_COST_IN_SIMD, SKIP_BEATS_KERNEL } from './thresholds.js';

declare const TextEncoder: new () => { encodeInto(text: string, bytes: Units): { read: number } };

interface FilterKernel extends Kernel {
  search(n: number, m: number, width: number): number;
}

/**
 * One instance serves all searches, or `false` if none can start. Nothing in it outlives a call, so iterators
 * can interleave.
 */
let kernel: FilterKernel | false | undefined;

/** Its memory as units of 1, 2 and 4 bytes. */
let views: Units[];
let encoder: InstanceType<typeof TextEncoder>;

function start(): FilterKernel | false {
  const started = startKernel<FilterKernel>(code, MEMORY);
  if (!started) return false;
  views = [Uint8Array, Uint16Array, Uint32Array].map((Type) => new Type(started.memory.buffer));
  encoder = new TextEncoder();
  return started;
}

/** Encoding is the one fast way out of a string. Says whether it was ASCII, which alone keeps its offsets. */
function encode(text: string, bytes: Units): boolean {
  return encoder.encodeInto(text, bytes).read === text.length;
}

/**
 * Copies a window into WebAssembly memory and searches it there. It passes on strings that are not ASCII, on
 * dense candidates, on a pattern too long for its memory, and where there is no WebAssembly.
 */
export function simdFilter(window: Sequence, pattern: Sequence, tally: Tally): boolean {
  kernel ??= start();
  const width = typeof window === 'string' ? 1 : window.BYTES_PER_ELEMENT;
  const n = window.length * width;
  const m = pattern.length * width;
  if (!kernel || n > WINDOW_BYTES || m > PATTERN_BYTES) return false;
  if (typeof window === 'string') {
    // There is room for one byte per unit, so only ASCII is read to its end.
    const windowBytes = views[0].subarray(0, n);
    const patternBytes = views[0].subarray(PATTERN, PATTERN + m);
    if (!encode(pattern as string, patternBytes) || !encode(window, windowBytes)) return false;
    // An array has had its turn at skipping before the copy.
    if (m >= SKIP_BEATS_KERNEL && skipFilter(windowBytes, patternBytes, tally, HIT_COST_IN_SIMD)) return true;
  } else {
    views[width >> 1].set(window);
    views[width >> 1].set(pattern as Units, PATTERN / width);
  }

  const count = kernel.search(n, m, width);
  for (let i = 0, words = views[2]; i < count; i++) tally.add(words[FIRST_START + i]);
  return count >= 0;
}
