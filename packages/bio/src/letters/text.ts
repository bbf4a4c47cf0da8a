// Sequences and names are given as strings or as bytes, and are bytes within the package.
import { unitsToString, utf8 } from '@stralg/core';

declare const TextDecoder:
  (new (label: string, options: object) => { decode(bytes: Uint8Array): string }) | undefined;

/**
 * The bytes of an argument. Those of a string are its UTF-8.
 *
 * @param role - What the error calls the value.
 * @throws TypeError if it is neither a string nor a `Uint8Array`.
 */
export function bytesOf(value: string | Uint8Array, role: string): Uint8Array {
  if (value instanceof Uint8Array) return value;
  if (typeof value === 'string') return utf8(value);
  // The tag also knows an array from another realm.
  const type = {}.toString.call(value).slice(8, -1);
  if (type === 'Uint8Array') return value;
  throw new TypeError(`The ${role} must be a string or a Uint8Array, not ${type}`);
}

/** The text of UTF-8, with U+FFFD for bytes that are not valid. */
export function textOf(bytes: Uint8Array): string {
  return unitsToString(bytes).replace(/[\x80-\xff]+/g, (run) => {
    if (typeof TextDecoder !== 'undefined')
      return new TextDecoder('utf-8', { ignoreBOM: true }).decode(
        Uint8Array.from(run, (byte) => byte.charCodeAt(0)),
      );
    try {
      return decodeURIComponent(escape(run));
    } catch {
      return '\ufffd';
    }
  });
}
