import { Vector } from '@stralg/core';
import { type Letters, RESIDUES } from './alphabets.js';
import { isBlank, LineParser, nameIn } from './line-parser.js';

/** Receives what a {@link FastaParser} reads. */
export interface FastaSink {
  /** A record begins. Its name is the first word of its header, and may be empty. */
  record(name: string, line: number): void;
  /** The whole header of that record, with its `>`. It is valid only during the call. */
  header?(text: Uint8Array): void;
  /** More letters of that record, at least one. They are valid only during the call. */
  sequence(letters: Uint8Array): void;
}

type LineKind = 'header' | 'comment' | 'sequence';

const LINE_KINDS: Partial<Record<string, LineKind>> = { '>': 'header', ';': 'comment', '#': 'comment' };
const decoder = new TextDecoder();

/**
 * Reads FASTA as a stream, in memory that does not depend on the length of a record. Case is kept. Blank lines,
 * spaces within a sequence, and comments (lines that open with `;` or `#`) are dropped.
 */
export class FastaParser extends LineParser {
  readonly #sink: FastaSink;
  readonly #alphabet: Letters;
  readonly #header = new Vector(Uint8Array);
  /** The letters of this chunk that the sink has not had yet. */
  readonly #letters = new Vector(Uint8Array);
  #kind: LineKind = 'sequence';
  #inRecord = false;

  constructor(fileName: string, sink: FastaSink, alphabet = RESIDUES) {
    super(fileName);
    this.#sink = sink;
    this.#alphabet = alphabet;
  }

  override push(chunk: Uint8Array): void {
    try {
      super.push(chunk);
    } finally {
      this.#flush();
    }
  }

  protected readPart(bytes: Uint8Array, start: number, end: number, opensLine: boolean): void {
    if (opensLine) this.#kind = LINE_KINDS[String.fromCharCode(bytes[start])] ?? 'sequence';
    if (this.#kind === 'header') this.extendHeader(this.#header, bytes, start, end);
    else if (this.#kind === 'sequence') this.#readLetters(bytes, start, end);
  }

  protected endLine(): void {
    if (this.#header.length === 0) return;
    this.#flush();
    this.#sink.record(decoder.decode(nameIn(this.#header)), this.line);
    this.#sink.header?.(this.#header.view());
    this.#header.length = 0;
    this.#inRecord = true;
  }

  #readLetters(bytes: Uint8Array, start: number, end: number): void {
    if (!this.#inRecord && !bytes.subarray(start, end).every(isBlank))
      this.fail("not FASTA: expected a header that begins with '>'");
    const { allowed, complaint } = this.#alphabet;
    this.#letters.reserve(this.#letters.length + end - start);
    const { items } = this.#letters;
    let { length } = this.#letters;
    for (let i = start; i < end; i++) {
      const byte = bytes[i];
      if (allowed[byte] === 1) items[length++] = byte;
      else if (!isBlank(byte)) this.fail(complaint(byte));
    }
    this.#letters.length = length;
  }

  #flush(): void {
    if (this.#letters.length > 0) this.#sink.sequence(this.#letters.view());
    this.#letters.length = 0;
  }
}
