// A window of a string as bytes, by the best means of the engine. WebAssembly cannot read a string in place.
import { bufferMethods } from './node-buffer.js';
import { NODE_BUILD } from './node-build.js';

interface Encoder {
  encodeInto?(text: string, bytes: Uint8Array): { read: number };
}
declare const TextEncoder: (new () => Encoder) | undefined;

/** A shorter window does not repay the call. */
const WORTH_ENCODING = 256;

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
  if (NODE_BUILD && copiesQuickly()) {
    bufferMethods()!.latin1Write.call(memory, text.slice(from, to), address, to - from);
    return false;
  }
  if (encodeIfAscii(text, from, memory.subarray(address, address + to - from))) return true;
  // Reading the text itself is twice as fast as reading a slice of it.
  for (let i = from, at = address; i < to; i++) memory[at++] = String.prototype.charCodeAt.call(text, i);
  return false;
}

/** A browser encodes ASCII twice as fast as a loop copies it, and anything else more slowly. */
function encodeIfAscii(text: string, from: number, bytes: Uint8Array): boolean {
  if (bytes.length < WORTH_ENCODING || typeof TextEncoder === 'undefined' || --windowsToSkip >= 0)
    return false;
  // With room for one byte per unit, only ASCII is read to its end.
  const read = (encoder ??= new TextEncoder()).encodeInto?.(
    text.slice(from, from + bytes.length),
    bytes,
  ).read;
  windowsToSkip = read === bytes.length ? 0 : PAUSE;
  return read === bytes.length;
}

/**
 * Writes each unit of `text[from..to)` as two bytes, the low one first, at an even address.
 *
 * @param widen - A kernel's quicker way to turn so many bytes at that address into units.
 */
export function copyUnits(
  text: string,
  from: number,
  to: number,
  memory: Uint8Array,
  address: number,
  widen?: (length: number) => void,
): void {
  if (NODE_BUILD && copiesQuickly()) {
    bufferMethods()!.ucs2Write.call(memory, text.slice(from, to), address, 2 * (to - from));
    return;
  }
  const units = new Uint16Array(memory.buffer, memory.byteOffset + address, to - from);
  const bytes = memory.subarray(address, address + units.length);
  if (encodeIfAscii(text, from, bytes)) return widen ? widen(bytes.length) : units.set(bytes);
  for (let i = from, at = 0; i < to; i++) units[at++] = String.prototype.charCodeAt.call(text, i);
}
