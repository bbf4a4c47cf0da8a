import { isUtf8 } from 'node:buffer';
import { storedKind } from '@stralg/core';
import { inputName, peek, readText } from '../reading/input.js';
import { CR, LF, wholeCharacters } from '../reading/utf8.js';
import { CommandError, fileError, Status, warn } from '../system/errors.js';
import { OutputError } from '../system/output.js';
import { type InputFile, listFiles } from '../walking/files.js';

/** How much of a file decides whether it is FASTA. */
const FASTA_SAMPLE = 1 << 16;

/** The flags that say how files are read. */
export interface ReadOptions {
  encoding?: string;
  /** Left out, it is guessed for each file. */
  fasta?: boolean;
}

/** A file that is open for reading. */
export interface Document {
  name: string;
  isFasta: boolean;
  /**
   * Whole characters of valid UTF-8 with LF line ends; FASTA is left as it is, for its parser. A chunk is valid
   * only until the next one is requested.
   */
  chunks: AsyncIterable<Buffer>;
  /** Whether bytes that are not valid UTF-8 have been met so far. They appear as U+FFFD. */
  malformed: boolean;
}

/** Turns each CRLF into LF, in place. */
function dropReturns(bytes: Buffer): Buffer {
  let length = bytes.indexOf(CR);
  if (length < 0) return bytes;
  for (let i = length; i < bytes.length; i++) {
    if (bytes[i] !== CR || bytes[i + 1] !== LF) bytes[length++] = bytes[i];
  }
  return bytes.subarray(0, length);
}

async function* plainLines(chunks: AsyncIterable<Buffer>, onMalformed: () => void): AsyncGenerator<Buffer> {
  const repair = (bytes: Buffer): Buffer => {
    if (isUtf8(bytes)) return bytes;
    onMalformed();
    return Buffer.from(bytes.toString());
  };
  // The start of a character or of a CRLF that the next chunk completes.
  let held = Buffer.alloc(0);
  for await (const chunk of chunks) {
    const bytes = held.length > 0 ? Buffer.concat([held, chunk]) : chunk;
    const whole = bytes.at(-1) === CR ? bytes.subarray(0, -1) : wholeCharacters(bytes);
    held = Buffer.from(bytes.subarray(whole.length));
    yield repair(dropReturns(whole));
  }
  if (held.length > 0 && held[0] !== CR) yield repair(held);
}

/** Whether the first line that is no comment has come, and is no header. A live stream then waits no longer. */
function rulesOutFasta(head: Buffer): boolean {
  const [opening] = /^[^\s;#]/m.exec(head.toString('latin1', 0, 4096)) ?? '>';
  return opening !== '>';
}

async function openDocument(
  file: InputFile,
  source: AsyncIterable<Buffer>,
  fasta?: boolean,
): Promise<Document | undefined> {
  const name = inputName(file.path);
  const start = await peek(source, 1);
  let { chunks } = start;
  if (storedKind(start.head) !== undefined) {
    if (file.inFolder) return undefined;
    throw fileError(name, 'this is a stored index, not text: search it with --index');
  }
  if (fasta === undefined && !rulesOutFasta(start.head)) {
    const { looksLikeFasta } = await import('../sequences/guess.js');
    const sample = await peek(chunks, FASTA_SAMPLE, rulesOutFasta);
    chunks = sample.chunks;
    fasta = looksLikeFasta(sample.head.subarray(0, FASTA_SAMPLE), sample.head.length < FASTA_SAMPLE);
  }
  const document: Document = {
    name,
    isFasta: fasta ?? false,
    malformed: false,
    chunks: fasta ? chunks : plainLines(chunks, () => (document.malformed = true)),
  };
  return document;
}

/**
 * Visits the documents that the arguments stand for. A file that fails gets a message and sets the exit
 * status, and the others are still visited.
 *
 * @param accepts - Picks the files to open.
 * @returns Whether none failed.
 */
export async function forEachDocument(
  paths: string[],
  options: ReadOptions,
  visit: (document: Document, file: InputFile) => Promise<void>,
  accepts: (file: InputFile) => boolean = () => true,
): Promise<boolean> {
  let sound = true;
  const onError = (error: CommandError): void => {
    warn(error.message);
    process.exitCode = Status.failure;
    sound = false;
  };
  for (const file of listFiles(paths, onError)) {
    if (!accepts(file)) continue;
    const source = readText(file.path, options);
    try {
      const document = await openDocument(file, source, options.fasta);
      if (document) await visit(document, file);
    } catch (error) {
      if (!(error instanceof CommandError) || error instanceof OutputError) throw error;
      onError(error);
    } finally {
      await source.return(undefined);
    }
  }
  return sound;
}

/** Says that a file's bytes may have been misread, unless the user has said that it is UTF-8. */
export function warnMalformed(name: string, options: ReadOptions): void {
  if (options.encoding === 'utf-8') return;
  warn(`${name}: not valid UTF-8, so results may be wrong or missing: name its encoding with --encoding`);
}
