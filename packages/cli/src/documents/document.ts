// A file that is open for reading, and what kind of text it holds.
import { storedKind } from '@stralg/core';
import { type Chunks, peek } from '../reading/peek.js';
import { inputName, standardInputStalls } from '../reading/source.js';
import { fileError, warn } from '../system/errors.js';
import type { InputFile } from '../walking/files.js';
import { type Findings, plainLines, plainText, type Skim } from './lines.js';

/** How much of a file decides whether it is FASTA, and whether it is binary. */
export const SAMPLE_SIZE = 1 << 16;

/** How many milliseconds a live stream that opens with a quotation or a comment gets to show that it is FASTA. */
const PATIENCE = 1000;

/** The flags that say how files are read. */
export interface ReadOptions {
  encoding?: string;
  /** Left out, it is guessed for each file. */
  fasta?: boolean;
  /** With `fasta`, it makes the reads of FASTQ the records. */
  fastq?: boolean;
  skipBinary?: boolean;
}

/** A file that is open for reading. */
export interface Document extends Findings {
  name: string;
  isFasta: boolean;
  /** Whole characters of valid UTF-8 with LF line ends; FASTA is left as it is, for its parser. */
  chunks: Chunks;
}

/** Whether a text that begins like this is what `-I` skips. */
export const isBinary = (head: Uint8Array): boolean => head.subarray(0, SAMPLE_SIZE).includes(0);

/** Whether the first line that is no comment has come, and is no header. */
function lacksHeader(head: Buffer): boolean {
  const [opening] = /^[^\s;#]/m.exec(head.toString('latin1', 0, 4096)) ?? '>';
  return opening !== '>';
}

/** Whether a text is left out: a stored index in a folder, or a binary file under `-I`. */
function isSkipped(file: InputFile, head: Buffer, { skipBinary }: ReadOptions): boolean {
  if (storedKind(head) === undefined) return skipBinary === true && isBinary(head);
  if (file.root !== undefined || skipBinary) return true;
  throw fileError(inputName(file.path), 'this is a stored index, not text: search it with --index');
}

/** Guesses whether a stream is FASTA, without holding up one that is being written, such as a chat's log. */
async function guessFasta(file: InputFile, source: Chunks): Promise<{ isFasta: boolean; chunks: Chunks }> {
  const { looksLikeFasta, opensAsProse } = await import('../sequences/guess.js');
  // Nothing but comments and quotations: after `>`, a header of FASTA rarely has a space.
  const isChatter = (head: Buffer): boolean => head.length > 0 && !/^>[^\s>]/m.test(head.toString('latin1'));
  const settles = (head: Buffer): boolean =>
    lacksHeader(head) ||
    opensAsProse(head) ||
    (file.path === '-' && isChatter(head) && standardInputStalls(PATIENCE));
  const { head, chunks } = await peek(source, SAMPLE_SIZE, settles);
  return { isFasta: looksLikeFasta(head.subarray(0, SAMPLE_SIZE), head.length < SAMPLE_SIZE), chunks };
}

/** Opens the text of a file, which is a stream or all of it. The result is `undefined` if the file is left out. */
export async function openDocument(
  file: InputFile,
  text: Buffer | AsyncIterable<Buffer>,
  options: ReadOptions,
  skim?: Skim,
): Promise<Document | undefined> {
  const isWhole = Buffer.isBuffer(text);
  const sampleSize = options.skipBinary && file.isRegular ? SAMPLE_SIZE : 1;
  const { head, chunks } = isWhole ? { head: text, chunks: [text] } : await peek(text, sampleSize);
  if (isSkipped(file, head, options)) return undefined;
  const document: Document = {
    name: inputName(file.path),
    ...(options.fasta === undefined && !lacksHeader(head)
      ? await guessFasta(file, chunks)
      : { isFasta: options.fasta ?? false, chunks }),
    malformed: false,
    isAscii: false,
  };
  if (document.isFasta) return document;
  document.isAscii = true;
  document.chunks = isWhole ? [plainText(text, document)] : plainLines(document.chunks, document, skim);
  return document;
}

/** Says that a file's bytes may have been misread. */
export function warnMalformed(name: string): void {
  warn(`${name}: not valid UTF-8, so results may be wrong or missing: name its encoding with --encoding`);
}
