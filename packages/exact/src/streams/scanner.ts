import { kindOf, type Sequence, type SequenceKind } from '@stralg/core';
import { sliceOf } from '@stralg/internal/sequences';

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

/** A scanner of matches, which also tells how much of the stream is done with. */
export interface Scan<Item> extends Scanner<Item> {
  /** No match that is still to be returned starts before this offset. It never decreases. */
  readonly settled: number;
}

/**
 * Puts a scanner behind the checks that all share. A chunk of the wrong kind is refused before anything changes.
 * Any other error stops the scanner for good, since going on would miss matches.
 */
export function guard<Item, Chunk extends Sequence>(scanner: Scanner<Item, Chunk>): Scanner<Item, Chunk> {
  let streamKind: SequenceKind | undefined;
  let stopped: string | undefined;
  const checkOpen = (): void => {
    if (stopped) throw new TypeError(`The scanner has ${stopped}: create a new one for another stream`);
  };
  return {
    push(chunk) {
      checkOpen();
      const kind = kindOf(chunk, 'chunk');
      // An empty chunk tries the kind against the patterns, and moves nothing.
      if (!streamKind) scanner.push(sliceOf(chunk, 0, 0));
      if ((streamKind ??= kind) !== kind) {
        throw new TypeError(`A chunk of type ${kind} cannot follow chunks of type ${streamKind}`);
      }
      stopped = 'failed';
      const items = scanner.push(chunk);
      stopped = undefined;
      return items;
    },
    end() {
      checkOpen();
      stopped = 'ended';
      return scanner.end();
    },
  };
}
