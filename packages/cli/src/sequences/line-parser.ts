import type { Vector } from '@stralg/core';
import { CR, LF } from '../reading/utf8.js';
import { CommandError } from '../system/errors.js';

/** The longest header line, in bytes. It bounds the memory that a file without line ends can take. */
export const MAX_HEADER_LENGTH = 1 << 24;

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
 * it into, so a chromosome on one line takes no memory here.
 */
export abstract class LineParser {
  /** The number of the line being read, from 1. */
  protected line = 1;
  readonly #fileName: string;
  #withinLine = false;
  #afterCr = false;

  constructor(fileName: string) {
    this.#fileName = fileName;
  }

  /**
   * Reads the next chunk, which may be cut anywhere, and keeps no reference to it.
   *
   * @throws CommandError giving the file, the line and the cause.
   */
  push(chunk: Uint8Array): void {
    const bytes = Buffer.from(chunk.buffer, chunk.byteOffset, chunk.length);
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
