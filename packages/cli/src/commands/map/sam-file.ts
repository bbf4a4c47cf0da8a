import { closeSync, openSync, readSync, statSync } from 'node:fs';
import { dirname } from 'node:path';
import { inputName } from '../../reading/source.js';
import { writeAll } from '../../system/blocking.js';
import { fileError } from '../../system/errors.js';
import { output } from '../../system/output.js';
import { isSameFile, statsOf } from '../../walking/files.js';

function opensAsSam(path: string): boolean {
  const descriptor = openSync(path, 'r');
  try {
    const head = Buffer.alloc(4);
    readSync(descriptor, head);
    return /^@(HD|SQ|RG|PG|CO)\t/.test(head.toString('latin1'));
  } finally {
    closeSync(descriptor);
  }
}

/** Where the SAM goes: a file, or standard output for `-`. A file is not touched before the first write. */
export class SamFile {
  readonly #path: string;
  #descriptor: number | undefined;

  /** Fails now, before the long work, if the file must not be written. */
  constructor(path: string, inputs: string[]) {
    this.#path = path;
    if (path === '-') return;
    try {
      if (/\.(bam|cram|gz)$/i.test(path))
        throw new Error(
          'only plain SAM is written: leave -o out, and pipe the output through samtools or gzip',
        );
      const existing = statSync(path, { throwIfNoEntry: false });
      if (existing?.isDirectory()) throw new Error('the output must be a file, not a folder');
      if (!existing) statSync(dirname(path));
      if (!existing?.isFile()) return;
      const input = inputs.find((other) => isSameFile(statsOf(other), existing));
      if (input !== undefined)
        throw fileError(inputName(input), 'this input is also the output, and would be lost');
      // In `-o *.fq`, with the name of the output forgotten, the shell makes the first reads the output.
      if (existing.size > 0 && !opensAsSam(path))
        throw new Error('the output is neither empty nor SAM, so it is kept: give -o another name');
    } catch (error) {
      throw fileError(path, error);
    }
  }

  write(bytes: Uint8Array): void {
    if (this.#path === '-') return output.write(bytes);
    try {
      writeAll((this.#descriptor ??= openSync(this.#path, 'w')), bytes);
    } catch (error) {
      throw fileError(this.#path, error);
    }
  }

  /** Some file systems report a full disk only now. */
  close(): void {
    try {
      if (this.#descriptor !== undefined) closeSync(this.#descriptor);
    } catch (error) {
      throw fileError(this.#path, error);
    }
  }
}
