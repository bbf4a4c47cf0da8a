// Every file that `stralg index` writes begins as a container of this kind does. Its version tells the two forms apart.
import { type StoredFormat, storedKind } from '@stralg/core';

/** One container, which is read whole: a genome, or text as the first release wrote it. */
export const WHOLE: StoredFormat = { kind: 'FileIndex', version: 1 };

/** Text in shards, of which a search reads only a few pages. */
export const SHARDED: StoredFormat = { kind: 'FileIndex', version: 2 };

/** A container without sections, which is as much as any has before its table of them. */
export const HEADER_BYTES = 40;

const VERSION_OFFSET = 12;

/** Whether a file that begins like this is an index of a later version than the first. */
export function isSharded(header: Uint8Array): boolean {
  return (
    header.length >= HEADER_BYTES &&
    storedKind(header) === SHARDED.kind &&
    header[VERSION_OFFSET] !== WHOLE.version
  );
}
