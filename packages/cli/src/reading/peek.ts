/** A stream of bytes. A chunk is valid only until the next one is requested. */
export type Chunks = AsyncIterable<Buffer> | Iterable<Buffer>;

/** The start of a stream, and the stream again from its first byte. */
export interface Peeked {
  head: Buffer;
  /** Whether the stream is known to end with `head`. */
  complete: boolean;
  chunks: AsyncGenerator<Buffer>;
}

/**
 * Reads ahead until `size` bytes or more have come, or the stream ends. If it fails after some bytes, those are
 * not lost: the error comes out of `chunks`, behind them.
 *
 * @param settles - Tells when fewer bytes will do, so that a live stream is not held up.
 */
export async function peek(
  chunks: Chunks,
  size: number,
  settles?: (head: Buffer) => boolean,
): Promise<Peeked> {
  const source = Symbol.asyncIterator in chunks ? chunks[Symbol.asyncIterator]() : chunks[Symbol.iterator]();
  let head: Buffer = Buffer.alloc(0);
  let complete = false;
  let failure: unknown;
  try {
    while (head.length < size && !complete && !settles?.(head)) {
      const { value, done } = await source.next();
      if (done) complete = true;
      // The source may reuse its buffer, so a chunk is copied unless it is the last one to be fetched here.
      else head = head.length === 0 && value.length >= size ? value : Buffer.concat([head, value]);
    }
  } catch (error) {
    if (head.length === 0) throw error;
    failure = error;
  }
  async function* replay(): AsyncGenerator<Buffer> {
    try {
      if (head.length > 0) yield head;
      if (failure) throw failure;
      for (let next; !(next = await source.next()).done;) yield next.value;
    } finally {
      await source.return?.();
    }
  }
  return { head, complete, chunks: replay() };
}
