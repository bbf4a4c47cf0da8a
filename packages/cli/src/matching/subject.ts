// The seam between searching and where text comes from: files here, and indexes in the folder `index`.
import { Vector } from '@stralg/core';
import type { Document, ReadOptions } from '../documents/document.js';
import { asBuffer, LF } from '../reading/utf8.js';
import type { Jump } from './window.js';

/** A text to search: a file, or the copy of one in an index. Each record of a FASTA file is one line. */
export interface Subject {
  name: string;
  /** Whether it is all that the user has named, so that its count needs no name. */
  alone: boolean;
  isFasta: boolean;
  /**
   * Chunks of whole characters of valid UTF-8, each valid until the next is requested. A jump stands where text was
   * left out. The search may stop taking them at any point.
   */
  pieces: AsyncIterable<Buffer | Jump> | Iterable<Buffer | Jump>;
  /** The name of the FASTA record on a line that is being searched. */
  recordAt(line: number): string | undefined;
  /** Whether bytes that are not valid UTF-8 have been met so far, and the user has not said that it is UTF-8. */
  isMalformed(): boolean;
  /** Whether the pieces so far are known to be ASCII. */
  isAscii?(): boolean;
}

/** Takes some headers of a FASTA file, a line each. */
export type HeaderHandler = (headers: Buffer) => Promise<void>;

async function* recordLines(
  document: Document,
  names: Map<number, string>,
  format: 'fasta' | 'fastq',
  onHeaders?: HeaderHandler,
): AsyncGenerator<Buffer> {
  const { FastaParser } = await import('../sequences/fasta.js');
  const lines = new Vector(Uint8Array);
  const headers = new Vector(Uint8Array);
  let line = 0;
  const parser = new FastaParser(
    document.name,
    {
      record(name) {
        if (line > 0) lines.push(LF);
        names.set(++line, name);
      },
      header(text) {
        headers.append(text);
        headers.push(LF);
      },
      sequence: (letters) => lines.append(letters),
    },
    { format },
  );
  try {
    for await (const chunk of document.chunks) {
      parser.push(chunk);
      yield asBuffer(lines.view());
      if (headers.length > 0) await onHeaders?.(asBuffer(headers.view()));
      lines.length = headers.length = 0;
      // Complete lines are searched at once, so only the last record can have matches to come.
      for (const finished of names.keys()) if (finished < line) names.delete(finished);
    }
    parser.end();
  } catch (error) {
    yield asBuffer(lines.view());
    throw error;
  }
  if (line > 0) lines.push(LF);
  yield asBuffer(lines.view());
}

/** A file as a subject. */
export function fileSubject(
  document: Document,
  alone: boolean,
  { encoding, fastq }: ReadOptions,
  onHeaders?: HeaderHandler,
): Subject {
  const { name, isFasta } = document;
  const names = isFasta ? new Map<number, string>() : undefined;
  return {
    name,
    alone,
    isFasta,
    pieces: names ? recordLines(document, names, fastq ? 'fastq' : 'fasta', onHeaders) : document.chunks,
    recordAt: (line) => names?.get(line),
    isAscii: () => document.isAscii,
    isMalformed: () => document.malformed && encoding !== 'utf-8',
  };
}
