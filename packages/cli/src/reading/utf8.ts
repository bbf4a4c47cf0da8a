// Measures of UTF-8.
import { isAscii } from 'node:buffer';
import { isContinuationByte } from '@stralg/internal/characters';

/** The line feed. */
export const LF = 0x0a;
/** The carriage return. */
export const CR = 0x0d;

/** The most bytes that one character takes. */
export const CHARACTER_BYTES = 4;

/** The same memory as a `Buffer`. */
export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** The offset at which the character that holds this byte begins. */
export function characterStart(text: Uint8Array, offset: number): number {
  const earliest = Math.max(0, offset - CHARACTER_BYTES + 1);
  while (offset > earliest && offset < text.length && isContinuationByte(text[offset])) offset--;
  return offset;
}

/** The number of bytes in the character that begins with this one. */
export const characterSize = (first: number): number => Math.clz32(~first << 24) || 1;

/** The character that begins at an offset of valid UTF-8. */
export function codePointAt(text: Uint8Array, offset: number): number {
  const size = characterSize(text[offset]);
  let codePoint = size === 1 ? text[offset] : text[offset] & (0x7f >> size);
  for (let i = 1; i < size; i++) codePoint = (codePoint << 6) | (text[offset + i] & 0x3f);
  return codePoint;
}

/** How many characters begin among these bytes. */
export function countCharacters(bytes: Uint8Array): number {
  if (isAscii(bytes)) return bytes.length;
  let count = 0;
  for (let i = 0; i < bytes.length; i++) if (!isContinuationByte(bytes[i])) count++;
  return count;
}

/** What stands in for bytes that were not valid UTF-8. */
export const REPLACEMENT = '\ufffd';

/** Whether the {@link REPLACEMENT}, which takes three bytes, begins at an offset. */
export function isReplacementAt(text: Uint8Array, offset: number): boolean {
  return (
    offset >= 0 &&
    offset < text.length &&
    text[offset] === 0xef &&
    text[offset + 1] === 0xbf &&
    text[offset + 2] === 0xbd
  );
}

/** UTF-8 without its last character, if bytes of that are still to come. */
export function wholeCharacters(bytes: Buffer): Buffer {
  for (let back = 1; back <= 3 && back <= bytes.length; back++) {
    const byte = bytes[bytes.length - back];
    if (isContinuationByte(byte)) continue;
    return characterSize(byte) > back ? bytes.subarray(0, -back) : bytes;
  }
  return bytes;
}
