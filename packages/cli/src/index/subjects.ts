// `stralg search --index`: the stretches of the stored files in which a query can match.
import { statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import type { ReadOptions } from '../documents/document.js';
import { Place } from '../documents/place.js';
import { longestSpan, type Query } from '../matching/query.js';
import type { Subject } from '../matching/subject.js';
import { type Jump, MARGIN } from '../matching/window.js';
import { CHUNK_SIZE, inputName } from '../reading/input.js';
import { asBuffer, CHARACTER_BYTES, characterStart } from '../reading/utf8.js';
import { fileError, warn } from '../system/errors.js';
import { findCandidates } from './candidates.js';
import type { Catalog, Entry } from './catalog.js';
import { type Index, loadIndex } from './file.js';
import type { Store } from './text-store.js';

/** A range of the stored text, and the patterns that can match in it, if those are not all. */
interface Stretch {
  start: number;
  end: number;
  suspects?: Set<number>;
}

/** The stretches around the candidates, ascending and apart, with room for any match and its context. */
function stretchesFor(store: Store, query: Query): Stretch[] {
  const candidates = findCandidates(store, query);
  if (!candidates) return [{ start: 0, end: Infinity }];
  const radius = longestSpan(query) + MARGIN + CHARACTER_BYTES;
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

/** The files of an index as subjects for a query. They must be searched in order. */
export function indexSubjects({ catalog, store }: Index, query: Query): Subject[] {
  const { names, starts } = store;
  const stretches = stretchesFor(store, query);
  /** The first stretch that reaches the part being searched. */
  let current = 0;

  /** The offset in a part that is nearest to this one, and at which a character begins. */
  function cutAt(offset: number, part: number): number {
    if (offset <= starts[part]) return starts[part];
    if (offset >= starts[part + 1]) return starts[part + 1];
    const from = Math.max(starts[part], offset - CHARACTER_BYTES);
    return from + characterStart(store.letters(from, offset + 1), offset - from);
  }

  function* piecesOfPart(part: number, line: number, isFasta: boolean): Generator<Buffer | Jump> {
    const place = new Place(line);
    let placed = starts[part];
    while (current < stretches.length && stretches[current].end <= placed) current++;
    for (let i = current; i < stretches.length && stretches[i].start < starts[part + 1]; i++) {
      const start = cutAt(stretches[i].start, part);
      const end = cutAt(stretches[i].end, part);
      if (isFasta) place.column += start - placed;
      else place.advance(asBuffer(store.letters(placed, start)), 0, start - placed);
      placed = start;
      yield { place, suspects: stretches[i].suspects };
      for (let from = start, to; from < end; from = to) {
        to = Math.min(end, cutAt(from + CHUNK_SIZE, part));
        yield asBuffer(store.letters(from, to));
      }
    }
  }

  function* piecesOfFile(firstPart: number, { parts, isFasta }: Entry): Generator<Buffer | Jump> {
    for (let line = 1; line <= parts; line++) yield* piecesOfPart(firstPart + line - 1, line, isFasta);
  }

  let nextPart = 0;
  return catalog.files.map((entry) => {
    const firstPart = nextPart;
    nextPart += entry.parts;
    return {
      name: entry.name,
      alone: entry.alone,
      pieces: piecesOfFile(firstPart, entry),
      recordAt: (line) => (entry.isFasta ? names[firstPart + line - 1] : undefined),
      isMalformed: () => entry.malformed,
    };
  });
}

/** An index holds the files as they were read, so flags that would read them otherwise cannot be obeyed. */
function checkReadOptions(path: string, catalog: Catalog, { encoding, fasta }: ReadOptions): void {
  const refuse = (flag: string): never => {
    throw fileError(path, `the index was not made with ${flag}: give that to stralg index`);
  };
  if (encoding !== undefined && encoding !== (catalog.encoding ?? 'utf-8')) refuse(`--encoding ${encoding}`);
  if (catalog.files.some(({ isFasta }) => isFasta !== (fasta ?? isFasta)))
    refuse(fasta ? '--fasta' : '--no-fasta');
}

/** An index needs its files no more, so one that cannot be found counts as unchanged. */
function hasChanged(entry: Entry, folder: string): boolean {
  try {
    const stats = statSync(resolve(folder, entry.path));
    return (
      stats.isFile() && (stats.size !== entry.size || Math.floor(stats.mtimeMs / 1000) !== entry.modified)
    );
  } catch {
    return false;
  }
}

/** Loads an index for a query, and warns if it is out of date. `encoding` is what its files were read as. */
export function openForSearch(
  path: string,
  query: Query,
  options: ReadOptions,
): { encoding: string | undefined; subjects: Subject[] } {
  const index = loadIndex(path);
  const { catalog } = index;
  checkReadOptions(path, catalog, options);
  const changed = catalog.files.find((entry) => hasChanged(entry, dirname(path)));
  if (changed) warn(`${path}: ${changed.name} has changed since it was indexed: run stralg index again`);
  try {
    return { encoding: options.encoding ?? catalog.encoding, subjects: indexSubjects(index, query) };
  } catch (error) {
    throw fileError(inputName(path), error);
  }
}
