// The one way in for users' files: bytes, then gzip, then the encoding, then line ends.
import { fileError } from '../system/errors.js';
import { detectEncoding } from './encoding.js';
import { type Chunks, peek } from './peek.js';
import { CHUNK_SIZE, inputName, type Path, readBytes, readShortFile } from './source.js';
import { CR, LF } from './utf8.js';

/** How a file whose compression Node cannot undo begins, and the command that can. */
const FOREIGN_COMPRESSION = [
  [/^fd377a58/, 'xzcat'],
  [/^28b52ffd/, 'zstdcat'],
  [/^425a683[1-9]314159/, 'bzcat'],
] as const;

/** The cause of the error for a file that is compressed with something other than gzip. */
export class ForeignCompression extends Error {}

const isGzip = (head: Buffer): boolean => head[0] === 0x1f && head[1] === 0x8b;

function checkCompression(head: Buffer): void {
  const magic = head.toString('hex', 0, 7);
  for (const [start, tool] of FOREIGN_COMPRESSION) {
    if (start.test(magic))
      throw new ForeignCompression(`only gzip compression is read: pipe the file through ${tool}`);
  }
}

const hasLine = (bytes: Buffer): boolean => bytes.includes(LF);

/** A CR in the last byte may be the first half of a CRLF. */
const returnsEndLines = (head: Buffer): boolean => !hasLine(head) && head.subarray(0, -1).includes(CR);

async function* skip(chunks: Chunks, count: number): AsyncGenerator<Buffer> {
  for await (const chunk of chunks) {
    yield chunk.subarray(count);
    count = 0;
  }
}

async function* decode(path: Path, named: string | undefined): AsyncGenerator<Buffer> {
  const bytes = readBytes(path);
  try {
    // No magic number or byte-order mark has a line feed in it.
    let { head, chunks } = await peek(bytes, 4, hasLine);
    if (isGzip(head)) ({ head, chunks } = await peek((await import('./gzip.js')).gunzip(chunks), 4096));
    checkCompression(head);
    const { encoding, markLength } = detectEncoding(head, named);
    if (encoding === 'utf-32')
      throw new Error('UTF-32 is not read: pipe the file through iconv -f UTF-32 -t UTF-8');
    if (markLength > 0) chunks = skip(chunks, markLength);
    yield* encoding === 'utf-8'
      ? chunks
      : (await import('./decoders.js')).toUtf8(chunks, encoding, inputName(path));
  } finally {
    bytes.return(undefined);
  }
}

/**
 * The text of a file or of standard input, as UTF-8 without a byte-order mark. Bytes that are not valid UTF-8
 * pass unchanged, and so does CRLF. Where lines end in CR alone, as on the classic Mac, that becomes LF.
 *
 * Chunks are never empty, are cut anywhere, and are valid only until the next one is requested.
 *
 * @throws CommandError naming the file, after all the text before the fault.
 */
export async function* readText(path: Path, options: { encoding?: string } = {}): AsyncGenerator<Buffer> {
  try {
    let { head, chunks } = await peek(decode(path, options.encoding), 1);
    if (head.includes(CR) && !hasLine(head)) ({ head, chunks } = await peek(chunks, CHUNK_SIZE, hasLine));
    const replacesReturns = returnsEndLines(head);
    for await (const chunk of chunks) {
      if (replacesReturns) for (let i = 0; i < chunk.length; i++) if (chunk[i] === CR) chunk[i] = LF;
      if (chunk.length > 0) yield chunk;
    }
  } catch (error) {
    throw fileError(inputName(path), error);
  }
}

/**
 * What {@link readText} gives for a regular file, in one chunk and at once, or `undefined` unless the file is short
 * and in plain UTF-8. Most files of a tree are, and setting up the streams would take longer than searching them.
 */
export function readShortText(path: Path, options: { encoding?: string } = {}): Buffer | undefined {
  try {
    const bytes = readShortFile(path);
    if (!bytes || isGzip(bytes) || returnsEndLines(bytes)) return undefined;
    checkCompression(bytes);
    const { encoding, markLength } = detectEncoding(bytes, options.encoding);
    return encoding === 'utf-8' ? bytes.subarray(markLength) : undefined;
  } catch (error) {
    throw fileError(inputName(path), error);
  }
}
