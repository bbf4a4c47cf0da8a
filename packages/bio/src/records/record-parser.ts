import { checkChoice } from '@stralg/core';
import { checkOptions } from '@stralg/internal/options';
import { type Alphabet, BASE_CALLS, NUCLEOTIDES, RESIDUES } from '../letters/alphabets.js';
import { bytesOf } from '../letters/text.js';
import { wordsOf } from '../letters/words.js';
import { Fasta, LINE_KINDS } from './fasta.js';
import { AT, Fastq } from './fastq.js';
import { CR, type Cursor, type Format, isBlank, LF, lineEnd, ParseError, type RecordSink } from './format.js';

/** How to read a file. */
export interface ParseOptions {
  /** By default, the first line that is not blank decides. */
  format?: 'fasta' | 'fastq';
  /**
   * The letters that a sequence may have, in either case.
   *
   * - `'nucleotides'`: the IUPAC codes and X, as a {@link Reference} needs.
   *
   * - `'calls'` (default for FASTQ): those, and a dot for a base that the sequencer could not call.
   *
   * - `'any'` (default for FASTA): A to Z and `*.?~-`, so proteins and gapped alignments too.
   */
  letters?: 'nucleotides' | 'calls' | 'any';
}

const ALPHABETS = { nucleotides: NUCLEOTIDES, calls: BASE_CALLS, any: RESIDUES };

const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

/** With this, DOS marks the end of a file. */
const CTRL_Z = 0x1a;

/** Whether the first `length` bytes of a byte-order mark stand at an offset. */
const hasMark = (bytes: Uint8Array, at: number, length: number): boolean =>
  bytes[at] === BYTE_ORDER_MARK[0] &&
  BYTE_ORDER_MARK.every((byte, i) => i >= length || bytes[at + i] === byte);

/** The length of what may stand between two files that were joined end to end, at an offset, or 0. */
function seamAt(bytes: Uint8Array, at: number): number {
  if (bytes[at] === CTRL_Z) return 1;
  return hasMark(bytes, at, 3) ? 3 : 0;
}

/** How many of the last bytes may begin a byte-order mark, or end the file. */
function undecidedEnd(bytes: Uint8Array): number {
  if (bytes[bytes.length - 1] === CTRL_Z) return 1;
  return [1, 2].find((length) => hasMark(bytes, bytes.length - length, length)) ?? 0;
}

/**
 * Reads FASTA or FASTQ from chunks, and hands the bytes to a sink as they come. It makes no strings and never holds
 * a whole FASTA record, so it suits chromosomes and millions of reads. {@link readRecords} is simpler to use.
 *
 * Lines may end with LF, CRLF or CR. A byte-order mark or a Ctrl-Z that opens a line is dropped, and so is a Ctrl-Z
 * that ends the input.
 *
 * @example
 * ```ts
 * let bases = 0;
 * const parser = new RecordParser({ start() {}, sequence: (letters) => (bases += letters.length) });
 * parser.push('>chr1\nGATT');
 * parser.push('ACA\n');
 * parser.end();
 * bases; // => 7
 * ```
 */
export class RecordParser {
  readonly #sink: RecordSink;
  readonly #alphabet: Alphabet | undefined;
  readonly #cursor: Cursor = { line: 1 };
  #format: Format | undefined;
  #withinLine = false;
  #afterCr = false;
  /** The end of the last chunk, if only the next one can tell what it is. */
  #held = new Uint8Array(0);

  /** Makes a parser for one file. */
  constructor(sink: RecordSink, options: ParseOptions = {}) {
    if (typeof sink?.start !== 'function' || typeof sink.sequence !== 'function')
      throw new TypeError('The sink must have the methods start and sequence');
    checkOptions(options);
    const { format, letters } = options;
    this.#sink = sink;
    if (letters !== undefined)
      this.#alphabet = ALPHABETS[checkChoice('letters', letters, ['nucleotides', 'calls', 'any'] as const)];
    if (format !== undefined) this.#choose(checkChoice('format', format, ['fasta', 'fastq']));
  }

  /**
   * Reads the next chunk, which may be cut anywhere, and keeps no reference to it.
   *
   * @throws ParseError once the sink has had what came before the fault.
   */
  push(chunk: string | Uint8Array): void {
    let bytes = bytesOf(chunk, 'chunk');
    if (this.#held.length > 0) {
      const joined = new Uint8Array(this.#held.length + bytes.length);
      joined.set(this.#held);
      joined.set(bytes, this.#held.length);
      bytes = joined;
    }
    const decided = bytes.length - undecidedEnd(bytes);
    this.#held = Uint8Array.from(bytes.subarray(decided));
    // Views of a plain array are made much faster than those of Node's Buffer.
    this.#read(new Uint8Array(bytes.buffer, bytes.byteOffset, decided));
  }

  /**
   * Ends the input.
   *
   * @throws ParseError if it stops within a read.
   */
  end(): void {
    if (this.#held[0] !== CTRL_Z) this.#read(this.#held);
    if (this.#withinLine) this.#closeLine();
    this.#format?.endInput();
  }

  #choose(format: 'fasta' | 'fastq'): void {
    this.#format =
      format === 'fasta'
        ? new Fasta(this.#sink, this.#cursor, this.#alphabet ?? RESIDUES)
        : new Fastq(this.#sink, this.#cursor, this.#alphabet ?? BASE_CALLS);
  }

  #read(bytes: Uint8Array): void {
    const words = wordsOf(bytes);
    try {
      for (let start = 0; start < bytes.length;) start = this.#step(bytes, words, start);
    } finally {
      this.#format?.endChunk?.();
    }
  }

  /** Reads on from an offset, and returns the one that it has reached. */
  #step(bytes: Uint8Array, words: DataView, start: number): number {
    if (this.#afterCr) {
      this.#afterCr = false;
      return bytes[start] === LF ? start + 1 : start;
    }
    if (!this.#withinLine) {
      start = this.#format?.readLines(bytes, words, start) ?? start;
      if (start === bytes.length) return start;
      if (seamAt(bytes, start) > 0) return start + seamAt(bytes, start);
    }
    const end = lineEnd(bytes, start);
    if (end > start) {
      if (!this.#format) this.#detectFormat(bytes.subarray(start, end));
      this.#format?.readPart(bytes, start, end, !this.#withinLine);
      this.#withinLine = true;
    }
    if (end === bytes.length) return end;
    this.#afterCr = bytes[end] === CR;
    this.#closeLine();
    return end + 1;
  }

  #detectFormat(part: Uint8Array): void {
    if (part.every(isBlank)) return;
    if (!this.#withinLine && part[0] === AT) return this.#choose('fastq');
    if (!this.#withinLine && LINE_KINDS[String.fromCharCode(part[0])]) return this.#choose('fasta');
    const isGzip = part[0] === 0x1f;
    const advice = isGzip ? 'decompress gzip first' : "expected a header that begins with '>' or '@'";
    throw new ParseError(this.#cursor.line, `neither FASTA nor FASTQ: ${advice}`);
  }

  #closeLine(): void {
    this.#format?.endLine();
    this.#withinLine = false;
    this.#cursor.line++;
  }
}
