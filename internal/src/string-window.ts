// A window of a string as bytes, by the best means of the engine. WebAssembly cannot read a string in place.
import { NODE_BUILD } from './node-build.js';

type Write = (this: Uint8Array, text: string, offset: number, length: number) => number;
declare const Buffer: { prototype: { latin1Write?: Write; ucs2Write?: Write } } | undefined;

/** Whether the engine copies any string at the speed of memory. Otherwise a copy costs more than an `indexOf`. */
export function copiesQuickly(): boolean {
  return NODE_BUILD && typeof Buffer !== 'undefined' && 'latin1Write' in Buffer.prototype;
}

/** Writes the low byte of each unit of `text[from..to)` at an address, so offsets stay as they are. */
export function copyLowBytes(
  text: string,
  from: number,
  to: number,
  memory: Uint8Array,
  address: number,
): void {
  if (NODE_BUILD && copiesQuickly()) {
    Buffer!.prototype.latin1Write!.call(memory, text.slice(from, to), address, to - from);
    return;
  }
  for (let i = from, shift = address - from; i < to; i++) memory[i + shift] = text.charCodeAt(i);
}

/** Writes each unit of `text[from..to)` as two bytes, the low one first, at an even address. */
export function copyUnits(text: string, from: number, to: number, memory: Uint8Array, address: number): void {
  if (NODE_BUILD && copiesQuickly()) {
    Buffer!.prototype.ucs2Write!.call(memory, text.slice(from, to), address, 2 * (to - from));
    return;
  }
  const units = new Uint16Array(memory.buffer, memory.byteOffset + address, to - from);
  for (let i = from; i < to; i++) units[i - from] = text.charCodeAt(i);
}
