// The value of `--index` as a source of bytes: a file, a URL or a pipe.
import { closeSync, fstatSync, openSync, readSync, statSync } from 'node:fs';
import { type ByteSource, httpSource } from '@stralg/suffix-array';
import { readBytes } from '../reading/source.js';
import { MAX_TRANSFER } from '../system/blocking.js';

/** The bytes of an index, until it is closed. */
export interface IndexSource extends ByteSource {
  /** Whether a read takes so long that it pays to make many at once. */
  isRemote?: boolean;
  close?(): void;
}

const SLAB_BYTES = 1 << 18;
let slab = new Uint8Array(0);

/** Room for a read. A page is cut from a slab, since a buffer of its own would take as long to make as to fill. */
function allocate(length: number): Uint8Array {
  if (length > SLAB_BYTES / 8) return Buffer.allocUnsafe(length);
  if (length > slab.length) slab = new Uint8Array(SLAB_BYTES);
  const bytes = slab.subarray(0, length);
  slab = slab.subarray(length);
  return bytes;
}

/** Reads block: from the system's cache a page comes in a few microseconds, and by way of a thread in fifty. */
function fileSource(path: string): IndexSource {
  const descriptor = openSync(path, 'r');
  return {
    size: fstatSync(descriptor).size,
    async read(start, end) {
      const bytes = allocate(end - start);
      let filled = 0;
      for (let size = 1; size > 0 && filled < bytes.length; filled += size)
        size = readSync(
          descriptor,
          bytes,
          filled,
          Math.min(bytes.length - filled, MAX_TRANSFER),
          start + filled,
        );
      return filled < bytes.length ? bytes.subarray(0, filled) : bytes;
    },
    close: () => closeSync(descriptor),
  };
}

/** A pipe can be read only once, so all of it is kept. */
function pipeSource(path: string): IndexSource {
  const bytes = Buffer.concat(Array.from(readBytes(path), (chunk) => Buffer.from(chunk)));
  return { size: bytes.length, read: async (start, end) => bytes.subarray(start, end) };
}

/** Opens what a value of `--index` names. */
export async function openLocation(location: string): Promise<IndexSource> {
  if (/^https?:\/\//i.test(location)) return { ...(await httpSource(location)), isRemote: true };
  return location !== '-' && statSync(location).isFile() ? fileSource(location) : pipeSource(location);
}
