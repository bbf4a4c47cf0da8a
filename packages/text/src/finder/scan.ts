import { collect, MAX_MATCHES } from '@stralg/core';
import type { KeywordMatch } from '@stralg/exact';
import { endsInHalfPair } from '@stralg/internal/characters';
import { checkString } from '../arguments.js';
import { type Query, Search } from './search.js';

/** The most units that a stream holds back, 2^24. Only runs of spaces, marks or invisible characters come near. */
const MAX_HELD = 0x100_0000;

/** A search of a text that arrives in chunks, as exact's streams take it. */
export interface Scan {
  push(chunk: unknown): KeywordMatch[];
  end(): KeywordMatch[];
  /** No match that is still to be returned starts before this offset. */
  readonly settled: number;
}

export function startScan(query: Query): Scan {
  const search = new Search(query);
  const drain = (): KeywordMatch[] => collect(() => search.next(), MAX_MATCHES);
  let length = 0;
  // The first half of a surrogate pair waits here for the second.
  let half = '';
  return {
    get settled() {
      return search.settled;
    },
    push(chunk) {
      const text = half + checkString("A Finder's chunk", chunk);
      if (Math.max(length - search.settled, search.unfinishedLength) > MAX_HELD) {
        throw new RangeError(`A stream holds back at most ${MAX_HELD} units for one match or character`);
      }
      const whole = text.length - (endsInHalfPair(text) ? 1 : 0);
      half = text.slice(whole);
      length += whole;
      search.feed(text.slice(0, whole), false);
      return drain();
    },
    end() {
      search.feed(half, true);
      return drain();
    },
  };
}
