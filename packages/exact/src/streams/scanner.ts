import { kindOf, type Sequence, type SequenceKind } from '@stralg/core';
import type { AhoCorasick } from '../keywords/index.js';
import type { Matcher } from '../matcher.js';
import { sliceOf } from '../symbols.js';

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
 * Tells the two kinds of searcher apart by shape, so that an app with only one does not bundle the other.
 *
 * @throws TypeError if it is neither.
 */
export function isAutomaton(searcher: Matcher | AhoCorasick): searcher is AhoCorasick {
  if (typeof (searcher as AhoCorasick)?.scan === 'function') return true;
  if (typeof (searcher as Matcher)?.findAll === 'function' && 'pattern' in searcher) return false;
  throw new TypeError('A stream is searched with a Matcher, such as compile(pattern), or an AhoCorasick');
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
