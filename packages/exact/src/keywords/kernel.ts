import { type Kernel, type Sequence, startKernel } from '@stralg/core';
import code from '../keywords.wasm.js';

/** The most units that the kernel takes at a time. */
export const WINDOW = 0x4000;

// The kernel's memory, as kernels/keywords.ts lays it out. The prefilter's table comes first.
const TEXT = 0x10000;
const OFFSETS = 0x18000;
const KEYS = 0x20000;
const CODES = 0x30800;
const CACHE = 0x50000;

declare const TextEncoder: new () => { encodeInto(text: string, bytes: Uint8Array): { read: number } };

interface Exports extends Kernel {
  filter(limit: number): number;
  widen(length: number): void;
  walk(length: number): number;
}

/** The kernel's functions, and views of its memory, which never grows. */
export interface KeywordKernel extends Exports {
  table: Uint8Array;
  /** The window, for `filter` and `widen`. */
  bytes: Uint8Array;
  /** The window, for `walk`. */
  keys: Int32Array;
  /** What either function found. */
  offsets: Uint16Array;
  codes: Int32Array;
  cache: Int32Array;
  /** What `walk` calls for a step that is not in the cache. */
  resolve?: (code: number, offset: number) => number;
}

let kernel: KeywordKernel | false | undefined;

function start(): KeywordKernel | false {
  const resolve = (code: number, offset: number): number => (kernel as KeywordKernel).resolve!(code, offset);
  const exports = startKernel<Exports>(code, 0, { keywords: { resolve } });
  if (!exports) return false;
  const { buffer } = exports.memory;
  return {
    ...exports,
    table: new Uint8Array(buffer),
    bytes: new Uint8Array(buffer, TEXT),
    keys: new Int32Array(buffer, KEYS),
    offsets: new Uint16Array(buffer, OFFSETS),
    codes: new Int32Array(buffer, CODES),
    cache: new Int32Array(buffer, CACHE),
  };
}

/** The one instance, of 1.3 MB, that serves all automata, or `false` without WebAssembly. */
export function sharedKernel(): KeywordKernel | false {
  return (kernel ??= start());
}

/** Copies a window into `bytes` if the engine has a fast way to, and tells whether it did: ASCII, or bytes. */
export function copyBytes(bytes: Uint8Array, text: Sequence, from: number, to: number): boolean {
  const length = to - from;
  if (typeof text === 'string') {
    return new TextEncoder().encodeInto(text.slice(from, to), bytes.subarray(0, length)).read === length;
  }
  if (text.BYTES_PER_ELEMENT > 1) return false;
  bytes.set(text.subarray(from, to));
  return true;
}
