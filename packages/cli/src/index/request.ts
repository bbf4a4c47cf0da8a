// What a search asks of an index, and what an index of either version gives it.
import type { InputOptions } from '../documents/visit.js';
import type { Query } from '../matching/query.js';
import type { Selection } from '../matching/selection.js';
import type { Subject } from '../matching/subject.js';
import type { FileEntry } from './catalog.js';

/** What a search asks of an index. */
export interface IndexRequest {
  query: Query;
  /** Under `-v` every line is needed, and with context whole lines around each match. */
  selection?: Selection;
  options: InputOptions;
}

/** Where a piece of a pattern occurs. */
export interface Candidate {
  offset: number;
  patternIndex: number;
}

/** A range of the stored text, and the patterns that can match in it, if those are not all. */
export interface Stretch {
  start: number;
  end: number;
  suspects?: Set<number>;
}

/** What is to be searched of a stored file. */
export interface StoredText extends Pick<Subject, 'pieces' | 'recordAt'> {
  entry: FileEntry;
  /** Whether `-I` skips it. */
  isBinary: boolean;
  /** Whether the index has shown that it has no match. */
  isRuledOut: boolean;
}

/** An index that is open. */
export interface OpenIndex {
  /** The value of `--encoding` when it was made. */
  encoding: string | undefined;
  files: FileEntry[];
  /** The files, narrowed down for a request. Each must be searched, as far as need be, before the next. */
  narrow(request: IndexRequest): Promise<Iterable<StoredText>>;
}

/** The ranges within a radius of ascending candidates. They ascend, and lie apart. */
export function stretchesAround(candidates: Candidate[], radius: number): Required<Stretch>[] {
  const stretches: Required<Stretch>[] = [];
  for (const { offset, patternIndex } of candidates) {
    let last = stretches.at(-1);
    if (!last || offset - radius > last.end)
      stretches.push((last = { start: offset - radius, end: 0, suspects: new Set() }));
    last.end = offset + radius;
    last.suspects.add(patternIndex);
  }
  return stretches;
}
