// Measures of valid UTF-8.
import { isAscii } from 'node:buffer';
import { isContinuation } from '../io/encoding.js';

/** The most bytes that one character takes. */
export const CHARACTER_BYTES = 4;

/** The same memory as a `Buffer`. */
export const asBuffer = (bytes: Uint8Array): Buffer =>
  Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** The offset at which the character that holds this byte begins. */
export function characterStart(text: Uint8Array, offset: number): number {
  const earliest = Math.max(0, offset - CHARACTER_BYTES + 1);
  while (offset > earliest && offset < text.length && isContinuation(text[offset])) offset--;
  return offset;
}

/** How many characters begin among these bytes. */
export function countCharacters(bytes: Uint8Array): number {
  if (isAscii(bytes)) return bytes.length;
  let count = 0;
  for (let i = 0; i < bytes.length; i++) if (!isContinuation(bytes[i])) count++;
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
