// Whether the files of an index have changed since it was made.
import { type Stats, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { warn } from '../system/errors.js';
import type { FileEntry } from './catalog.js';

type Stamp = Pick<FileEntry, 'size' | 'modified' | 'modifiedMs'>;

/** What an index notes of a file, to tell later whether it has changed. */
export function stampOf({ size, mtimeMs }: Stats): Stamp {
  return { size, modified: Math.floor(mtimeMs / 1000), modifiedMs: mtimeMs };
}

/** An index needs its files no more, so one that cannot be found counts as unchanged. */
function hasChanged(entry: FileEntry, folder: string): boolean {
  try {
    const stats = statSync(resolve(folder, entry.path));
    if (!stats.isFile()) return false;
    const { size, modified } = stampOf(stats);
    if (size !== entry.size || modified !== entry.modified) return true;
    // Copies are often less exact: tar keeps whole seconds, and other tools milliseconds.
    const isRounded = stats.mtimeMs % 1000 === 0;
    return !isRounded && Math.abs(stats.mtimeMs - (entry.modifiedMs ?? stats.mtimeMs)) >= 1;
  } catch {
    return false;
  }
}

/** Prints a message if one of the files in the index at this path has changed. */
export function warnIfStale(path: string, files: FileEntry[]): void {
  const changed = files.find((entry) => hasChanged(entry, dirname(path)));
  if (changed) warn(`${path}: ${changed.name} has changed since it was indexed: run stralg index again`);
}
