// For the commands that need all their input in memory.
import { Vector } from '@stralg/core';
import { FastaParser } from '../sequences/fasta.js';
import { FastaRecords, MAX_LETTERS } from '../sequences/records.js';
import { progress } from '../system/progress.js';
import { type Document, type ReadOptions, warnMalformed } from './document.js';

/** Texts laid end to end: a plain file is one part, and a FASTA file has one part per record. */
export interface Parts {
  /** By part, the name of the record, or nothing for a plain file. */
  names: string[];
  /** Where each part begins, and then where the last one ends. */
  starts: Uint32Array;
}

/** The texts of several files. */
export class Corpus implements Parts {
  readonly names: string[] = [];
  readonly #starts = new Vector(Uint32Array);
  readonly #letters = new Vector(Uint8Array);

  /** @param needsNames - Whether each record of a FASTA file must have a name of its own. */
  constructor(private readonly needsNames: boolean) {
    this.#starts.push(0);
  }

  get starts(): Uint32Array {
    return this.#starts.view();
  }

  /** All parts, as UTF-8 with LF line ends. */
  get letters(): Uint8Array {
    return this.#letters.view();
  }

  /** Reads a document to its end, and returns the number of parts that it adds. If it fails, it adds none. */
  async add(document: Document, options: ReadOptions): Promise<number> {
    const offset = this.starts.at(-1)!;
    const records = document.isFasta ? new FastaRecords(document.name, this.needsNames) : undefined;
    const parser = records && new FastaParser(document.name, records);
    let read = 0;
    try {
      for await (const chunk of document.chunks) {
        read += chunk.length;
        progress.show(`${Math.floor(read / 1e6)} MB read of ${document.name}`);
        if (parser) parser.push(chunk);
        else this.#append(chunk);
      }
      parser?.end();
      if (records) this.#append(records.letters);
    } catch (error) {
      this.#letters.length = offset;
      throw error;
    }
    if (document.malformed && options.encoding !== 'utf-8') warnMalformed(document.name);
    const ends = records ? records.starts.subarray(1) : [read];
    ends.forEach((end, part) => {
      this.names.push(records?.names[part] ?? '');
      this.#starts.push(offset + end);
    });
    return ends.length;
  }

  #append(bytes: Uint8Array): void {
    // Not a CommandError: it is no fault of one file, and the files after it need not be read.
    if (this.#letters.length + bytes.length > MAX_LETTERS) {
      throw new RangeError(`the files hold more than the limit of ${MAX_LETTERS} bytes of text`);
    }
    this.#letters.append(bytes);
  }
}
