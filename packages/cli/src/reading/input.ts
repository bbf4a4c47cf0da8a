// The one way in for users' files: bytes, then gzip, then the encoding, then line ends.
import { closeSync, openSync, readSync } from 'node:fs';
import { blocking } from '../system/blocking.js';
import { fileError } from '../system/errors.js';
import { detectEncoding, toUtf8 } from './encoding.js';
import { CR, LF } from './utf8.js';

/** Large enough to make the cost per chunk vanish, and small enough to stay in the processor's cache. */
export const CHUNK_SIZE = 1 << 18;

/** How a file whose compression Node cannot undo begins, and the command that can. */
const FOREIGN_COMPRESSION = [
  [/^fd377a58/, 'xzcat'],
  [/^28b52ffd/, 'zstdcat'],
  [/^425a683[1-9]314159/, 'bzcat'],
] as const;

/** A file's path, as bytes if it is not valid UTF-8. `-` stands for standard input. */
export type Path = string | Buffer;

/** The start of a stream, and the stream again from its first byte. */
export interface Peeked {
  head: Buffer;
  /** Whether the stream is known to end with `head`. */
  complete: boolean;
  chunks: AsyncGenerator<Buffer>;
}

/** What results and messages call an input. */
export function inputName(path: Path): string {
  return path === '-' ? '(standard input)' : path.toString();
}

/**
 * Reads ahead until `size` bytes or more have come, or the stream ends.
 *
 * @param settles - Tells when fewer bytes will do, so that a live stream is not held up.
 */
export async function peek(
  chunks: AsyncIterable<Buffer>,
  size: number,
  settles?: (head: Buffer) => boolean,
): Promise<Peeked> {
  const source = chunks[Symbol.asyncIterator]();
  let head: Buffer = Buffer.alloc(0);
  let complete = false;
  while (head.length < size && !complete && !settles?.(head)) {
    const { value, done } = await source.next();
    if (done) complete = true;
    // The source may reuse its buffer, so a chunk is copied unless it is the last one to be fetched here.
    else head = head.length === 0 && value.length >= size ? value : Buffer.concat([head, value]);
  }
  async function* replay(): AsyncGenerator<Buffer> {
    try {
      if (head.length > 0) yield head;
      yield* { [Symbol.asyncIterator]: () => source };
    } finally {
      await source.return?.();
    }
  }
  return { head, complete, chunks: replay() };
}

const hasLine = (bytes: Buffer): boolean => bytes.includes(LF);

/** A buffer that no open file is using. A folder of small files is read through one. */
let spare: Buffer | undefined;

async function* readRaw(path: Path): AsyncGenerator<Buffer> {
  const descriptor = path === '-' ? 0 : openSync(path, 'r');
  const buffer = spare ?? Buffer.allocUnsafeSlow(CHUNK_SIZE);
  spare = undefined;
  try {
    for (let size; (size = blocking(() => readSync(descriptor, buffer))) > 0;) yield buffer.subarray(0, size);
  } catch (error) {
    // Windows reports the end of a pipe as an error.
    if ((error as NodeJS.ErrnoException).code !== 'EOF') throw error;
  } finally {
    spare = buffer;
    if (path !== '-') closeSync(descriptor);
  }
}

async function* gunzip(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const [{ createGunzip }, { pipeline }] = await Promise.all([import('node:zlib'), import('node:stream')]);
  async function* copies(): AsyncGenerator<Buffer> {
    for await (const chunk of chunks) yield Buffer.from(chunk);
  }
  try {
    // Errors come out of the iteration, so the callback has nothing to do.
    yield* pipeline(copies, createGunzip({ chunkSize: CHUNK_SIZE }), () => {});
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    if (!code?.startsWith('Z_')) throw error;
    const cause = code === 'Z_BUF_ERROR' ? 'truncated' : `damaged (${message})`;
    throw new Error(`the gzip data is ${cause}`, { cause: error });
  }
}

async function* decode(path: Path, named: string | undefined): AsyncGenerator<Buffer> {
  const raw = readRaw(path);
  try {
    // No magic number or byte-order mark has a line feed in it.
    let { head, chunks } = await peek(raw, 4, hasLine);
    if (head[0] === 0x1f && head[1] === 0x8b) ({ head, chunks } = await peek(gunzip(chunks), 4096));
    const magic = head.toString('hex', 0, 7);
    const [, tool] = FOREIGN_COMPRESSION.find(([start]) => start.test(magic)) ?? [];
    if (tool) throw new Error(`only gzip compression is read: pipe the file through ${tool}`);

    const { encoding, markLength } = detectEncoding(head, named);
    if (encoding === 'utf-32')
      throw new Error('UTF-32 is not read: pipe the file through iconv -f UTF-32 -t UTF-8');
    async function* unmarked(): AsyncGenerator<Buffer> {
      let skip = markLength;
      for await (const chunk of chunks) {
        yield chunk.subarray(skip);
        skip = 0;
      }
    }
    yield* encoding === 'utf-8' ? unmarked() : toUtf8(unmarked(), encoding);
  } finally {
    await raw.return(undefined);
  }
}

/**
 * The text of a file or of standard input, as UTF-8 without a byte-order mark. Bytes that are not valid UTF-8
 * pass unchanged, and so does CRLF. Where lines end in CR alone, as on the classic Mac, that becomes LF.
 *
 * Chunks are never empty, are cut anywhere, and are valid only until the next one is requested.
 *
 * @throws CommandError naming the file.
 */
export async function* readText(path: Path, options: { encoding?: string } = {}): AsyncGenerator<Buffer> {
  try {
    let { head, chunks } = await peek(decode(path, options.encoding), 1);
    if (head.includes(CR) && !hasLine(head)) ({ head, chunks } = await peek(chunks, CHUNK_SIZE, hasLine));
    // A CR in the last byte may be the first half of a CRLF.
    const returnsEndLines = !hasLine(head) && head.subarray(0, -1).includes(CR);
    for await (const chunk of chunks) {
      if (returnsEndLines) for (let i = 0; i < chunk.length; i++) if (chunk[i] === CR) chunk[i] = LF;
      if (chunk.length > 0) yield chunk;
    }
  } catch (error) {
    throw fileError(inputName(path), error);
  }
}
