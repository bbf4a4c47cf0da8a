// A window of a string as bytes, by the best means of the engine. WebAssembly cannot read a string in place.
import { bufferMethods } from './node-buffer.js';
import { NODE_BUILD } from './node-build.js';

/** Whether the engine copies any string at the speed of memory. Otherwise a copy costs more than an `indexOf`. */
export function copiesQuickly(): boolean {
  return NODE_BUILD && bufferMethods() !== undefined;
}

/** Writes the low byte of each unit of `text[from..to)` at an address, so offsets stay as they are. */
export function copyLowBytes(
  text: string,
  from: number,
  to: number,
  memory: Uint8Array,
  address: number,
): void {
  const window = text.slice(from, to);
  if (NODE_BUILD && copiesQuickly()) bufferMethods()!.latin1Write.call(memory, window, address, to - from);
  else copyByLoop(window, memory.subarray(address, address + to - from));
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
