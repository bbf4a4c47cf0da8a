import { Vector } from '@stralg/core';
import type { Document } from '../documents/document.js';
import { asBuffer, LF } from '../reading/utf8.js';
import type { Jump } from './window.js';

/** A text to search: a file, or the copy of one in an index. Each record of a FASTA file is one line. */
export interface Subject {
  name: string;
  /** Whether it is all that the user has named, so that its count needs no name. */
  alone: boolean;
  /** Chunks of whole characters. A jump stands where text was left out. */
  pieces: AsyncIterable<Buffer | Jump> | Iterable<Buffer | Jump>;
  /** The name of the FASTA record on a line that is being searched. */
  recordAt(line: number): string | undefined;
  /** Whether bytes that are not valid UTF-8 have been met so far. */
  isMalformed(): boolean;
}

async function* recordLines(document: Document, names: Map<number, string>): AsyncGenerator<Buffer> {
  const { FastaParser } = await import('../sequences/fasta.js');
  const lines = new Vector(Uint8Array);
  let line = 0;
  const parser = new FastaParser(document.name, {
    record(name) {
      if (line > 0) lines.push(LF);
      names.set(++line, name);
    },
    sequence: (letters) => lines.append(letters),
  });
  for await (const chunk of document.chunks) {
    parser.push(chunk);
    yield asBuffer(lines.view());
    lines.length = 0;
    // Complete lines are searched at once, so only the last record can have matches to come.
    for (const finished of names.keys()) if (finished < line) names.delete(finished);
  }
  parser.end();
  yield asBuffer(lines.view());
}

/** A file as a subject. */
export function fileSubject(document: Document, alone: boolean): Subject {
  const names = new Map<number, string>();
  return {
    name: document.name,
    alone,
    pieces: document.isFasta ? recordLines(document, names) : document.chunks,
    recordAt: (line) => names.get(line),
    isMalformed: () => document.malformed,
  };
}
