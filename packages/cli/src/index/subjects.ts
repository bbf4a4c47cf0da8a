// `stralg search --index`. An index only narrows its text down: what matches is then decided, and printed, by the same
// code as in a search of files.
import { storedKind } from '@stralg/core';
import { choosesFiles, type InputOptions, reportFailure } from '../documents/visit.js';
import type { Subject } from '../matching/subject.js';
import { inputName } from '../reading/source.js';
import { CommandError, describeError, fileError } from '../system/errors.js';
import { OutputError } from '../system/output.js';
import { warnIfStale } from './freshness.js';
import { HEADER_BYTES, isSharded } from './header.js';
import { type IndexSource, openLocation } from './location.js';
import type { IndexRequest, OpenIndex } from './request.js';

/** What a search does with the files of its indexes. */
export interface SubjectVisitor {
  /** Whether it prints something for a file without a match, too. */
  needsEveryFile: boolean;
  /** Searches one. Returning `'stop'` leaves the rest unread. */
  visit(subject: Subject): Promise<'stop' | undefined>;
}

/** An index holds the files as they were read, so flags that would read them otherwise cannot be obeyed. */
function checkReadOptions(
  path: string,
  index: OpenIndex,
  { encoding, fasta, gitignore }: InputOptions,
): void {
  const refuse = (flag: string): never => {
    throw fileError(path, `the index was not made with ${flag}: give that to stralg index`);
  };
  if (gitignore)
    throw fileError(path, 'an index holds no .gitignore rules: give --gitignore to stralg index');
  if (encoding !== undefined && encoding !== (index.encoding ?? 'utf-8')) refuse(`--encoding ${encoding}`);
  if (index.files.some(({ isFasta }) => isFasta !== (fasta ?? isFasta)))
    refuse(fasta ? '--fasta' : '--no-fasta');
}

/** Tells whether `--glob` and `--exclude-dir` keep a file. An older index does not know which files were named. */
async function chooserFor(options: InputOptions, { files }: OpenIndex): Promise<(name: string) => boolean> {
  if (!choosesFiles(options)) return () => true;
  const { isChosen } = await import('../walking/filter.js');
  const roots = new Map(
    files.map(({ name, root, alone, modifiedMs }) => [name, modifiedMs === undefined && !alone ? '.' : root]),
  );
  return (name) => roots.get(name) === undefined || isChosen(name, roots.get(name)!, options);
}

async function openIndex(source: IndexSource): Promise<OpenIndex> {
  const header = await source.read(0, Math.min(source.size, HEADER_BYTES));
  if (storedKind(header) === undefined) throw new Error('not an index: make one with stralg index');
  if (isSharded(header)) return (await import('./sharded/search.js')).openSharded(source, header);
  return (await import('./whole/search.js')).openWhole(await source.read(0, source.size));
}

async function* subjectsIn(
  location: string,
  request: IndexRequest,
  needsEveryFile: boolean,
): AsyncGenerator<Subject> {
  const { options } = request;
  const source = await openLocation(location);
  try {
    const index = await openIndex(source);
    checkReadOptions(location, index, options);
    if (!source.isRemote) warnIfStale(location, index.files);
    const isChosen = await chooserFor(options, index);
    const warnsOfBytes = (options.encoding ?? index.encoding) !== 'utf-8';
    for (const { entry, isBinary, isRuledOut, pieces, recordAt } of await index.narrow(request)) {
      const { name, alone, isFasta, malformed } = entry;
      // FASTA and malformed text may get a message, even without a match.
      if (isRuledOut && !needsEveryFile && !isFasta && !malformed) continue;
      if (isChosen(name) && !(options.skipBinary && isBinary))
        yield { name, alone, isFasta, pieces, recordAt, isMalformed: () => malformed && warnsOfBytes };
    }
  } finally {
    source.close?.();
  }
}

/** Visits the files of some indexes, in order. An index that fails stops no other. */
export async function forEachStored(
  locations: string[],
  request: IndexRequest,
  visitor: SubjectVisitor,
): Promise<void> {
  for (const location of locations) {
    try {
      for await (const subject of subjectsIn(location, request, visitor.needsEveryFile)) {
        subject.alone &&= locations.length === 1;
        if (await visitor.visit(subject)) return;
      }
    } catch (error) {
      if (error instanceof OutputError) throw error;
      // The failures of a request name their URL already.
      const cause = describeError(error);
      const isNamed = location.includes('://') && cause.startsWith(location);
      reportFailure(isNamed ? new CommandError(cause) : fileError(inputName(location), error));
    }
  }
}
