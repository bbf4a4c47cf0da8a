import { Vector } from '@stralg/core';
import type { Alphabet } from '../letters/alphabets.js';
import {
  afterLineEnd,
  type Cursor,
  extendHeader,
  type Format,
  isBlank,
  nameIn,
  ParseError,
  type RecordSink,
} from './format.js';

type LineKind = 'header' | 'comment' | 'sequence';

/** What a line is, by its first character, unless it is sequence. */
export const LINE_KINDS: Partial<Record<string, LineKind>> = {
  '>': 'header',
  ';': 'comment',
  '#': 'comment',
};

/**
 * Reads FASTA in memory that does not depend on the length of a record. Case is kept. Blank lines, spaces within a
 * sequence, and comments (lines that open with `;` or `#`) are dropped.
 */
export class Fasta implements Format {
  readonly #sink: RecordSink;
  readonly #cursor: Cursor;
  readonly #alphabet: Alphabet;
  readonly #header = new Vector(Uint8Array);
  /** The letters of this chunk that the sink has not had yet. */
  readonly #letters = new Vector(Uint8Array);
  #kind: LineKind = 'sequence';
  #inRecord = false;

  constructor(sink: RecordSink, cursor: Cursor, alphabet: Alphabet) {
    this.#sink = sink;
    this.#cursor = cursor;
    this.#alphabet = alphabet;
  }

  /** Takes the lines that hold nothing but letters, which are nearly all. */
  readLines(bytes: Uint8Array, _words: DataView, start: number): number {
    if (!this.#inRecord) return start;
    const letters = this.#letters;
    letters.reserve(letters.length + bytes.length - start);
    const { allowed } = this.#alphabet;
    const { items } = letters;
    for (;;) {
      let { length } = letters;
      let i = start;
      for (let byte; i < bytes.length && allowed[(byte = bytes[i])] === 1; i++) items[length++] = byte;
      const next = afterLineEnd(bytes, i);
      if (next < 0) return start;
      letters.length = length;
      this.#cursor.line++;
      start = next;
    }
  }

  readPart(bytes: Uint8Array, start: number, end: number, opensLine: boolean): void {
    if (opensLine) {
      this.#kind = LINE_KINDS[String.fromCharCode(bytes[start])] ?? 'sequence';
      if (this.#kind === 'header') this.endInput();
    }
    if (this.#kind === 'header') extendHeader(this.#header, bytes.subarray(start, end), this.#cursor);
    else if (this.#kind === 'sequence') this.#readLetters(bytes, start, end);
  }

  endLine(): void {
    if (this.#header.length === 0) return;
    const header = this.#header.view();
    this.#sink.start(nameIn(header), this.#cursor.line, header);
    this.#header.length = 0;
    this.#inRecord = true;
  }

  endChunk(): void {
    if (this.#letters.length === 0) return;
    const letters = this.#letters.view();
    this.#letters.length = 0;
    this.#sink.sequence(letters);
  }

  endInput(): void {
    this.endChunk();
    if (this.#inRecord) this.#sink.end?.();
    this.#inRecord = false;
  }

  #readLetters(bytes: Uint8Array, start: number, end: number): void {
    const { line } = this.#cursor;
    if (!this.#inRecord && !bytes.subarray(start, end).every(isBlank))
      throw new ParseError(line, "not FASTA: expected a header that begins with '>'");
    const { allowed, complaint } = this.#alphabet;
    this.#letters.reserve(this.#letters.length + end - start);
    const { items } = this.#letters;
    let { length } = this.#letters;
    for (let i = start; i < end; i++) {
      const byte = bytes[i];
      if (allowed[byte] === 1) items[length++] = byte;
      else if (!isBlank(byte)) throw new ParseError(line, complaint(byte));
    }
    this.#letters.length = length;
  }
}
