import type { RecordSink } from '@stralg/bio';
import { storedKind, Vector } from '@stralg/core';
import { readText } from '../../reading/input.js';
import { peek } from '../../reading/peek.js';
import { inputName } from '../../reading/source.js';
import { FileParser, lineError } from '../../sequences/parser.js';
import { fileError } from '../../system/errors.js';
import { type BatchBuilder, FIELDS } from './batch.js';

/** The most bases that the mapper takes in a read. */
const MAX_READ_LENGTH = 1_000_000;

/** How far to look for the first sign of the format. */
const HEAD_SIZE = 4096;

/** How SAM, BAM and CRAM begin. */
const ALIGNMENTS = /^(@HD\tVN:|@SQ\tSN:|BAM|CRAM)/;

/** A file of reads, in FASTQ or FASTA, as a queue that is filled a chunk at a time. */
export class ReadFile {
  readonly name: string;
  readonly #chunks: AsyncGenerator<Buffer>;
  readonly #parser: FileParser;
  /** The fields of the parsed reads, laid out as in a batch, and the line of each read. The last may be unfinished. */
  readonly #bytes = new Vector(Uint8Array);
  readonly #ends = new Vector(Uint32Array);
  readonly #lines: number[] = [];
  /** How many of those reads have been taken. */
  #taken = 0;
  #hasEnded = false;
  #fault: unknown;

  private constructor(name: string, chunks: AsyncGenerator<Buffer>, format: 'fasta' | 'fastq') {
    this.name = name;
    this.#chunks = chunks;
    this.#parser = new FileParser(name, this.#sink(), { format, letters: 'calls' });
  }

  /** @throws CommandError if the file cannot be opened, or evidently holds no reads. */
  static async open(path: string, encoding: string | undefined): Promise<ReadFile> {
    const name = inputName(path);
    const { head, chunks } = await peek(readText(path, { encoding }), HEAD_SIZE);
    const opening = head.toString('latin1', 0, HEAD_SIZE);
    if (storedKind(head) !== undefined) throw fileError(name, 'this is an index: name it before the reads');
    if (ALIGNMENTS.test(opening))
      throw fileError(name, 'SAM, BAM and CRAM are not read: pipe the file through samtools fastq');
    return new ReadFile(name, chunks, /^\s*[>;#]/.test(opening) ? 'fasta' : 'fastq');
  }

  /** The number of reads in the queue. */
  get waiting(): number {
    return Math.floor(this.#ends.length / FIELDS) - this.#taken;
  }

  /**
   * Reads on until so many reads are waiting, and tells whether the file has that many.
   *
   * @throws CommandError if a fault stands in their way.
   */
  async fill(count: number): Promise<boolean> {
    if (this.waiting < count) this.#dropTaken();
    try {
      while (this.waiting < count && !this.#hasEnded) {
        const { done, value } = await this.#chunks.next();
        this.#hasEnded = done === true;
        if (done) this.#parser.end();
        else this.#parser.push(value);
      }
    } catch (error) {
      this.#fault = error;
      this.#hasEnded = true;
    }
    if (this.waiting < count && this.#fault) throw this.#fault;
    return this.waiting >= count;
  }

  /** The name of a waiting read, by its place in the queue. */
  nameAt(place: number): Uint8Array {
    const field = FIELDS * (this.#taken + place);
    return this.#bytes.items.subarray(field > 0 ? this.#ends.items[field - 1] : 0, this.#ends.items[field]);
  }

  /** The line in which a waiting read begins. */
  lineAt(place: number): number {
    return this.#lines[this.#taken + place];
  }

  /** Moves the first waiting read into a batch. */
  moveTo(builder: BatchBuilder): void {
    builder.add(this.#bytes.items, this.#ends.items, FIELDS * this.#taken++);
  }

  #dropTaken(): void {
    if (this.#taken === 0) return;
    const ends = this.#ends;
    const size = ends.items[FIELDS * this.#taken - 1];
    this.#bytes.discard(size);
    ends.discard(FIELDS * this.#taken);
    for (let i = 0; i < ends.length; i++) ends.items[i] -= size;
    this.#lines.splice(0, this.#taken);
    this.#taken = 0;
  }

  #sink(): RecordSink {
    const bytes = this.#bytes;
    const ends = this.#ends;
    return {
      start: (name, line) => {
        bytes.append(name);
        ends.push(bytes.length);
        this.#lines.push(line);
      },
      sequence: (letters) => {
        if (bytes.length - ends.items[ends.length - 1] + letters.length > MAX_READ_LENGTH) {
          const cause = `a read may have at most ${MAX_READ_LENGTH} bases: is this the reference?`;
          throw lineError(this.name, this.#lines.at(-1)!, cause);
        }
        bytes.append(letters);
      },
      end(qualities) {
        ends.push(bytes.length);
        if (qualities) bytes.append(qualities);
        ends.push(bytes.length);
      },
    };
  }
}
