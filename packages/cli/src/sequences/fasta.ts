import type { ParseOptions } from '@stralg/bio';
import { asBuffer } from '../reading/utf8.js';
import { FileParser } from './parser.js';

/** Receives what a {@link FastaParser} reads. */
export interface FastaSink {
  /** A record begins. Its name is the first word of its header, and may be empty. */
  record(name: string, line: number): void;
  /** The whole header of that record, with its `>`. It is valid only during the call. */
  header?(text: Uint8Array): void;
  /** More letters of that record, at least one. They are valid only during the call. */
  sequence(letters: Uint8Array): void;
}

/** Reads a file as named sequences. With the format `'fastq'`, those are its reads without their qualities. */
export class FastaParser extends FileParser {
  constructor(fileName: string, sink: FastaSink, options?: ParseOptions) {
    const start = (name: Uint8Array, line: number, header: Uint8Array): void => {
      sink.record(asBuffer(name).toString(), line);
      sink.header?.(header);
    };
    super(
      fileName,
      { start, sequence: (letters) => sink.sequence(letters) },
      { format: 'fasta', ...options },
    );
  }
}
