import { unitsToString, Vector } from '@stralg/core';
import { type Alphabet, QUALITIES } from '../letters/alphabets.js';
import { commonLength, skipLetters, skipPrintable } from '../letters/words.js';
import {
  afterLineEnd,
  type Cursor,
  extendHeader,
  type Format,
  isBlank,
  lineEnd,
  MAX_HEADER_LENGTH,
  nameIn,
  ParseError,
  type RecordSink,
} from './format.js';

/** The most bases in a read. */
export const MAX_READ_LENGTH = 1_000_000;

export const AT = 0x40;
const PLUS = 0x2b;

/**
 * Reads FASTQ. Bases and qualities may be wrapped, and a line of qualities may begin with `@` or `+`,
 * so a record ends only where it has as many qualities as bases. Blank lines and trailing spaces are dropped.
 */
export class Fastq implements Format {
  readonly #sink: RecordSink;
  readonly #cursor: Cursor;
  readonly #alphabet: Alphabet;
  readonly #header = new Vector(Uint8Array);
  readonly #bases = new Vector(Uint8Array);
  /** The line that begins with `+`. */
  readonly #separator = new Vector(Uint8Array);
  readonly #qualities = new Vector(Uint8Array);
  #state: 'between' | 'header' | 'bases' | 'separator' | 'qualities' = 'between';
  #headerLine = 0;
  /** A space or tab in this line, after which nothing else may come, or 0. */
  #blank = 0;

  constructor(sink: RecordSink, cursor: Cursor, alphabet: Alphabet) {
    this.#sink = sink;
    this.#cursor = cursor;
    this.#alphabet = alphabet;
  }

  /** Takes the sound records of four lines, which are nearly all, where they lie. */
  readLines(bytes: Uint8Array, words: DataView, start: number): number {
    if (this.#state !== 'between') return start;
    // The constructor makes a view in half the time of `subarray`.
    const { buffer, byteOffset, length: n } = bytes;
    while (start < n && bytes[start] === AT) {
      const nameEnd = skipPrintable(words, start, n);
      const headerEnd = lineEnd(bytes, nameEnd);
      const bases = afterLineEnd(bytes, headerEnd);
      if (bases < 0 || headerEnd - start > MAX_HEADER_LENGTH) break;
      const m = skipLetters(words, bases, n, this.#alphabet.allowed) - bases;
      const separator = afterLineEnd(bytes, bases + m);
      if (separator < 0 || separator === n || bytes[separator] !== PLUS || m > MAX_READ_LENGTH) break;
      // Files from the Sequence Read Archive repeat the header there.
      const separatorEnd = lineEnd(bytes, separator);
      const repeated = separatorEnd - separator - 1;
      if (repeated > 0 && repeated !== headerEnd - start - 1) break;
      if (commonLength(words, start + 1, words, separator + 1, repeated) < repeated) break;
      const qualities = afterLineEnd(bytes, separatorEnd);
      if (qualities < 0 || skipPrintable(words, qualities, n) !== qualities + m) break;
      const next = afterLineEnd(bytes, qualities + m);
      if (next < 0) break;
      this.#headerLine = this.#cursor.line;
      const header = new Uint8Array(buffer, byteOffset + start, headerEnd - start);
      const isWholeName = nameEnd > start + 1 && (nameEnd === headerEnd || isBlank(bytes[nameEnd]));
      this.#deliver(
        isWholeName ? new Uint8Array(buffer, byteOffset + start + 1, nameEnd - start - 1) : nameIn(header),
        header,
        new Uint8Array(buffer, byteOffset + bases, m),
        new Uint8Array(buffer, byteOffset + qualities, m),
      );
      this.#cursor.line += 4;
      start = next;
    }
    return start;
  }

  endInput(): void {
    if (this.#state === 'between') return;
    const counts = `qualities for ${this.#qualities.length} of its ${this.#bases.length} bases`;
    const lack = this.#state === 'bases' ? "no '+' line" : counts;
    this.#fail(`truncated: the read from line ${this.#headerLine} has ${lack}`, this.#cursor.line - 1);
  }

  readPart(bytes: Uint8Array, start: number, end: number, opensLine: boolean): void {
    if (opensLine) this.#openLine(bytes[start]);
    switch (this.#state) {
      case 'between':
        if (!bytes.subarray(start, end).every(isBlank)) this.#fail("expected a header that begins with '@'");
        break;
      case 'header':
        extendHeader(this.#header, bytes.subarray(start, end), this.#cursor);
        break;
      case 'bases':
        this.#extend(this.#bases, this.#alphabet, bytes, start, end);
        if (this.#bases.length > MAX_READ_LENGTH)
          this.#fail(`a read may have at most ${MAX_READ_LENGTH} bases`);
        break;
      case 'separator':
        extendHeader(this.#separator, bytes.subarray(start, end), this.#cursor);
        break;
      case 'qualities':
        this.#extend(this.#qualities, QUALITIES, bytes, start, end);
    }
  }

  endLine(): void {
    this.#blank = 0;
    if (this.#state === 'header') this.#state = 'bases';
    if (this.#state === 'separator') {
      this.#checkSeparator();
      this.#state = 'qualities';
    }
    if (this.#state === 'qualities' && this.#qualities.length === this.#bases.length) {
      const header = this.#header.view();
      this.#deliver(nameIn(header), header, this.#bases.view(), this.#qualities.view());
      this.#header.length = this.#bases.length = this.#separator.length = this.#qualities.length = 0;
      this.#state = 'between';
    }
  }

  #deliver(name: Uint8Array, header: Uint8Array, bases: Uint8Array, qualities: Uint8Array): void {
    this.#sink.start(name, this.#headerLine, header);
    if (bases.length > 0) this.#sink.sequence(bases);
    this.#sink.end?.(qualities);
  }

  #fail(reason: string, line = this.#cursor.line): never {
    throw new ParseError(line, reason);
  }

  #openLine(first: number): void {
    if (this.#state === 'between' && first === AT) {
      this.#state = 'header';
      this.#headerLine = this.#cursor.line;
    } else if (this.#state === 'bases' && first === PLUS) {
      this.#state = 'separator';
    } else if (this.#state === 'bases' && first === AT) {
      this.#fail(`the read from line ${this.#headerLine} has no '+' line`);
    }
  }

  #extend(field: Vector<Uint8Array>, letters: Alphabet, bytes: Uint8Array, start: number, end: number): void {
    field.reserve(field.length + end - start);
    const { allowed } = letters;
    const { items } = field;
    const room = field === this.#qualities ? this.#bases.length - field.length : end - start;
    const stop = this.#blank === 0 ? Math.min(end, start + room) : start;
    let { length } = field;
    let i = start;
    while (i < stop && allowed[bytes[i]] === 1) items[length++] = bytes[i++];
    field.length = length;
    for (; i < end; i++) {
      if (isBlank(bytes[i])) this.#blank = bytes[i];
      else if (this.#blank !== 0 || allowed[bytes[i]] === 0)
        this.#fail(letters.complaint(this.#blank || bytes[i]));
      else
        this.#fail(
          `the qualities of the read from line ${this.#headerLine} do not end with its ${length} bases`,
        );
    }
  }

  /** The separator may repeat the header, or just the name in it. */
  #checkSeparator(): void {
    if (this.#separator.length === 1) return;
    const name = nameIn(this.#separator.view());
    if (name.length > 0 && unitsToString(name) !== unitsToString(nameIn(this.#header.view())))
      this.#fail(`the '+' line does not repeat the name in line ${this.#headerLine}`);
  }
}
