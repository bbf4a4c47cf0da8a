import { FormatError, kindOf } from '@stralg/core';
import { type Signal, throwIfAborted } from './signal.js';

/** Stored bytes that can be read in any order: a file, a `Blob`, an object in a bucket, or {@link httpSource}. */
export interface ByteSource {
  /** The number of bytes. */
  size: number;
  /**
   * The bytes from `start` up to, but not including, `end`. Several reads may be under way at once. `signal` is that
   * of the query, if it has one, and may be ignored.
   */
  read(start: number, end: number, signal?: Signal): Promise<Uint8Array>;
}

export function checkSource(source: ByteSource): void {
  if (typeof source?.read !== 'function' || !Number.isSafeInteger(source.size) || source.size < 0)
    throw new TypeError('Each source must have a size and a function read(start, end)');
}

/** Reads from a source, and holds it to its word. */
export async function readExactly(
  source: ByteSource,
  start: number,
  end: number,
  signal: Signal | undefined,
): Promise<Uint8Array> {
  throwIfAborted(signal);
  const bytes = await (signal ? source.read(start, end, signal) : source.read(start, end));
  const kind = kindOf(bytes, 'result of read');
  if (kind !== 'Uint8Array') throw new TypeError(`The result of read must be a Uint8Array, not ${kind}`);
  if (bytes.length !== end - start)
    throw new FormatError(
      `The stored data is truncated or has changed: a read of ${end - start} bytes at ${start} gave ${bytes.length}`,
    );
  return bytes;
}
