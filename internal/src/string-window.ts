// A window of a string as bytes, by the best means of the engine. WebAssembly cannot read a string in place.
import { bufferMethods } from './node-buffer.js';
import { NODE_BUILD } from './node-build.js';

interface Encoder {
  encodeInto?(text: string, bytes: Uint8Array): { read: number };
}
declare const TextEncoder: (new () => Encoder) | undefined;

/** After a window that proved not to be ASCII, this many go without the attempt to encode them. */
const PAUSE = 16;

let encoder: Encoder | undefined;
let windowsToSkip = 0;

/** Whether the engine copies any string at the speed of memory. Otherwise a copy costs more than an `indexOf`. */
export function copiesQuickly(): boolean {
  return NODE_BUILD && bufferMethods() !== undefined;
}

/**
 * Writes the low byte of each unit of `text[from..to)` at an address, so offsets stay as they are.
 *
 * @returns Whether it happens to know that the window is ASCII, so that the bytes say all.
 */
export function copyLowBytes(
  text: string,
  from: number,
  to: number,
  memory: Uint8Array,
  address: number,
): boolean {
  const window = text.slice(from, to);
  if (NODE_BUILD && copiesQuickly()) {
    bufferMethods()!.latin1Write.call(memory, window, address, to - from);
    return false;
  }
  // A browser encodes ASCII three times as fast as a loop copies it, and anything else more slowly.
  const bytes = memory.subarray(address, address + to - from);
  if (bytes.length > 256 && typeof TextEncoder !== 'undefined' && --windowsToSkip < 0) {
    // With room for one byte per unit, only ASCII is read to its end.
    if ((encoder ??= new TextEncoder()).encodeInto?.(window, bytes).read === bytes.length) return true;
    windowsToSkip = PAUSE;
  }
  copyByLoop(window, bytes);
  return false;
}

/** Writes each unit of `text[from..to)` as two bytes, the low one first, at an even address. */
export function copyUnits(text: string, from: number, to: number, memory: Uint8Array, address: number): void {
  const window = text.slice(from, to);
  if (NODE_BUILD && copiesQuickly())
    bufferMethods()!.ucs2Write.call(memory, window, address, 2 * (to - from));
  else copyByLoop(window, new Uint16Array(memory.buffer, memory.byteOffset + address, to - from));
}

function copyByLoop(window: string, units: Uint8Array | Uint16Array): void {
  for (let i = 0; i < units.length; i++) units[i] = window.charCodeAt(i);
}
