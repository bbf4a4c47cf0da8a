// `stralg search --index`: the stretches of the stored files in which a query can match.
import { isBinary, SAMPLE_SIZE } from '../documents/document.js';
import { Place } from '../documents/place.js';
import { choosesFiles, type InputOptions } from '../documents/visit.js';
import { longestSpan, type Query } from '../matching/query.js';
import type { Selection } from '../matching/selection.js';
import type { Subject } from '../matching/subject.js';
import { type Jump, MARGIN } from '../matching/window.js';
import { CHUNK_SIZE, inputName } from '../reading/source.js';
import { asBuffer, CHARACTER_BYTES, characterStart, LF } from '../reading/utf8.js';
import { fileError } from '../system/errors.js';
import { findCandidates } from './candidates.js';
import type { Catalog, Entry } from './catalog.js';
import { type Index, loadIndex } from './file.js';
import { warnIfStale } from './freshness.js';
import type { Store } from './text-store.js';

/** What a search asks of an index. */
export interface IndexRequest {
  query: Query;
  /** Under `-v` every line is needed, and with context whole lines around each match. */
  selection?: Selection;
  options: InputOptions;
}

/** A range of the stored text, and the patterns that can match in it, if those are not all. */
interface Stretch {
  start: number;
  end: number;
  suspects?: Set<number>;
}

/** The stretches around the candidates, ascending and apart, with room for any match and its context. */
function stretchesFor(store: Store, { query, selection }: IndexRequest): Stretch[] {
  const needsLines = selection && (selection.invert || selection.before + selection.after > 0);
  const candidates = needsLines ? undefined : findCandidates(store, query);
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
export function indexSubjects({ catalog, store }: Index, request: IndexRequest): Subject[] {
  const { names, starts } = store;
  const stretches = stretchesFor(store, request);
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
      if (isFasta && end === starts[part + 1]) yield Buffer.of(LF);
    }
  }

  function* piecesOfFile(firstPart: number, { parts, isFasta }: Entry): Generator<Buffer | Jump> {
    for (let line = 1; line <= parts; line++) yield* piecesOfPart(firstPart + line - 1, line, isFasta);
  }

  let nextPart = 0;
  const { encoding = catalog.encoding, skipBinary } = request.options;
  return catalog.files.flatMap((entry) => {
    const firstPart = nextPart;
    nextPart += entry.parts;
    const [start, end] = [starts[firstPart], starts[nextPart]];
    if (skipBinary && isBinary(store.letters(start, Math.min(end, start + SAMPLE_SIZE)))) return [];
    return {
      name: entry.name,
      alone: entry.alone,
      isFasta: entry.isFasta,
      pieces: piecesOfFile(firstPart, entry),
      recordAt: (line) => (entry.isFasta ? names[firstPart + line - 1] : undefined),
      isMalformed: () => entry.malformed && encoding !== 'utf-8',
    };
  });
}

/** An index holds the files as they were read, so flags that would read them otherwise cannot be obeyed. */
function checkReadOptions(
  path: string,
  catalog: Catalog,
  { encoding, fasta, gitignore }: InputOptions,
): void {
  const refuse = (flag: string): never => {
    throw fileError(path, `the index was not made with ${flag}: give that to stralg index`);
  };
  if (gitignore)
    throw fileError(path, 'an index holds no .gitignore rules: give --gitignore to stralg index');
  if (encoding !== undefined && encoding !== (catalog.encoding ?? 'utf-8')) refuse(`--encoding ${encoding}`);
  if (catalog.files.some(({ isFasta }) => isFasta !== (fasta ?? isFasta)))
    refuse(fasta ? '--fasta' : '--no-fasta');
}

/** Tells whether `--glob` and `--exclude-dir` keep a file. An older index does not know which files were named. */
async function chooserFor(options: InputOptions, { files }: Catalog): Promise<(name: string) => boolean> {
  if (!choosesFiles(options)) return () => true;
  const { isChosen } = await import('../walking/filter.js');
  const roots = new Map(
    files.map(({ name, root, alone, modifiedMs }) => [name, modifiedMs === undefined && !alone ? '.' : root]),
  );
  return (name) => roots.get(name) === undefined || isChosen(name, roots.get(name)!, options);
}

/** The files of the index at a path, as subjects. Each is searched, as far as need be, before the next is asked for. */
export async function* subjectsIn(path: string, request: IndexRequest): AsyncGenerator<Subject> {
  const index = loadIndex(path);
  checkReadOptions(path, index.catalog, request.options);
  warnIfStale(path, index.catalog.files);
  const isChosen = await chooserFor(request.options, index.catalog);
  try {
    yield* indexSubjects(index, request).filter(({ name }) => isChosen(name));
  } catch (error) {
    throw fileError(inputName(path), error);
  }
}
