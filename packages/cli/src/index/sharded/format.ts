// Version 2 of the index file, which docs/stored-format.md describes:
//
//   | header | segment | segment | ... | catalog | trailer |
//
// The files lie end to end in one stream of text, which is cut into segments. A segment is pages of checkpoints, names
// of FASTA records and text, and then a shard of its keys. It is all written in one pass, so a pipe can take it.
import { checkStored, FormatError, packSections, storedKind, unpackSections } from '@stralg/core';
import { pagedSize } from '@stralg/internal/pages';
import { type FileEntry, isFileEntry, parseSection, toSection } from '../catalog.js';
import { HEADER_BYTES, SHARDED } from '../header.js';
import type { Repertoire } from './keys.js';

/** There is a checkpoint for the character that has each key whose offset is a multiple of this. */
export const KEYS_PER_CHECKPOINT = 512;

/** A character's offset and line in the whole stream, and its column. Each is stored as a 64-bit float. */
export interface Checkpoint {
  offset: number;
  line: number;
  column: number;
}
export const CHECKPOINT_BYTES = 24;

/** A shard begins with so many of the keys before its own, so that no probe of up to this length is lost at a seam. */
export const OVERLAP = 64;

/** A container with one word: the length of the catalog. */
export const TRAILER_BYTES = 56;

/** A file, and where it lies in the stream. Lines are counted through the stream, from 1. */
export interface ShardedEntry extends FileEntry {
  start: number;
  end: number;
  firstLine: number;
  isBinary: boolean;
}

/** The sizes in a segment, and the fingerprint of its pages. */
export interface SegmentEntry {
  textBytes: number;
  keyBytes: number;
  nameBytes: number;
  shardBytes: number;
  fingerprint: number;
}

/** What is stored as JSON after the segments. */
export interface ShardedCatalog {
  encoding?: string;
  repertoire: Repertoire;
  segments: SegmentEntry[];
  files: ShardedEntry[];
}

/** A segment with all that follows from those before it. */
export interface Segment extends SegmentEntry {
  /** Its first offsets in the stream of text, in that of keys, and among the checkpoints. */
  textStart: number;
  keyStart: number;
  firstCheckpoint: number;
  /** Offsets in the content of its pages. */
  namesAt: number;
  textAt: number;
  /** Offsets in the file. */
  pagesAt: number;
  shardAt: number;
}

/** The number of checkpoints before an offset of the keys. */
export const checkpointsBefore = (keyOffset: number): number => Math.ceil(keyOffset / KEYS_PER_CHECKPOINT);

/** The start of the file. */
export const packHeader = (): Uint8Array => packSections(SHARDED, []);

/** The end of the file: the catalog and the trailer. */
export function packEnd(catalog: ShardedCatalog): Uint8Array {
  const packed = packSections(SHARDED, [toSection(catalog)]);
  return Buffer.concat([packed, packSections(SHARDED, [Uint32Array.of(packed.length)])]);
}

/** Where the catalog begins in a file of this size, which ends in these bytes. */
export function catalogStart(trailer: Uint8Array, size: number): number {
  if (storedKind(trailer) !== SHARDED.kind)
    throw new FormatError('The stored data is truncated, or its end is damaged');
  const start = size - TRAILER_BYTES - unpackSections(SHARDED, trailer).next(Uint32Array)[0];
  checkStored(start >= HEADER_BYTES, 'length');
  return start;
}

const isCount = (value: number): boolean => Number.isSafeInteger(value) && value >= 0;

function placeSegments(entries: SegmentEntry[], end: number): Segment[] {
  let [textStart, keyStart, pagesAt] = [0, 0, HEADER_BYTES];
  const segments = entries.map((entry) => {
    checkStored(Boolean(entry), 'list of segments');
    const { textBytes, keyBytes, nameBytes, shardBytes, fingerprint } = entry;
    checkStored([textBytes, keyBytes, nameBytes, shardBytes, fingerprint].every(isCount), 'list of segments');
    const firstCheckpoint = checkpointsBefore(keyStart);
    const namesAt = CHECKPOINT_BYTES * (checkpointsBefore(keyStart + keyBytes) - firstCheckpoint);
    const textAt = namesAt + nameBytes;
    const shardAt = pagesAt + pagedSize(textAt + textBytes);
    const segment = { ...entry, textStart, keyStart, firstCheckpoint, namesAt, textAt, pagesAt, shardAt };
    textStart += textBytes;
    keyStart += keyBytes;
    pagesAt = shardAt + shardBytes;
    return segment;
  });
  checkStored(segments.length > 0 && pagesAt === end, 'length');
  return segments;
}

/**
 * Reads the catalog that begins at an offset of its file.
 *
 * @throws FormatError if it does not fit together, or does not fit the file.
 */
export function unpackCatalog(bytes: Uint8Array, start: number): ShardedCatalog & { segments: Segment[] } {
  const catalog = parseSection(
    unpackSections(SHARDED, bytes).next(Uint8Array),
    'catalog',
  ) as ShardedCatalog | null;
  checkStored(Array.isArray(catalog?.segments) && Array.isArray(catalog.files), 'catalog');
  const { encoding = '', repertoire, files } = catalog;
  checkStored(
    typeof encoding === 'string' &&
      typeof repertoire?.characters === 'string' &&
      isCount(repertoire.widestKey),
    'catalog',
  );
  const segments = placeSegments(catalog.segments, start);
  let end = 0;
  for (const file of files) {
    checkStored(
      isFileEntry(file) && isCount(file.firstLine) && isCount(file.start) && isCount(file.end),
      'list of files',
    );
    checkStored(end <= file.start && file.start <= file.end, 'list of files');
    end = file.end;
  }
  checkStored(end <= segments.at(-1)!.textStart + segments.at(-1)!.textBytes, 'list of files');
  return { ...catalog, segments };
}
