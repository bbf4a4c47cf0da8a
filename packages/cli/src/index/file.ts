// The file that `stralg index` writes: a catalog, and then the sections of a text store or of a genome.
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { checkStored, packSections, storedKind, unpackSections } from '@stralg/core';
import { inputName, readBytes } from '../reading/source.js';
import { Genome } from '../sequences/genome.js';
import { MAX_TRANSFER } from '../system/blocking.js';
import { fileError } from '../system/errors.js';
import { type Catalog, parseCatalog, toSection } from './catalog.js';
import { warnIfStale } from './freshness.js';
import { type Store, TextStore } from './text-store.js';

/** The kind and version of the container. */
const INDEX_FORMAT = { kind: 'FileIndex', version: 1 };

/** Enough of a container for its kind. */
const HEADER_SIZE = 64;

/** The contents of an index file. */
export interface Index {
  catalog: Catalog;
  store: Store;
}

/** The bytes of an index file. */
export function packIndex({ catalog, store }: Index): Uint8Array {
  return packSections(INDEX_FORMAT, [toSection(catalog), ...store.toSections()]);
}

/**
 * Opens the bytes of an index file without copying them.
 *
 * @throws FormatError naming the cause.
 */
export function unpackIndex(bytes: Uint8Array): Index {
  const sections = unpackSections(INDEX_FORMAT, bytes);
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

function readPipe(path: string): Buffer {
  return Buffer.concat(Array.from(readBytes(path), (chunk) => Buffer.from(chunk)));
}

/** Whether a path leads to a regular file in stralg's stored format. Nothing is taken from a pipe. */
function isStoredFile(path: string): boolean {
  try {
    return path !== '-' && statSync(path).isFile() && storedKind(readShared(path, HEADER_SIZE)) !== undefined;
  } catch {
    return false;
  }
}

/** Whether a regular file was written by `stralg index`, in any version, even if it is damaged further on. */
export function isIndexFile(path: string): boolean {
  return storedKind(readShared(path, HEADER_SIZE)) === INDEX_FORMAT.kind;
}

/**
 * Reads an index file, which may be a pipe.
 *
 * @throws CommandError naming the file and the cause.
 */
export function loadIndex(path: string): Index {
  try {
    if (path === '-' || !statSync(path).isFile()) return unpackIndex(readPipe(path));
    const header = readShared(path, HEADER_SIZE);
    if (storedKind(header) === undefined) throw new Error('not an index: make one with stralg index');
    return unpackIndex(readShared(path, 2 ** 32));
  } catch (error) {
    throw fileError(inputName(path), error);
  }
}

/**
 * The genome in an index file, in shared memory, or `undefined` if the file is not in the stored format.
 *
 * @throws CommandError if it is damaged, or reads cannot be mapped to it.
 */
export function loadGenome(path: string): Genome | undefined {
  if (!isStoredFile(path)) return undefined;
  const { catalog, store } = loadIndex(path);
  if (!(store instanceof Genome)) throw fileError(path, 'not an index of DNA or RNA in FASTA files');
  warnIfStale(path, catalog.files);
  // Within one file, `stralg index` has refused them already.
  if (catalog.files.length > 1) {
    const duplicate = [...store.names].sort().find((name, i, sorted) => name === sorted[i - 1]);
    if (duplicate !== undefined)
      throw fileError(path, `duplicate name '${duplicate}' in two of the indexed files`);
  }
  return store;
}
