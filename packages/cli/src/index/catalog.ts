import { checkStored } from '@stralg/core';
import { asBuffer } from '../reading/utf8.js';

/** What an index remembers of a file. */
export interface FileEntry {
  /** What results call it: the path as it was given. */
  name: string;
  /** Whether it was all that the user named. */
  alone: boolean;
  isFasta: boolean;
  /** Whether it had bytes that were not valid UTF-8. */
  malformed: boolean;
  /** Its path from the folder of the index. It is empty for a pipe. */
  path: string;
  /** Its size and the time of its last change, in whole seconds, which tell whether the index is out of date. */
  size: number;
  modified: number;
  /** That time in milliseconds. Older indexes lack it. */
  modifiedMs?: number;
  /** The named folder in which it was found, if it was. Older indexes lack it. */
  root?: string;
}

/** A file in an index that is read whole. */
export interface Entry extends FileEntry {
  /** How many parts of the store are its own. They follow those of the file before. */
  parts: number;
}

/** The first section of such an index, as JSON. */
export interface Catalog {
  /** What the other sections hold. */
  store: 'text' | 'genome';
  /** The value of `--encoding`. */
  encoding?: string;
  files: Entry[];
}

const ENTRY_TYPES = Object.entries({
  name: 'string',
  alone: 'boolean',
  isFasta: 'boolean',
  malformed: 'boolean',
  path: 'string',
  size: 'number',
  modified: 'number',
  modifiedMs: 'number undefined',
  root: 'string undefined',
} satisfies Record<keyof FileEntry, string>) as [keyof FileEntry, string][];

/** A value as a section of JSON. */
export const toSection = (value: unknown): Uint8Array => Buffer.from(JSON.stringify(value));

/** The value in a section of JSON. `part` names it in the FormatError if it is not JSON. */
export function parseSection(section: Uint8Array, part: string): unknown {
  try {
    return JSON.parse(asBuffer(section).toString());
  } catch {
    return checkStored(false, part);
  }
}

/** Whether a stored value has the fields of a {@link FileEntry}. */
export function isFileEntry(entry: FileEntry | null): boolean {
  return Boolean(entry) && ENTRY_TYPES.every(([key, types]) => types.includes(typeof entry![key]));
}

function isEntry(entry: Entry): boolean {
  if (!isFileEntry(entry)) return false;
  return entry.isFasta ? Number.isInteger(entry.parts) && entry.parts >= 0 : entry.parts === 1;
}

/** Reads a catalog, or throws a FormatError. */
export function parseCatalog(section: Uint8Array): Catalog {
  const catalog = parseSection(section, 'catalog') as Catalog | null;
  checkStored(catalog?.store === 'text' || catalog?.store === 'genome', 'catalog');
  checkStored(catalog.encoding === undefined || typeof catalog.encoding === 'string', 'catalog');
  checkStored(Array.isArray(catalog.files) && catalog.files.every(isEntry), 'list of files');
  return catalog;
}
