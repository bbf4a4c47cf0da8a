import { randomBytes } from 'node:crypto';
import {
  accessSync,
  constants,
  lstatSync,
  readlinkSync,
  realpathSync,
  rmSync,
  type Stats,
  statSync,
} from 'node:fs';
import { open, rename, writeFile } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { isIndexFile } from '../../index/file.js';
import { CommandError, fileError } from '../../system/errors.js';
import { output } from '../../system/output.js';

/** Ctrl-C, `kill`, and a terminal that closes. */
const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Runs the work, and removes a file afterwards, also if a signal ends the process first. */
async function withTemporary(path: string, work: () => Promise<void>): Promise<void> {
  const cleanUp = (signal?: NodeJS.Signals): void => {
    for (const name of INTERRUPTIONS) process.off(name, cleanUp);
    rmSync(path, { force: true });
    // A shell stops its script only if the command died of the signal.
    if (signal) process.kill(process.pid, signal);
  };
  for (const name of INTERRUPTIONS) process.on(name, cleanUp);
  try {
    await work();
  } finally {
    cleanUp();
  }
}

/** Where a path leads. Unlike `realpath`, this follows a link to a file that is not there yet. */
function followLinks(path: string): string {
  while (lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
    path = resolve(realpathSync(dirname(path)), readlinkSync(path));
  return path;
}

/** Makes a rename last through a power cut. Windows and some file systems cannot, and the index is there anyway. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, 'r').catch(() => undefined);
  await folder?.sync().catch(() => {});
  await folder?.close();
}

/** The index file to write, or standard output for `-`. */
export class Destination {
  /** What is there now. */
  readonly existing: Stats | undefined;
  readonly #name: string;
  /** Where links lead, so that they stay links. */
  readonly #path: string;

  /** Fails now, before the long work, if the file evidently cannot be written, or must not be. */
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
      // In `-o notes/*.txt`, with the name of the index forgotten, the shell makes the first note the output.
      if (this.existing?.isFile() && this.existing.size > 0 && !isIndexFile(name))
        throw new Error('the output is neither empty nor an index, so it is kept: give -o another name');
      if (this.existing) accessSync(name, constants.W_OK);
      if (this.#isSpecial()) return;
      this.#path = followLinks(name);
      accessSync(dirname(this.#path), constants.W_OK);
    } catch (error) {
      throw fileError(name, error);
    }
  }

  /** Writes the file. Whatever happens, it holds either all the old bytes or all the new ones. */
  async write(bytes: Uint8Array): Promise<void> {
    if (this.#name === '-') return output.write(bytes);
    try {
      if (this.#isSpecial()) await writeFile(this.#path, bytes);
      else await this.#replace(bytes);
    } catch (error) {
      throw fileError(this.#name, error);
    }
  }

  /** A pipe or a device must be written to, never replaced. */
  #isSpecial(): boolean {
    return this.existing !== undefined && !this.existing.isFile();
  }

  /** A rename within a folder is atomic. The bytes reach the disk first, or a power cut could leave a hole. */
  #replace(bytes: Uint8Array): Promise<void> {
    const draft = join(dirname(this.#path), `.stralg-${randomBytes(6).toString('hex')}.tmp`);
    return withTemporary(draft, async () => {
      const file = await open(draft, 'wx');
      try {
        if (this.existing) await file.chmod(this.existing.mode & 0o777);
        await file.writeFile(bytes);
        await file.sync();
      } finally {
        await file.close();
      }
      await rename(draft, this.#path);
      await syncFolder(dirname(this.#path));
    });
  }
}
