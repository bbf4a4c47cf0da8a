import { ParseError, type ParseOptions, RecordParser, type RecordSink } from '@stralg/bio';
import { CommandError } from '../system/errors.js';

/** The error for a fault in a given line of a file. */
export function lineError(fileName: string, line: number, cause: string): CommandError {
  return new CommandError(`${fileName}:${line}: ${cause}`);
}

/** The library's parser of FASTA and FASTQ, with errors that name the file. */
export class FileParser {
  readonly #fileName: string;
  readonly #parser: RecordParser;

  constructor(fileName: string, sink: RecordSink, options: ParseOptions) {
    this.#fileName = fileName;
    this.#parser = new RecordParser(sink, options);
  }

  /** @throws CommandError giving the file, the line and the cause. */
  push(chunk: Uint8Array): void {
    this.#naming(() => this.#parser.push(chunk));
  }

  /** @throws CommandError if the file stops within a record. */
  end(): void {
    this.#naming(() => this.#parser.end());
  }

  #naming(work: () => void): void {
    try {
      work();
    } catch (error) {
      throw error instanceof ParseError ? lineError(this.#fileName, error.line, error.reason) : error;
    }
  }
}
