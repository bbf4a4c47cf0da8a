import { randomBytes } from 'node:crypto';
import {
  accessSync,
  closeSync,
  constants,
  fchmodSync,
  fsyncSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
} from 'node:fs';
import { dirname, join } from 'node:path';
import { CommandError, fileError } from '../errors.js';
import { writeAll } from '../io/blocking.js';
import { output } from '../io/output.js';

/** The file that a command is to write, or standard output for `-`. */
export class Destination {
  /** What is there now. */
  readonly existing: Stats | undefined;
  readonly #name: string;
  /** Where links lead, so that they stay links. */
  readonly #path: string;

  /** Fails now, before the long work, if the file evidently cannot be written. */
  constructor(name: string) {
    this.#name = this.#path = name;
    if (name === '-') {
      if (output.isTerminal)
        throw new CommandError('an index is not written to a terminal: name a file with -o');
      return;
    }
    try {
      this.existing = statSync(name, { throwIfNoEntry: false });
      if (this.existing?.isDirectory() || /^$|\/$/.test(name))
        throw new Error('the output must be a file, not a folder');
      if (this.existing) accessSync(name, constants.W_OK);
      if (this.existing?.isFile()) this.#path = realpathSync(name);
      if (!this.#isSpecial()) accessSync(dirname(this.#path), constants.W_OK);
    } catch (error) {
      throw fileError(name, error);
    }
  }

  /** Writes the file. Whatever happens, it holds either all the old bytes or all the new ones. */
  write(bytes: Uint8Array): void {
    if (this.#name === '-') return output.write(bytes);
    try {
      if (this.#isSpecial()) this.#pour(bytes);
      else this.#replace(bytes);
    } catch (error) {
      throw fileError(this.#name, error);
    }
  }

  /** A pipe or a device must be written to, never replaced. */
  #isSpecial(): boolean {
    return this.existing !== undefined && !this.existing.isFile();
  }

  #pour(bytes: Uint8Array): void {
    const descriptor = openSync(this.#path, 'w');
    try {
      writeAll(descriptor, bytes);
    } finally {
      closeSync(descriptor);
    }
  }

  /** A rename within a folder is atomic. The bytes reach the disk first, or a power cut could leave a hole. */
  #replace(bytes: Uint8Array): void {
    const draft = join(dirname(this.#path), `.stralg-${randomBytes(6).toString('hex')}.tmp`);
    const descriptor = openSync(draft, 'wx');
    try {
      try {
        if (this.existing) fchmodSync(descriptor, this.existing.mode & 0o777);
        writeAll(descriptor, bytes);
        fsyncSync(descriptor);
      } finally {
        closeSync(descriptor);
      }
      renameSync(draft, this.#path);
    } finally {
      rmSync(draft, { force: true });
    }
  }
}
