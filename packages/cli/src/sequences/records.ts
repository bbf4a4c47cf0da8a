import { Vector } from '@stralg/core';
import type { FastaSink } from './fasta.js';
import { lineError } from './parser.js';

/** The most letters in one index: at six and a quarter bytes each, they fit a stored file's 4 GiB. */
export const MAX_LETTERS = 650_000_000;

/** The most records in one index, which stays below what a `Map` can hold. */
export const MAX_RECORDS = 10_000_000;

/** The most characters in all names of one index, which stays below what a string can hold. */
const MAX_NAMES_LENGTH = 250_000_000;

/** Gathers the records of a FASTA file. */
export class FastaRecords implements FastaSink {
  /** The records' names, in the order of the file. */
  readonly names: string[] = [];
  readonly #fileName: string;
  readonly #needsNames: boolean;
  readonly #lines = new Map<string, number>();
  readonly #starts: number[] = [];
  readonly #letters = new Vector(Uint8Array);
  #namesLength = 0;
  #line = 0;

  /** @param needsNames - Whether each record must have a name of its own, as it must in SAM. */
  constructor(fileName: string, needsNames = true) {
    this.#needsNames = needsNames;
    this.#fileName = fileName;
  }

  /** Where each record begins in `letters`, and then where the last one ends. */
  get starts(): Uint32Array {
    return Uint32Array.from([...this.#starts, this.#letters.length]);
  }

  /** All sequences, back to back. */
  get letters(): Uint8Array {
    return this.#letters.view();
  }

  record(name: string, line: number): void {
    this.#line = line;
    const first = this.#lines.get(name);
    if (name === '' && this.#needsNames) this.#fail('the record has no name');
    if (first !== undefined) this.#fail(`duplicate name '${name}', first used in line ${first}`);
    if (this.names.length === MAX_RECORDS) this.#fail(`an index holds at most ${MAX_RECORDS} records`);
    this.#namesLength += name.length;
    if (this.#namesLength > MAX_NAMES_LENGTH)
      this.#fail(`the names in an index may have at most ${MAX_NAMES_LENGTH} characters in all`);
    if (this.#needsNames) this.#lines.set(name, line);
    this.names.push(name);
    this.#starts.push(this.#letters.length);
  }

  sequence(letters: Uint8Array): void {
    if (this.#letters.length + letters.length > MAX_LETTERS)
      this.#fail(`an index holds at most ${MAX_LETTERS} letters`);
    this.#letters.append(letters);
  }

  #fail(cause: string): never {
    throw lineError(this.#fileName, this.#line, cause);
  }
}
