// Counting lines, evening out case and finding what is not ASCII, in kernels/chunks.ts. Files are read straight into
// its memory, which spares a copy. Without WebAssembly, loops give the same answers.
import { type Kernel, startKernel } from '@stralg/core';
import code from '../chunks.wasm.js';
import { LF } from './utf8.js';

/** The usual size of a chunk, and the most that is read from a file at first: its start may be all that is needed. */
export const CHUNK_SIZE = 1 << 18;

/** The most that is read later. Passing a chunk through the layers takes about as long as scanning a usual one. */
export const LONGEST_CHUNK = 1 << 21;

/** The most bytes that the kernel copies at a time. */
export const BLOCK_SIZE = 1 << 16;

// The memory holds a chunk at address 0, then a block with room for the kernel's last step, and then a list of offsets.
const BLOCK = LONGEST_CHUNK;
const OFFSETS = BLOCK + BLOCK_SIZE + 64;
const MEMORY_SIZE = OFFSETS + Uint16Array.BYTES_PER_ELEMENT * BLOCK_SIZE;

/** In UTF-8, a character beyond ASCII begins with this byte or a higher one. */
const FIRST_LEAD_BYTE = 0xc0;

/** The bit in which A to Z differ from a to z. */
const CASE_BIT = 0x20;

interface ChunkKernel extends Kernel {
  countLineFeeds(start: number, end: number): number;
  copySettingBits(source: number, target: number, length: number, bits: number): void;
  listAtLeast(start: number, length: number, least: number, list: number): number;
}

const kernel = startKernel<ChunkKernel>(code, MEMORY_SIZE);
const memory = Buffer.from(kernel?.memory.buffer ?? new ArrayBuffer(MEMORY_SIZE));

/** The buffer whose bytes the kernel reads where they lie. */
export const kernelChunk: Buffer = memory.subarray(0, LONGEST_CHUNK);

/** The address of a block, which is copied into the memory unless it is there. */
function addressOf(block: Uint8Array): number {
  if (block.buffer === memory.buffer) return block.byteOffset;
  memory.set(block, BLOCK);
  return BLOCK;
}

/** The number of line feeds in some bytes. */
export function countLineFeeds(bytes: Uint8Array): number {
  let count = 0;
  if (!kernel) {
    for (let i = 0; i < bytes.length; i++) if (bytes[i] === LF) count++;
    return count;
  }
  for (let from = 0; from < bytes.length; from += BLOCK_SIZE) {
    const block = bytes.subarray(from, from + BLOCK_SIZE);
    const start = addressOf(block);
    count += kernel.countLineFeeds(start, start + block.length);
  }
  return count;
}

/**
 * A copy of a block with A to Z in lower case, valid until the next call into this module. Other bytes that differ
 * in that one bit become equal too, such as `[` and `{`, so what is found in the copy is only a candidate.
 */
export function inOneCase(block: Uint8Array): Uint8Array {
  if (!kernel) return Uint8Array.from(block, (byte) => byte | CASE_BIT);
  kernel.copySettingBits(addressOf(block), BLOCK, block.length, CASE_BIT);
  return memory.subarray(BLOCK, BLOCK + block.length);
}

/** Where the characters beyond ASCII begin in a block of UTF-8, valid until the next call of this function. */
export function startsBeyondAscii(block: Uint8Array): Uint16Array {
  const offsets = new Uint16Array(memory.buffer, OFFSETS, BLOCK_SIZE);
  let count = 0;
  if (kernel) count = kernel.listAtLeast(addressOf(block), block.length, FIRST_LEAD_BYTE, OFFSETS);
  else for (let i = 0; i < block.length; i++) if (block[i] >= FIRST_LEAD_BYTE) offsets[count++] = i;
  return offsets.subarray(0, count);
}
