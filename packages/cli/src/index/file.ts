// An index that is read whole: a catalog, and then the sections of a text store or of a genome.
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { checkStored, packSections, storedKind, unpackSections } from '@stralg/core';
import { Genome } from '../sequences/genome.js';
import { MAX_TRANSFER } from '../system/blocking.js';
import { fileError } from '../system/errors.js';
import { type Catalog, type Entry, parseCatalog, toSection } from './catalog.js';
import { warnIfStale } from './freshness.js';
import { HEADER_BYTES, isSharded, WHOLE } from './header.js';
import { type Store, TextStore } from './whole/text-store.js';

/** The contents of an index file. */
export interface Index {
  catalog: Catalog;
  store: Store;
}

/** The bytes of the index file of a genome. */
export function packGenome(genome: Genome, files: Entry[], encoding: string | undefined): Uint8Array {
  const catalog: Catalog = { store: 'genome', encoding, files };
  return packSections(WHOLE, [toSection(catalog), ...genome.toSections()]);
}

/**
 * Opens the bytes of an index file without copying them.
 *
 * @throws FormatError naming the cause.
 */
export function unpackIndex(bytes: Uint8Array): Index {
  const sections = unpackSections(WHOLE, bytes);
  const catalog = parseCatalog(sections.next(Uint8Array));
  const store = catalog.store === 'genome' ? Genome.fromSections(sections) : TextStore.fromSections(sections);
  checkStored(
    catalog.files.reduce((sum, { parts }) => sum + parts, 0) === store.names.length,
    'list of files',
  );
  return { catalog, store };
}

/** The first `limit` bytes of a regular file, in memory that threads can share. */
function readShared(path: string, limit: number): Uint8Array {
  const descriptor = openSync(path, 'r');
  try {
    const bytes = new Uint8Array(new SharedArrayBuffer(Math.min(fstatSync(descriptor).size, limit)));
    let filled = 0;
    for (let size; (size = readSync(descriptor, bytes.subarray(filled, filled + MAX_TRANSFER))) > 0;)
      filled += size;
    return bytes.subarray(0, filled);
  } finally {
    closeSync(descriptor);
  }
}

/** Whether a path leads to a regular file in stralg's stored format. Nothing is taken from a pipe. */
function isStoredFile(path: string): boolean {
  try {
    return (
      path !== '-' && statSync(path).isFile() && storedKind(readShared(path, HEADER_BYTES)) !== undefined
    );
  } catch {
    return false;
  }
}

/** Whether a regular file was written by `stralg index`, in any version, even if it is damaged further on. */
export function isIndexFile(path: string): boolean {
  return storedKind(readShared(path, HEADER_BYTES)) === WHOLE.kind;
}

/** Reads a regular file, unless it is text in shards. */
function loadWhole(path: string): Index | undefined {
  try {
    return isSharded(readShared(path, HEADER_BYTES)) ? undefined : unpackIndex(readShared(path, 2 ** 32));
  } catch (error) {
    throw fileError(path, error);
  }
}

/**
 * The genome in an index file, in shared memory, or `undefined` if the file is not in the stored format.
 *
 * @throws CommandError if it is damaged, or reads cannot be mapped to it.
 */
export function loadGenome(path: string): Genome | undefined {
  if (!isStoredFile(path)) return undefined;
  const { catalog, store } = loadWhole(path) ?? {};
  if (!catalog || !(store instanceof Genome))
    throw fileError(path, 'not an index of DNA or RNA in FASTA files, with 650 million bases at most');
  warnIfStale(path, catalog.files);
  // Within one file, `stralg index` has refused them already.
  if (catalog.files.length > 1) {
    const duplicate = [...store.names].sort().find((name, i, sorted) => name === sorted[i - 1]);
    if (duplicate !== undefined)
      throw fileError(path, `duplicate name '${duplicate}' in two of the indexed files`);
  }
  return store;
}
