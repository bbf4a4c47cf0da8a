import type { Sequence } from '@stralg/core';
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
  // The end of the text so far, of which the units from `unread` on wait for what follows them.
  let context = '';
  let unread = 0;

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

      const text = context + chunk;
      const endsInHalfPair = text.charCodeAt(text.length - 1) >> 10 === 0xd800 >> 10;
      const to = Math.max(unread, text.length - +endsInHalfPair - +wholeWords);
      search.feed(text, unread, to, false);
      unread = Math.min(to, 2);
      context = text.slice(to - unread);
      return drain(search);
    },
    end: () => (search ? drain(search.feed(context, unread)) : []),
  };
  return scan;
}
