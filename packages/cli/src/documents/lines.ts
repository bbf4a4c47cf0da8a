// Plain text as the searches take it: whole characters of valid UTF-8, with LF line ends.
import { isUtf8 } from 'node:buffer';
import type { Chunks } from '../reading/peek.js';
import { CR, LF, wholeCharacters } from '../reading/utf8.js';

/** Turns each CRLF into LF, in place. */
function dropReturns(bytes: Buffer): Buffer {
  let length = bytes.indexOf(CR);
  if (length < 0) return bytes;
  for (let i = length; i < bytes.length; i++) {
    if (bytes[i] !== CR || bytes[i + 1] !== LF) bytes[length++] = bytes[i];
  }
  return bytes.subarray(0, length);
}

function repair(bytes: Buffer, onMalformed: () => void): Buffer {
  if (isUtf8(bytes)) return bytes;
  onMalformed();
  return Buffer.from(bytes.toString());
}

/** The lines of a stream. Bytes that are not valid UTF-8 become U+FFFD, and are announced before they come. */
export async function* plainLines(chunks: Chunks, onMalformed: () => void): AsyncGenerator<Buffer> {
  // The start of a character or of a CRLF that the next chunk completes.
  let held = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    const whole = bytes.at(-1) === CR ? bytes.subarray(0, -1) : wholeCharacters(bytes);
    held = Buffer.from(bytes.subarray(whole.length));
    yield repair(dropReturns(whole), onMalformed);
  }
  if (held.length > 0 && held[0] !== CR) yield repair(held, onMalformed);
}

/** The same for a whole text, which may be changed in place. */
export function plainText(text: Buffer, onMalformed: () => void): Buffer {
  return repair(dropReturns(text[text.length - 1] === CR ? text.subarray(0, -1) : text), onMalformed);
}
