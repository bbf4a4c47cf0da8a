// Where everything lies in a shard. docs/stored-format.md describes it.
import {
  arrayFor,
  checkStored,
  packSections,
  SEQUENCE_KINDS,
  type SequenceKind,
  unpackSections,
} from '@stralg/core';
import { pagedSize } from '@stralg/internal/pages';
import { MAX_LENGTH } from '../checks.js';
import { storedTextKind } from '../kinds.js';
import { entryBytes, levelSizes } from './sample-tree.js';

const FORMAT = { kind: 'CorpusShard', version: 1 };

/** The header is a container of its own, with one section of six words. The pages follow it. */
export const HEADER_BYTES = 72;

/** What the layout follows from. */
export interface ShardShape {
  kind: SequenceKind;
  /** The number of units, with the separator after each document. */
  n: number;
  documentCount: number;
  unitBytes: number;
  separator: number;
}

/** Offsets in the content of the pages, which begins with the starts of the documents. */
export interface ShardLayout extends ShardShape {
  textAt: number;
  /** The levels of the tree of samples, from the lowest to the root. */
  levels: { at: number; size: number }[];
  suffixesAt: number;
  /** The width of an entry of the suffix array. */
  suffixBits: number;
  contentBytes: number;
}

/** An entry of the suffix array is read as five bytes, wherever in the first it begins. */
export const SUFFIX_READ_BYTES = 5;

export function layOut(shape: ShardShape): ShardLayout {
  const { n, documentCount, unitBytes } = shape;
  const textAt = 4 * (documentCount + 1);
  let end = textAt + unitBytes * n;
  const levels = levelSizes(n).map((size) => {
    const at = end;
    end += size * entryBytes(unitBytes);
    return { at, size };
  });
  const suffixBits = 32 - Math.clz32(Math.max(1, n - 1));
  const contentBytes = end + Math.floor((n * suffixBits) / 8) + SUFFIX_READ_BYTES;
  return { ...shape, textAt, levels, suffixesAt: end, suffixBits, contentBytes };
}

export const shardBytes = ({ contentBytes }: ShardLayout): number => HEADER_BYTES + pagedSize(contentBytes);

export function packHeader(
  { kind, n, documentCount, unitBytes, separator }: ShardShape,
  fingerprint: number,
): Uint8Array {
  return packSections(FORMAT, [
    Uint32Array.of(SEQUENCE_KINDS.indexOf(kind), n, documentCount, unitBytes, separator, fingerprint),
  ]);
}

export function unpackHeader(header: Uint8Array): { layout: ShardLayout; fingerprint: number } {
  const words = unpackSections(FORMAT, header).next(Uint32Array);
  checkStored(words.length === 6, 'header');
  const [kindNumber, n, documentCount, unitBytes, separator, fingerprint] = words;
  const kind = storedTextKind(kindNumber);
  // Documents that use every value of their type need wider units, for the separator.
  checkStored(
    [1, 2, 4].includes(unitBytes) && unitBytes <= 2 * arrayFor(kind).BYTES_PER_ELEMENT,
    'size of a unit',
  );
  checkStored(n <= MAX_LENGTH && documentCount <= n && (documentCount > 0 || n === 0), 'length');
  return { layout: layOut({ kind, n, documentCount, unitBytes, separator }), fingerprint };
}
