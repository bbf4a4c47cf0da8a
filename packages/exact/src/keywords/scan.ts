import type { Sequence } from '@stralg/core';
import { withContext } from '../with-context.js';
import type { Automaton } from './automaton.js';
import { Search } from './search.js';
import type { KeywordMatch } from './types.js';

/** A search of a text that arrives in chunks. */
export interface KeywordScan {
  /** Takes a chunk, and returns the matches that are now certain. */
  push(chunk: Sequence): KeywordMatch[];
  /** Returns the remaining matches. */
  end(): KeywordMatch[];
  /** No match that is still to be returned starts before this offset. */
  settled: number;
}

/**
 * Starts a scan. The automaton's state stands for all earlier text, so none is kept, except the few units of
 * context that a symbol needs under `ignoreCase` or `wholeWords`.
 *
 * @param automatonFor - Checks the kind of the first chunk, and gives the tables for it.
 */
export function startScan(automatonFor: (chunk: Sequence) => Automaton): KeywordScan {
  let automaton: Automaton | undefined;
  let search: Search | undefined;
  let stretchOf: ReturnType<typeof withContext> | undefined;

  const drain = (fed: Search): KeywordMatch[] => {
    const matches = fed.drain();
    scan.settled = fed.settled;
    return matches;
  };
  const scan: KeywordScan = {
    settled: 0,
    push(chunk) {
      search ??= new Search((automaton = automatonFor(chunk)));
      const { ignoreCase, wholeWords } = automaton!.settings;
      if (!ignoreCase && !wholeWords) return drain(search.feed(chunk, 0, chunk.length, false));

      stretchOf ??= withContext(wholeWords);
      return drain(search.feed(...stretchOf(chunk as string), false));
    },
    end: () => (search ? drain(stretchOf ? search.feed(...stretchOf()) : search.feed('')) : []),
  };
  return scan;
}
