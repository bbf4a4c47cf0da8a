// What the readers of FASTA and FASTQ have in common.
import type { Vector } from '@stralg/core';

/** The longest header line, in bytes. It bounds the memory that a file without line ends can take. */
export const MAX_HEADER_LENGTH = 16_777_216;

export const LF = 0x0a;
export const CR = 0x0d;

/** Thrown for a fault in FASTA or FASTQ. */
export class ParseError extends SyntaxError {
  /** Always `'ParseError'`, which identifies it even where two copies of this package are loaded. */
  override readonly name = 'ParseError';
  /** The line of the fault, from 1. */
  readonly line: number;
  /** The message without that line. */
  readonly reason: string;

  /** Makes the error `Line 7: reason`. */
  constructor(line: number, reason: string) {
    super(`Line ${line}: ${reason}`);
    this.line = line;
    this.reason = reason;
  }
}

/** Receives what a {@link RecordParser} reads. Every array is valid only during its call. */
export interface RecordSink {
  /**
   * A record begins.
   *
   * @param name - The first word of its header, which may be empty.
   * @param header - That whole line, with its `>` or `@`.
   */
  start(name: Uint8Array, line: number, header: Uint8Array): void;
  /** More letters of that record, at least one. */
  sequence(letters: Uint8Array): void;
  /** The record is complete. Only one from FASTQ has qualities. */
  end?(qualities?: Uint8Array): void;
}

/** Reads one format from lines, each of which comes in as many parts as the chunks have cut it into. */
export interface Format {
  /** Takes `bytes[start..end)`, which is never empty. `opensLine` tells whether it is the line's first part. */
  readPart(bytes: Uint8Array, start: number, end: number, opensLine: boolean): void;
  /** Called after the last part of a line. An empty line has no parts. */
  endLine(): void;
  /** May take whole lines from `start`, where one begins, and count them. It returns where it has stopped. */
  readLines(bytes: Uint8Array, words: DataView, start: number): number;
  /** Called after each chunk, also if that had a fault. */
  endChunk?(): void;
  endInput(): void;
}

/** The number of the line being read, from 1. The parser and its format share it. */
export interface Cursor {
  line: number;
}

/** Whether a byte is a space or a tab. */
export const isBlank = (byte: number): boolean => byte === 0x20 || byte === 0x09;

/** The name in a header line: the first word after the `>` or `@`. */
export function nameIn(header: Uint8Array): Uint8Array {
  let start = 1;
  while (start < header.length && isBlank(header[start])) start++;
  let end = start;
  while (end < header.length && !isBlank(header[end])) end++;
  return header.subarray(start, end);
}

/** Adds a part to a header line. */
export function extendHeader(header: Vector<Uint8Array>, part: Uint8Array, { line }: Cursor): void {
  if (header.length + part.length > MAX_HEADER_LENGTH)
    throw new ParseError(line, `a header may have at most ${MAX_HEADER_LENGTH} bytes`);
  header.append(part);
}

/** The offset of the first LF or CR from `start` on, or the length of the bytes. */
export function lineEnd(bytes: Uint8Array, start: number): number {
  let end = start;
  while (end < bytes.length && (bytes[end] > CR || (bytes[end] !== LF && bytes[end] !== CR))) end++;
  return end;
}

/** Where the next line begins if LF or CRLF stands at an offset, and otherwise -1. */
export function afterLineEnd(bytes: Uint8Array, offset: number): number {
  if (offset + 1 < bytes.length && bytes[offset] === CR) offset++;
  return offset < bytes.length && bytes[offset] === LF ? offset + 1 : -1;
}
