import { type Kernel, startKernel, type Units } from '@stralg/core';
import code from '../filter.wasm.js';
import { FIRST_START, MEMORY, PATTERN, PATTERN_BYTES, WINDOW_BYTES } from './layout.js';
import type { Tally } from './tally.js';

declare const TextEncoder: new () => { encodeInto(text: string, bytes: Units): { read: number } };

interface FilterKernel extends Kernel {
  search(n: number, m: number, width: number): number;
}

/**
 * One instance serves all searches, or `false` if none can start. Nothing in it outlives a window, so iterators
 * can interleave.
 */
let kernel: FilterKernel | false | undefined;

/** Its memory as units of 1, 2 and 4 bytes. */
let views: Units[];

function start(): FilterKernel | false {
  const started = startKernel<FilterKernel>(code, MEMORY);
  if (!started) return false;
  views = [Uint8Array, Uint16Array, Uint32Array].map((Type) => new Type(started.memory.buffer));
  return started;
}

/**
 * A string as bytes, valid until the next window. With the address that the kernel has for a window or a pattern,
 * they need no second copy. Returns `false` if the string is not ASCII, and where there is no WebAssembly.
 */
export function asciiBytes(text: string, address: number): Units | false {
  kernel ??= start();
  if (!kernel) return false;
  // Encoding is the one fast way out of a string. With room for one byte per unit, only ASCII is read to its end.
  const bytes = views[0].subarray(address, address + text.length);
  return new TextEncoder().encodeInto(text, bytes).read === text.length && bytes;
}

/**
 * Copies a window into WebAssembly memory and searches it there. It passes on dense candidates, on a pattern too
 * long for its memory, and where there is no WebAssembly.
 */
export function simdFilter(window: Units, pattern: Units, tally: Tally): boolean {
  const width = window.BYTES_PER_ELEMENT;
  const n = window.length * width;
  const m = pattern.length * width;
  kernel ??= start();
  if (!kernel || n > WINDOW_BYTES || m > PATTERN_BYTES) return false;
  views[width >> 1].set(window);
  views[width >> 1].set(pattern, PATTERN / width);

  const count = kernel.search(n, m, width);
  for (let i = 0, words = views[2]; i < count; i++) tally.add(words[FIRST_START + i]);
  return count >= 0;
}
