// What `stralg search` prints.
import type { Location } from '../documents/place.js';
import type { Match } from '../matching/query.js';
import { CONTEXT } from '../matching/window.js';
import { characterStart, LF } from '../reading/utf8.js';
import { output } from '../system/output.js';
import { jsonLine, printable } from '../system/printable.js';
import { paint, showLocation } from './style.js';

/** A match and its surroundings. */
export interface Excerpt {
  before: string;
  matched: string;
  after: string;
}

/** The line of a match, cut short with `…` where it runs on for long. A FASTA record shows no context. */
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

/** Prints `file:line:column:text`. */
export function printMatch(location: Location, { before, matched, after }: Excerpt): void {
  output.write(
    `${showLocation(location)}:${printable(before)}${paint.match(printable(matched))}${printable(after)}\n`,
  );
}

/** Prints a match as a line of JSON. */
export function printMatchJson(location: Location, excerpt: Excerpt, pattern: string, match: Match): void {
  const { before, matched, after } = excerpt;
  const { distance, cigar } = match;
  output.write(
    jsonLine({ ...location, match: matched, pattern, distance, cigar, text: before + matched + after }),
  );
}

/** Prints the number of matches in a file. */
export function printCount(file: string, count: number, form: 'json' | 'named' | 'bare'): void {
  if (form === 'json') output.write(jsonLine({ file, count }));
  else output.write(form === 'bare' ? `${count}\n` : `${paint.file(printable(file))}:${count}\n`);
}
