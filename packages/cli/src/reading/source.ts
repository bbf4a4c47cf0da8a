// The bytes of a file or of standard input, as they are.
import { closeSync, openSync, readSync } from 'node:fs';
import { blocking } from '../system/blocking.js';
import { CHUNK_SIZE, kernelChunk, LONGEST_CHUNK } from './kernel.js';

export { CHUNK_SIZE };

/** A file's path, as bytes if it is not valid UTF-8. `-` stands for standard input. */
export type Path = string | Buffer;

/** What results and messages call an input. */
export function inputName(path: Path): string {
  return path === '-' ? '(standard input)' : path.toString();
}

/** A buffer that no open file is using. A folder of files is read through one. */
let spare: Buffer | undefined = kernelChunk;

/** What {@link standardInputStalls} has taken from standard input. */
let readAhead: Buffer | undefined;

/** Reads into a buffer, and gives the number of bytes, or 0 at the end. */
function readSome(descriptor: number, buffer: Buffer, from = 0, patience?: number): number {
  try {
    return blocking(() => readSync(descriptor, buffer, from, buffer.length - from, null), patience);
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if ((error as NodeJS.ErrnoException).code === 'EOF') return 0;
    throw error;
  }
}

/** The bytes of a file, in chunks that are valid only until the next one is requested. */
export function* readBytes(path: Path): Generator<Buffer> {
  const descriptor = path === '-' ? 0 : openSync(path, 'r');
  const buffer = spare ?? Buffer.allocUnsafeSlow(LONGEST_CHUNK);
  spare = undefined;
  try {
    for (let room = buffer.subarray(0, CHUNK_SIZE); ; room = buffer) {
      const chunk = (path === '-' && readAhead) || room.subarray(0, readSome(descriptor, room));
      if (chunk === readAhead) readAhead = undefined;
      if (chunk.length === 0) return;
      yield chunk;
    }
  } finally {
    spare = buffer;
    if (path !== '-') closeSync(descriptor);
  }
}

/** All of a regular file, valid until another file is read, or `undefined` if it fills a chunk. */
export function readShortFile(path: Path): Buffer | undefined {
  const buffer = (spare ??= Buffer.allocUnsafeSlow(LONGEST_CHUNK)).subarray(0, CHUNK_SIZE);
  const descriptor = openSync(path, 'r');
  try {
    for (let length = 0, size; length < buffer.length; length += size) {
      size = readSome(descriptor, buffer, length);
      if (size === 0) return buffer.subarray(0, length);
    }
    return undefined;
  } finally {
    closeSync(descriptor);
  }
}

/** Whether standard input, as a pipe or a terminal, sends nothing for some milliseconds. No byte is lost. */
export function standardInputStalls(milliseconds: number): boolean {
  if (readAhead) return false;
  // Making Node's own stream is the only way to put a pipe into non-blocking mode. It reads nothing unasked.
  void process.stdin;
  const buffer = Buffer.allocUnsafeSlow(CHUNK_SIZE);
  try {
    readAhead = buffer.subarray(0, readSome(0, buffer, 0, milliseconds));
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'EAGAIN';
  }
}
