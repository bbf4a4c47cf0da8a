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
  const units = /[\u0100-\uffff]/.test(sequence) ? new Uint16Array(n) : new Uint8Array(n);
  for (let i = 0; i < n; i++) units[i] = sequence.charCodeAt(i);
  return units;
}

/** The string with these UTF-16 code units, lone surrogates included. O(n). */
export function unitsToString(units: Units): string {
  const step = 0x2000; // engines limit the number of arguments
  let text = '';
  for (let i = 0; i < units.length; i += step) {
    text += String.fromCharCode.apply(null, units.subarray(i, i + step) as unknown as number[]);
  }
  return text;
}
