// Puts a window of the text into a kernel's memory. The kernels compare only the low byte of each character, which
// may let more through, but never less.
import { type Kernel, type Sequence, startKernel } from '@stralg/core';
import { copyLowBytes, copyUnits } from '@stralg/internal/string-window';
import type { Place } from '../places.js';
import type { Query } from './query.js';

/** What kernels/lib/window.ts adds to a kernel's exports. */
export interface WindowExports extends Kernel {
  MAX_UNITS: Constant;
  PAIRS: Constant;
  TEXT: Constant;
  narrow(size: number): number;
}

/** An address or a size that a kernel exports. */
export interface Constant {
  value: number;
}

/** A running kernel. One serves all searches: no answer depends on what an earlier call left in its memory. */
export class WindowKernel<Exports extends WindowExports> {
  readonly bytes: Uint8Array;
  readonly #maxUnits: number;
  readonly #pairs: number;
  readonly #text: number;

  /** Returns `null` where WebAssembly cannot run. */
  static start<Exports extends WindowExports>(code: string): WindowKernel<Exports> | null {
    const exports = startKernel<Exports>(code, 0);
    return exports ? new WindowKernel(exports) : null;
  }

  private constructor(readonly exports: Exports) {
    this.bytes = new Uint8Array(exports.memory.buffer);
    this.#maxUnits = exports.MAX_UNITS.value;
    this.#pairs = exports.PAIRS.value;
    this.#text = exports.TEXT.value;
  }

  /** Copies the low byte of each unit of `sequence[from..to)`, by default into the window. */
  loadUnits(sequence: Sequence, from: number, to: number, address = this.#text): void {
    this.#assertFits(to - from);
    if (typeof sequence === 'string') copyLowBytes(sequence, from, to, this.bytes, address);
    else this.bytes.set(sequence.subarray(from, to), address);
  }

  /** Fills the window with the low byte of each character of `text[from..to)`, and returns their number. */
  loadCharacters(text: Sequence, from: number, to: number): number {
    if (typeof text !== 'string') {
      this.loadUnits(text, from, to);
      return to - from;
    }
    this.#assertFits(to - from);
    copyUnits(text, from, to, this.bytes, this.#text);
    return this.exports.narrow(to - from);
  }

  /** By block of 32 characters, the units before it in a string that `loadCharacters` found so many characters in. */
  blockOffsets(characters: number): number[] {
    const offsets = [0];
    for (let block = 0; 32 * block < characters; block++)
      offsets.push(offsets[block] + 32 + this.bytes[this.#pairs + block]);
    return offsets;
  }

  #assertFits(units: number): void {
    if (units > this.#maxUnits) throw new Error(`A window of ${units} units does not fit the kernel`);
  }
}

/** Sets a row's bit in the mask of each low byte that its place matches. The 256 masks lie `stride` apart. */
export function addRow(
  masks: Int32Array | Uint16Array,
  first: number,
  stride: number,
  place: Place,
  bit: number,
): void {
  if (typeof place === 'number') masks[first + stride * (place & 0xff)] |= bit;
  else if (place === true) for (let byte = 0; byte < 256; byte++) masks[first + stride * byte] |= bit;
  else for (const member of place) masks[first + stride * (member & 0xff)] |= bit;
}

/** Adds a range to ascending pairs `from, to`. Verifying reads a match's length past one, so a smaller gap is closed. */
export function addRange(ranges: number[], from: number, to: number, { pattern, limit }: Query): void {
  const last = ranges.length - 1;
  if (last > 0 && from <= ranges[last] + pattern.symbols.length + limit) ranges[last] = to;
  else ranges.push(from, to);
}
