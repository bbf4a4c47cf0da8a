// From a command's arguments to open documents.
import { ForeignCompression, readShortText, readText } from '../reading/input.js';
import { CommandError, Status, warn } from '../system/errors.js';
import { output, OutputError } from '../system/output.js';
import { isTerminal } from '../system/terminal.js';
import { type InputFile, listFiles } from '../walking/files.js';
import type { FilterOptions } from '../walking/filter.js';
import { type Document, openDocument, type ReadOptions } from './document.js';
import type { Skim } from './lines.js';

/** The flags that say which files are read, and how. */
export interface InputOptions extends ReadOptions, FilterOptions {}

/** What a command does with its files. */
export interface Visitor {
  /** Picks the files to open. */
  accepts?(file: InputFile): boolean;
  /** Is applied to the files that are read in chunks, but not to FASTA. */
  skim?: Skim;
  /** Reads a document. Returning `'stop'` leaves the remaining files unread. */
  visit(document: Document, file: InputFile): Promise<void | 'stop'>;
  /** Takes the failure of a file, or of a folder. The default is {@link reportFailure}. */
  onError?(error: CommandError, file?: InputFile): void;
}

/** Prints the message of an input that has failed, behind the results so far, and sets the exit status. */
export function reportFailure(error: CommandError): void {
  output.flush();
  warn(error.message);
  process.exitCode = Status.failure;
}

/** Whether any flag chooses files by their paths. */
export function choosesFiles({ gitignore, glob, excludeDir }: FilterOptions): boolean {
  return Boolean(gitignore || glob || excludeDir);
}

/** Visits the documents that the arguments stand for, or standard input. A file that fails stops no other. */
export async function forEachDocument(
  paths: string[],
  options: InputOptions,
  visitor: Visitor,
): Promise<void> {
  const { accepts, skim, visit, onError = reportFailure } = visitor;
  if (paths.length === 0 && isTerminal(0))
    warn('reading standard input: end it with Ctrl-D, or name a file or a folder, such as .');
  const filters = choosesFiles(options) ? await import('../walking/filter.js') : undefined;
  const filterFor = filters && ((root: string) => filters.filterFor(root, options));
  let isAnyListed = false;
  for (const file of listFiles(paths.length > 0 ? paths : ['-'], onError, filterFor)) {
    isAnyListed = true;
    if (accepts && !accepts(file)) continue;
    // Opening a pipe may have to wait.
    if (!file.isRegular) output.flush();
    let stream: AsyncGenerator<Buffer> | undefined;
    try {
      const text =
        (file.isRegular && readShortText(file.path, options)) || (stream = readText(file.path, options));
      const document = await openDocument(file, text, options, skim);
      if (document && (await visit(document, file)) === 'stop') return;
    } catch (error) {
      if (!(error instanceof CommandError) || error instanceof OutputError) throw error;
      if (!(options.skipBinary && error.cause instanceof ForeignCompression)) onError(error, file);
    } finally {
      if (stream) await stream.return(undefined);
    }
  }
  if (filters && !isAnyListed)
    warn('no file was read: see if --glob, --exclude-dir or --gitignore leaves out too much');
}
