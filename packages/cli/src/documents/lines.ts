// Plain text as the searches take it: whole characters of valid UTF-8, with LF line ends.
import { isAscii, isUtf8 } from 'node:buffer';
import { CHUNK_SIZE } from '../reading/kernel.js';
import type { Chunks } from '../reading/peek.js';
import { CR, LF, wholeCharacters } from '../reading/utf8.js';

/** What has been met in a text so far. It is noted before the bytes in question are handed on. */
export interface Findings {
  /** Bytes that are not valid UTF-8. They appear as U+FFFD. */
  malformed: boolean;
  /** Nothing but ASCII. */
  isAscii: boolean;
}

/** Shortens a chunk of plain text in place, before it is checked, by what its reader has no use for. */
export type Skim = (chunk: Buffer) => Buffer;

const NOTHING = Buffer.alloc(0);

/** Turns each CRLF into LF, in place. */
function dropReturns(bytes: Buffer): Buffer {
  let length = bytes.indexOf(CR);
  if (length < 0) return bytes;
  for (let i = length; i < bytes.length; i++) {
    if (bytes[i] !== CR || bytes[i + 1] !== LF) bytes[length++] = bytes[i];
  }
  return bytes.subarray(0, length);
}

function repair(bytes: Buffer, findings: Findings): Buffer {
  findings.isAscii &&= isAscii(bytes);
  if (findings.isAscii || isUtf8(bytes)) return bytes;
  findings.malformed = true;
  return Buffer.from(bytes.toString());
}

/** The lines of a stream. */
export async function* plainLines(chunks: Chunks, findings: Findings, skim?: Skim): AsyncGenerator<Buffer> {
  // The start of a character or of a CRLF that the next chunk completes.
  let held = NOTHING;
  for await (const raw of chunks) {
    const chunk = skim?.(raw) ?? raw;
    // Where matches are dense, a search of more at a time is slower, as they outlive a garbage collection.
    for (let from = 0; from < chunk.length; from += CHUNK_SIZE) {
      const part = chunk.subarray(from, from + CHUNK_SIZE);
      const bytes = held.length > 0 ? Buffer.concat([held, part]) : part;
      const whole = bytes.at(-1) === CR ? bytes.subarray(0, -1) : wholeCharacters(bytes);
      held = whole === bytes ? NOTHING : Buffer.from(bytes.subarray(whole.length));
      yield repair(dropReturns(whole), findings);
    }
  }
  if (held.length > 0 && held[0] !== CR) yield repair(held, findings);
}

/** The same for a whole text, which may be changed in place. */
export function plainText(text: Buffer, findings: Findings): Buffer {
  return repair(dropReturns(text[text.length - 1] === CR ? text.subarray(0, -1) : text), findings);
}
