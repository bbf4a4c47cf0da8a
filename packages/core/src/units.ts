import { bufferMethods } from '@stralg/internal/node-buffer';
import { NODE_BUILD } from '@stralg/internal/node-build';
import type { Sequence, Units } from './sequence.js';

/** A zeroed array of the narrowest kind that holds values up to `maxValue`. */
export function allocateUnits(length: number, maxValue: number): Units {
  return new (maxValue < 0x100 ? Uint8Array : maxValue < 0x10000 ? Uint16Array : Uint32Array)(length);
}

/**
 * The units of a sequence as an array. A typed array is returned as it is. A string is copied in O(n), into
 * bytes if every code unit fits in one.
 */
export function toUnits(sequence: Sequence): Units {
  if (typeof sequence !== 'string') return sequence;
  const n = sequence.length;
  const bytes = new Uint8Array(n);
  let i = 0;
  for (let unit; i < n && (unit = sequence.charCodeAt(i)) < 0x100; i++) bytes[i] = unit;
  if (i === n) return bytes;
  const units = new Uint16Array(n);
  units.set(bytes.subarray(0, i));
  for (; i < n; i++) units[i] = sequence.charCodeAt(i);
  return units;
}

/** The string with these UTF-16 code units, lone surrogates included. O(n). */
export function unitsToString(units: Units): string {
  const methods = NODE_BUILD && units.length > 64 && bufferMethods();
  if (methods && units.BYTES_PER_ELEMENT < 4) {
    const bytes = new Uint8Array(units.buffer, units.byteOffset, units.byteLength);
    return (units.BYTES_PER_ELEMENT === 1 ? methods.latin1Slice : methods.ucs2Slice).call(
      bytes,
      0,
      bytes.length,
    );
  }
  const step = 0x2000; // engines limit the number of arguments
  let text = '';
  for (let i = 0; i < units.length; i += step) {
    text += String.fromCharCode.apply(null, units.subarray(i, i + step) as unknown as number[]);
  }
  return text;
}
