// The long step of writing a segment, which threads take: sorting its keys, and summing its pages.
import { pagedSize, sealPages } from '@stralg/internal/pages';
import { writeShard } from '@stralg/suffix-array';
import type { SegmentEntry } from './format.js';

/** What a segment is made of. The text and the keys have buffers of their own, which can be moved to a thread. */
export interface SegmentParts {
  checkpoints: Float64Array;
  names: Uint8Array;
  text: Uint8Array;
  keys: Uint8Array;
  /** How many of the keys belong to the segments before. */
  overlap: number;
}

/** A segment as it is stored. */
export interface SealedSegment {
  entry: SegmentEntry;
  pages: Uint8Array;
  shard: Uint8Array;
}

/** Makes the stored form of a segment. */
export function sealSegment({ checkpoints, names, text, keys, overlap }: SegmentParts): SealedSegment {
  const shard = writeShard([keys]);
  const textAt = checkpoints.byteLength + names.length;
  const pages = new Uint8Array(pagedSize(textAt + text.length));
  pages.set(new Uint8Array(checkpoints.buffer));
  pages.set(names, checkpoints.byteLength);
  pages.set(text, textAt);
  const fingerprint = sealPages(pages, textAt + text.length);
  const sizes = {
    textBytes: text.length,
    keyBytes: keys.length - overlap,
    nameBytes: names.length,
    shardBytes: shard.length,
  };
  return { entry: { ...sizes, fingerprint }, pages, shard };
}
