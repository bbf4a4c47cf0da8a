import type { Match } from '../matching/query.js';
import { CONTEXT } from '../matching/window.js';
import { characterStart, LF } from '../reading/utf8.js';

/** A match and its surroundings. */
export interface Excerpt {
  before: string;
  matched: string;
  after: string;
}

/** The line of a match, cut short with `…` where it runs on for long. */
export function excerptOf(text: Buffer, { start, end }: Match, withContext: boolean): Excerpt {
  const matched = text.toString('utf8', start, end);
  if (!withContext) return { before: '', matched, after: '' };
  let first = start;
  while (first > 0 && text[first - 1] !== LF && start - first < CONTEXT) first--;
  first = characterStart(text, first);
  let last = end;
  while (last < text.length && text[last] !== LF && last - end < CONTEXT) last++;
  last = characterStart(text, last);
  return {
    before: (first > 0 && text[first - 1] !== LF ? '…' : '') + text.toString('utf8', first, start),
    matched,
    after: text.toString('utf8', end, last) + (last < text.length && text[last] !== LF ? '…' : ''),
  };
}
