import { Vector } from '@stralg/core';
import { BASE_CALLS, type Letters, QUALITIES } from './alphabets.js';
import { isBlank, LineParser, nameIn } from './line-parser.js';

/** The most bases in a read. */
export const MAX_READ_LENGTH = 1_000_000;

/** Receives a read. The arrays are valid only during the call. A read from FASTA has no qualities. */
export type ReadSink = (name: Uint8Array, bases: Uint8Array, qualities: Uint8Array) => void;

const AT = 0x40;
const PLUS = 0x2b;

/**
 * Reads FASTQ as a stream. Bases and qualities may be wrapped, and a line of qualities may begin with `@` or `+`,
 * so a record ends only where it has as many qualities as bases. Blank lines and trailing spaces are dropped.
 */
export class FastqParser extends LineParser {
  readonly #sink: ReadSink;
  readonly #header = new Vector(Uint8Array);
  readonly #bases = new Vector(Uint8Array);
  /** The line that begins with `+`. */
  readonly #separator = new Vector(Uint8Array);
  readonly #qualities = new Vector(Uint8Array);
  #state: 'between' | 'header' | 'bases' | 'separator' | 'qualities' = 'between';
  #headerLine = 0;
  /** A space or tab in this line, after which nothing else may come, or 0. */
  #blank = 0;

  constructor(fileName: string, sink: ReadSink) {
    super(fileName);
    this.#sink = sink;
  }

  override end(): void {
    super.end();
    if (this.#state === 'between') return;
    const counts = `qualities for ${this.#qualities.length} of its ${this.#bases.length} bases`;
    const lack = this.#state === 'bases' ? "no '+' line" : counts;
    this.fail(`truncated: the read from line ${this.#headerLine} has ${lack}`, this.line - 1);
  }

  protected readPart(bytes: Uint8Array, start: number, end: number, opensLine: boolean): void {
    if (opensLine) this.#openLine(bytes[start]);
    switch (this.#state) {
      case 'between':
        if (!bytes.subarray(start, end).every(isBlank)) this.fail("expected a header that begins with '@'");
        break;
      case 'header':
        this.extendHeader(this.#header, bytes, start, end);
        break;
      case 'bases':
        this.#extend(this.#bases, BASE_CALLS, bytes, start, end);
        if (this.#bases.length > MAX_READ_LENGTH)
          this.fail(`a read may have at most ${MAX_READ_LENGTH} bases`);
        break;
      case 'separator':
        this.extendHeader(this.#separator, bytes, start, end);
        break;
      case 'qualities':
        this.#extend(this.#qualities, QUALITIES, bytes, start, end);
    }
  }

  protected endLine(): void {
    this.#blank = 0;
    if (this.#state === 'header') this.#state = 'bases';
    if (this.#state === 'separator') {
      this.#checkSeparator();
      this.#state = 'qualities';
    }
    if (this.#state === 'qualities' && this.#qualities.length === this.#bases.length) {
      this.#sink(nameIn(this.#header), this.#bases.view(), this.#qualities.view());
      this.#header.length = this.#bases.length = this.#separator.length = this.#qualities.length = 0;
      this.#state = 'between';
    }
  }

  #openLine(first: number): void {
    if (this.#state === 'between' && first === AT) {
      this.#state = 'header';
      this.#headerLine = this.line;
    } else if (this.#state === 'bases' && first === PLUS) {
      this.#state = 'separator';
    } else if (this.#state === 'bases' && first === AT) {
      this.fail(`the read from line ${this.#headerLine} has no '+' line`);
    }
  }

  #extend(field: Vector<Uint8Array>, letters: Letters, bytes: Uint8Array, start: number, end: number): void {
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
        this.fail(letters.complaint(this.#blank || bytes[i]));
      else
        this.fail(
          `the qualities of the read from line ${this.#headerLine} do not end with its ${length} bases`,
        );
    }
  }

  /** The separator may repeat the header, or just the name in it. */
  #checkSeparator(): void {
    if (this.#separator.length === 1) return;
    const name = nameIn(this.#separator);
    if (name.length > 0 && Buffer.compare(name, nameIn(this.#header)) !== 0)
      this.fail(`the '+' line does not repeat the name in line ${this.#headerLine}`);
  }
}
