import type { Vector } from '@stralg/core';
import { asBuffer, CR, LF } from '../reading/utf8.js';
import { CommandError } from '../system/errors.js';

/** The longest header line, in bytes. It bounds the memory that a file without line ends can take. */
export const MAX_HEADER_LENGTH = 1 << 24;

const BYTE_ORDER_MARK = Buffer.from('\ufeff');

/** With this, DOS marks the end of a file. */
const CTRL_Z = 0x1a;

/** The length of what may stand between two files that were joined end to end, at an offset, or 0. */
function seamAt(bytes: Buffer, at: number): number {
  if (bytes[at] === CTRL_Z) return 1;
  return bytes[at] === BYTE_ORDER_MARK[0] && BYTE_ORDER_MARK.equals(bytes.subarray(at, at + 3)) ? 3 : 0;
}

/** How many of the last bytes may begin a byte-order mark, or end the file. */
function undecidedEnd(bytes: Buffer): number {
  if (bytes.at(-1) === CTRL_Z) return 1;
  return [1, 2].find((length) => bytes.subarray(-length).equals(BYTE_ORDER_MARK.subarray(0, length))) ?? 0;
}

/** Whether a byte is a space or a tab. */
export const isBlank = (byte: number): boolean => byte === 0x20 || byte === 0x09;

/** The error for a fault in a given line of a file. */
export function lineError(fileName: string, line: number, cause: string): CommandError {
  return new CommandError(`${fileName}:${line}: ${cause}`);
}

/** The name in a header line: the first word after the `>` or `@`. */
export function nameIn(header: Vector<Uint8Array>): Uint8Array {
  const { items, length } = header;
  let start = 1;
  while (start < length && isBlank(items[start])) start++;
  let end = start;
  while (end < length && !isBlank(items[end])) end++;
  return items.subarray(start, end);
}

/**
 * Cuts a stream into lines that end with LF, CRLF or CR. A line is handed on in as many parts as the chunks cut
 * it into, so a chromosome on one line takes no memory here. A byte-order mark or a Ctrl-Z that opens a line is
 * dropped, and so is a Ctrl-Z that ends the input.
 */
export abstract class LineParser {
  /** The number of the line being read, from 1. */
  protected line = 1;
  readonly #fileName: string;
  #withinLine = false;
  #afterCr = false;
  /** The end of the last chunk, if only the next one can tell what it is. */
  #held = Buffer.alloc(0);

  constructor(fileName: string) {
    this.#fileName = fileName;
  }

  /**
   * Reads the next chunk, which may be cut anywhere, and keeps no reference to it.
   *
   * @throws CommandError giving the file, the line and the cause.
   */
  push(chunk: Uint8Array): void {
    const bytes = this.#held.length > 0 ? Buffer.concat([this.#held, chunk]) : asBuffer(chunk);
    const decided = bytes.length - undecidedEnd(bytes);
    this.#held = Buffer.from(bytes.subarray(decided));
    this.#readLines(bytes.subarray(0, decided));
  }

  #readLines(bytes: Buffer): void {
    const find = (byte: number, from: number): number => {
      const at = bytes.indexOf(byte, from);
      return at < 0 ? bytes.length : at;
    };
    let nextLf = -1;
    let nextCr = -1;
    for (let start = 0; start < bytes.length;) {
      if (this.#afterCr) {
        this.#afterCr = false;
        if (bytes[start] === LF) start++;
        continue;
      }
      if (!this.#withinLine && seamAt(bytes, start) > 0) {
        start += seamAt(bytes, start);
        continue;
      }
      if (nextLf < start) nextLf = find(LF, start);
      if (nextCr < start) nextCr = find(CR, start);
      const end = Math.min(nextLf, nextCr);
      if (end > start) {
        this.readPart(bytes, start, end, !this.#withinLine);
        this.#withinLine = true;
      }
      if (end === bytes.length) break;
      this.#afterCr = end === nextCr;
      this.#closeLine();
      start = end + 1;
    }
  }

  /**
   * Ends the input.
   *
   * @throws CommandError if it stops within a record.
   */
  end(): void {
    if (this.#held[0] !== CTRL_Z) this.#readLines(this.#held);
    if (this.#withinLine) this.#closeLine();
  }

  /** Takes `bytes[start..end)`, which is never empty. `opensLine` tells whether it is the line's first part. */
  protected abstract readPart(bytes: Uint8Array, start: number, end: number, opensLine: boolean): void;

  /** Called after the last part of a line. An empty line has no parts. */
  protected abstract endLine(): void;

  protected fail(cause: string, line = this.line): never {
    throw lineError(this.#fileName, line, cause);
  }

  /** Adds a part to a header line. */
  protected extendHeader(header: Vector<Uint8Array>, bytes: Uint8Array, start: number, end: number): void {
    const length = header.length + end - start;
    if (length > MAX_HEADER_LENGTH) this.fail(`a header may have at most ${MAX_HEADER_LENGTH} bytes`);
    header.reserve(length);
    const { items } = header;
    for (let from = start, to = header.length; from < end;) items[to++] = bytes[from++];
    header.length = length;
  }

  #closeLine(): void {
    this.endLine();
    this.#withinLine = false;
    this.line++;
  }
}
