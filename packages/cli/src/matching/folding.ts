// From the bytes of a file to the string that is compared, and back. What is equal is up to @stralg/text.
import { isAscii } from 'node:buffer';
import type { FoldedText } from '@stralg/text';
import { characterStart, codePointAt } from '../reading/utf8.js';
import type { Match, Query, Search } from './query.js';
import { textLibrary } from './text-library.js';

/** This folding gives the composed normal form, NFC. `-i` is left to the searches, as it folds case less fully. */
const CANONICAL = { ignoreCase: false, ignoreAccents: false, ignoreForms: false, ignoreSpacing: false };

/** How many bytes before the start of a search are decoded too. */
const LEAD_IN = 64;

/** Any character beyond ASCII. */
export const NOT_ASCII = /[^\0-\x7f]/;

/** What may be composed with the character before it: a mark, or the vowel or last consonant of Hangul. */
const JOINS_LETTER = /[\p{M}\u1160-\u11ff]/u;

/** The first byte of U+0300, the first such character. */
const FIRST_JOINING_BYTE = 0xcc;

/** So many bytes of marks on one letter are never parted from it. Unicode's stream-safe text has 30 marks at most. */
const MOST_MARK_BYTES = 256;

/** Whether the character at an offset of valid UTF-8 belongs to the letter before it. */
export function joinsLetter(text: Uint8Array, offset: number): boolean {
  if (offset >= text.length || text[offset] < FIRST_JOINING_BYTE) return false;
  return JOINS_LETTER.test(String.fromCodePoint(codePointAt(text, offset)));
}

/** Where the letter that holds a byte begins. The two sides of a cut there can be composed apart. */
export function letterStart(text: Uint8Array, offset: number): number {
  const earliest = Math.max(0, offset - MOST_MARK_BYTES);
  let start = characterStart(text, offset);
  while (start > earliest && joinsLetter(text, start)) start = characterStart(text, start - 1);
  return start;
}

/** A text in NFC, and the way back. */
export function compose(text: string): FoldedText {
  return NOT_ASCII.test(text)
    ? textLibrary().fold(text, CANONICAL)
    : { text, toOriginal: (start, end) => ({ start, end }) };
}

const foldFor = ({ loose }: Query, text: string): FoldedText =>
  loose ? textLibrary().fold(text) : compose(text);

/** The patterns of a query as they are compared. A loose one may be empty. */
export function foldedPatterns(query: Query): string[] {
  return query.patterns.map((pattern) => foldFor(query, pattern).text);
}

/** Makes a search of bytes from a search of strings. */
export function onBytes(search: Search<string>): Search<Buffer> {
  return (bytes, from, suspects) => {
    const ascii = isAscii(bytes);
    const leadIn = bytes.toString('utf8', characterStart(bytes, Math.max(0, from - LEAD_IN)), from);
    const text = leadIn + bytes.toString(ascii ? 'latin1' : 'utf8', from);
    let unit = leadIn.length;
    const toByte = (offset: number): number => {
      from += ascii ? offset - unit : Buffer.byteLength(text.slice(unit, offset));
      unit = offset;
      return from;
    };
    const matches = search(text, leadIn.length, suspects);
    for (const match of matches) {
      const { start, end } = match;
      match.start = toByte(start);
      match.end = match.start + (ascii ? end - start : Buffer.byteLength(text.slice(start, end)));
    }
    return matches;
  };
}

/** Takes matches in a folded text back to the original. They keep their order, and start at `from` or later. */
function unfold(query: Query, text: string, folded: FoldedText, matches: Match[], from: number): Match[] {
  for (const match of matches) {
    const matched = folded.text.slice(match.start, match.end);
    const whole = folded.toOriginal(match.start, match.end);
    const start = Math.max(from, whole.start);
    // The span is widened to whole characters. If the file spells the match as it is, as in NFC, that is enough.
    const inner = query.loose ? -1 : text.slice(start, whole.end).indexOf(matched);
    match.start = start + Math.max(0, inner);
    match.end = inner < 0 ? Math.max(start, whole.end) : match.start + matched.length;
    from = query.overlapping ? match.start : match.end;
  }
  return matches;
}

/** Makes a search of text as it is written from a search of folded text. Loose text must be one line. */
export function onFolded(query: Query, search: Search<string>): Search<string> {
  return (text, from, suspects) => {
    const folded = foldFor(query, text);
    if (folded.text === text) return search(text, from, suspects);
    const foldedFrom = foldFor(query, text.slice(0, from)).text.length;
    return unfold(query, text, folded, search(folded.text, foldedFrom, suspects), from);
  };
}
