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
import { type FileHandle, open, rename } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { isIndexFile } from '../../index/file.js';
import { CommandError, describeError, fileError } from '../../system/errors.js';
import { output, OutputError } from '../../system/output.js';

/** Ctrl-C, `kill`, and a terminal that closes. */
const INTERRUPTIONS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** A smaller write is not worth a flush of its own. */
const EARLY_FLUSH_BYTES = 1 << 24;

/** Sees to it that a file is removed if a signal ends the process. The result removes it now. */
function guardTemporary(path: string): () => void {
  const cleanUp = (signal?: NodeJS.Signals): void => {
    for (const name of INTERRUPTIONS) process.off(name, cleanUp);
    rmSync(path, { force: true });
    // A shell stops its script only if the command died of the signal.
    if (signal) process.kill(process.pid, signal);
  };
  for (const name of INTERRUPTIONS) process.on(name, cleanUp);
  return cleanUp;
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

/** The index file to write, or standard output for `-`. Whatever happens, a file has all its old bytes or all the new. */
export class Destination {
  /** What is there now. */
  readonly existing: Stats | undefined;
  readonly #name: string;
  /** Where links lead, so that they stay links. */
  readonly #path: string;
  /** What is being written. It is opened by the first write. */
  #file: FileHandle | undefined;
  /** The file beside the output that is to replace it. */
  #draft: { path: string; remove(): void } | undefined;
  /** The draft goes to the disk while later shards are sorted, so that little is left to wait for at the end. */
  #flushing: Promise<void> = Promise.resolve();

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

  /** Adds to the new index. */
  async write(bytes: Uint8Array): Promise<void> {
    if (this.#name === '-') return output.write(bytes);
    await this.#attempt(async () => (this.#file ?? (await this.#open())).writeFile(bytes));
    if (!this.#draft || bytes.length < EARLY_FLUSH_BYTES) return;
    this.#flushing = this.#flushing.then(() => this.#file!.datasync());
    // The system reports a failure only once, so it is kept for `commit`.
    this.#flushing.catch(() => {});
  }

  /** A rename within a folder is atomic. The bytes reach the disk first, or a power cut could leave a hole. */
  commit(): Promise<void> {
    return this.#attempt(async () => {
      await this.#flushing;
      if (this.#draft) await this.#file!.sync();
      await this.#file?.close();
      if (!this.#draft) return;
      await rename(this.#draft.path, this.#path);
      await syncFolder(dirname(this.#path));
    });
  }

  /** Drops whatever has not been committed. */
  async close(): Promise<void> {
    await this.#file?.close().catch(() => {});
    this.#draft?.remove();
  }

  /** A pipe or a device must be written to, never replaced. */
  #isSpecial(): boolean {
    return this.existing !== undefined && !this.existing.isFile();
  }

  async #open(): Promise<FileHandle> {
    if (this.#isSpecial()) return (this.#file = await open(this.#path, 'w'));
    const path = join(dirname(this.#path), `.stralg-${randomBytes(6).toString('hex')}.tmp`);
    this.#draft = { path, remove: guardTemporary(path) };
    this.#file = await open(path, 'wx');
    if (this.existing) await this.#file.chmod(this.existing.mode & 0o777);
    return this.#file;
  }

  /** A failure, such as a full disk, is the output's: it must not be taken for one of the file that is being read. */
  async #attempt(work: () => Promise<void>): Promise<void> {
    try {
      await work();
    } catch (error) {
      throw new OutputError(`${this.#name}: ${describeError(error)}`);
    }
  }
}
