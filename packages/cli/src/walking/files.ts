import { fstatSync, readdirSync, type Stats, statSync } from 'node:fs';
import { sep } from 'node:path';
import { inputName, type Path } from '../reading/source.js';
import { type CommandError, fileError } from '../system/errors.js';
import type { Filter } from './filter.js';

/** A file to be read. */
export interface InputFile {
  path: Path;
  /** The folder that the user has named, if the file was found in one, at any depth. */
  root: string | undefined;
  /** Whether it is all that the user has named. */
  alone: boolean;
  /** Whether it is a regular file with a path, which can be read twice and keeps no reader waiting. */
  isRegular: boolean;
}

/** A file or a folder that is still to be visited, with the filter of the folder that holds it. */
interface Entry {
  path: Buffer;
  name: Buffer;
  isFolder: boolean;
  filter: Filter | undefined;
}

type ErrorHandler = (error: CommandError) => void;

/** The system's facts about an input. Asking takes as long as searching a short file, so a walk does not. */
export function statsOf(path: Path): Stats {
  try {
    return path === '-' ? fstatSync(0) : statSync(path);
  } catch (error) {
    throw fileError(inputName(path), error);
  }
}

/** Whether two paths lead to the same regular file. */
export function isSameFile(a: Stats, b: Stats | undefined): boolean {
  return a.isFile() && a.ino !== 0 && a.ino === b?.ino && a.dev === b.dev;
}

/** The chosen files and folders in a folder, last name first. Names stay bytes: they need not be valid UTF-8. */
function entriesOf(folder: Path, filter: Filter | undefined): Entry[] {
  const hasSeparator = `${folder}`.endsWith('/') || `${folder}`.endsWith(sep);
  const prefix = Buffer.concat([Buffer.from(folder), Buffer.from(hasSeparator ? '' : sep)]);
  return readdirSync(folder, { encoding: 'buffer', withFileTypes: true })
    .filter((entry) => entry.isFile() || entry.isDirectory())
    .filter((entry) => !filter || filter.accepts(`${entry.name}`, entry.isDirectory()))
    .sort((a, b) => Buffer.compare(b.name, a.name))
    .map((entry) => {
      const { name } = entry;
      return { path: Buffer.concat([prefix, name]), name, isFolder: entry.isDirectory(), filter };
    });
}

/**
 * The files in a folder, to any depth and in order of name. As with `grep -r`, links, pipes and devices are left
 * out: a link may form a loop, and the others may never end.
 */
function* walk(root: string, rootFilter: Filter | undefined, onError: ErrorHandler): Generator<Buffer> {
  const waiting = entriesOf(root, rootFilter);
  for (let entry; (entry = waiting.pop());) {
    const { path, name, isFolder, filter } = entry;
    try {
      if (isFolder) for (const inner of entriesOf(path, filter?.enter(`${name}`))) waiting.push(inner);
      else yield path;
    } catch (error) {
      onError(fileError(inputName(path), error));
    }
  }
}

/**
 * The files that the arguments stand for. A file that is named is always read.
 *
 * @param filterFor - Gives the filter that chooses among the entries of a named folder.
 */
export function* listFiles(
  paths: string[],
  onError: ErrorHandler,
  filterFor?: (root: string) => Filter,
): Generator<InputFile> {
  // Searching the file that receives the results would feed on itself until the disk is full.
  const output = fstatSync(1);
  const isOutput = (path: Path): boolean => {
    try {
      return output.isFile() && isSameFile(statsOf(path), output);
    } catch {
      return false; // Opening the file will tell what is wrong with it.
    }
  };
  for (const argument of paths) {
    try {
      const stats = statsOf(argument);
      if (stats.isDirectory() && argument !== '-') {
        for (const path of walk(argument, filterFor?.(argument), onError))
          if (!isOutput(path)) yield { path, root: argument, alone: false, isRegular: true };
      } else {
        if (isSameFile(stats, output)) throw new Error('this input is also the output');
        const isRegular = argument !== '-' && stats.isFile();
        yield { path: argument, root: undefined, alone: paths.length === 1, isRegular };
      }
    } catch (error) {
      onError(fileError(inputName(argument), error));
    }
  }
}
