import { type Kernel, type Sequence, startKernel } from '@stralg/core';
import code from '../filter.wasm.js';
import { MEMORY, PATTERN, PATTERN_BYTES, STARTS, WINDOW, WINDOW_BYTES } from './layout.js';
import type { Tally } from './tally.js';

declare const TextEncoder: new () => { encodeInto(text: string, bytes: Uint8Array): { written: number } };

interface FilterKernel extends Kernel {
  search(n: number, m: number, width: number): number;
}

/** Copies a sequence into the kernel's memory, and says whether its offsets are the same there. */
type Copy = (sequence: Sequence, width: number) => boolean;

/**
 * One instance serves all searches, or `null` if none can start. Nothing in it outlives a call, so iterators
 * can interleave.
 */
let kernel: FilterKernel | null | undefined;

// Views of its memory, made once.
let starts: Int32Array;
let copyPattern: Copy;
let copyWindow: Copy;

function start(): FilterKernel | null {
  const started = startKernel<FilterKernel>(code, MEMORY);
  if (!started) return null;
  const { buffer } = started.memory;
  const encoder = new TextEncoder();
  const copyTo = (address: number): Copy => {
    const bytes = new Uint8Array(buffer, address);
    const views = [bytes, new Uint16Array(buffer, address), new Uint32Array(buffer, address)];
    return (sequence, width) => {
      // Encoding is the one fast way out of a string. Only ASCII comes out as one byte per unit.
      if (typeof sequence === 'string')
        return encoder.encodeInto(sequence, bytes).written === sequence.length;
      views[width >> 1].set(sequence);
      return true;
    };
  };
  starts = new Int32Array(buffer, STARTS);
  copyPattern = copyTo(PATTERN);
  copyWindow = copyTo(WINDOW);
  return started;
}

/**
 * Copies a window into WebAssembly memory and searches it there. It passes on strings that are not ASCII, on
 * dense candidates, on a pattern too long for its memory, and where there is no WebAssembly.
 */
export function simdFilter(window: Sequence, pattern: Sequence, tally: Tally): boolean {
  if (kernel === undefined) kernel = start();
  const width = typeof window === 'string' ? 1 : window.BYTES_PER_ELEMENT;
  const n = window.length * width;
  const m = pattern.length * width;
  if (!kernel || n > WINDOW_BYTES || m > PATTERN_BYTES) return false;
  if (!copyPattern(pattern, width) || !copyWindow(window, width)) return false;

  const count = kernel.search(n, m, width);
  for (let i = 0; i < count; i++) tally.add(starts[i]);
  return count >= 0;
}
