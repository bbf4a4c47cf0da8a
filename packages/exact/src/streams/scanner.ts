import { kindOf, type Sequence, type SequenceKind } from '@stralg/core';

/**
 * Takes a stream chunk by chunk, and returns each result as soon as it is certain. How the stream is cut makes
 * no difference to what is found. All chunks are of one kind, and a chunk's buffer is not kept after `push`.
 */
export interface Scanner<Item, Chunk extends Sequence = Sequence> {
  /** Takes the next chunk, and returns the results that it settles. */
  push(chunk: Chunk): Item[];
  /** Ends the stream, and returns the remaining results. Any call after it is an error. */
  end(): Item[];
}

/**
 * A scanner of matches, which also tells how much of the stream is done with.
 *
 * @internal
 */
export interface Scan<Item> extends Scanner<Item> {
  /** No match that is still to be returned starts before this offset. It never decreases. */
  readonly settled: number;
}

/** Puts a scanner behind the checks that all share. A refused chunk leaves the scanner as it was. */
export function guard<Item, Chunk extends Sequence>(scanner: Scanner<Item, Chunk>): Scanner<Item, Chunk> {
  let streamKind: SequenceKind | undefined;
  let ended = false;
  const checkOpen = (): void => {
    if (ended) throw new TypeError('The stream has ended: create a new scanner for another');
  };
  return {
    push(chunk) {
      checkOpen();
      const kind = kindOf(chunk, 'chunk');
      if (streamKind && kind !== streamKind) {
        throw new TypeError(`A chunk of type ${kind} cannot follow chunks of type ${streamKind}`);
      }
      const items = scanner.push(chunk);
      streamKind = kind;
      return items;
    },
    end() {
      checkOpen();
      ended = true;
      return scanner.end();
    },
  };
}
