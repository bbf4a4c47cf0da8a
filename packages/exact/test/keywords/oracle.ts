import { occurrences, seededRandom } from '@stralg/tooling/testing';
import { expect } from 'vitest';
import type { AhoCorasickOptions, KeywordMatch } from '../../src/keywords/index.js';

export const MODES = ['overlapping', 'leftmost-longest', 'leftmost-first'] as const;

/** Every combination of options. */
export const ALL_OPTIONS = MODES.flatMap((mode) =>
  [false, true].flatMap((ignoreCase) =>
    [false, true].map((wholeWords) => ({ mode, ignoreCase, wholeWords })),
  ),
);

export const triples = (matches: Iterable<KeywordMatch>) =>
  Array.from(matches, ({ start, end, patternIndex }) => [start, end, patternIndex]);

/** Much quicker than `toEqual` on long lists, which is left to show the difference. */
export function expectSame(found, expected, about) {
  if (JSON.stringify(found) !== JSON.stringify(expected))
    expect(found, JSON.stringify(about)).toEqual(expected);
}

const ENDS_IN_WORD = /(?!\p{VS})[\p{L}\p{Mn}\p{Mc}\p{N}_]$/u;
const BEGINS_WORD = /^(?!\p{VS})[\p{L}\p{Mn}\p{Mc}\p{N}_]/u;

/** Where a pattern starts: by RegExp under an option, and else unit by unit. */
export function startsOf(text, pattern, { ignoreCase, wholeWords }: AhoCorasickOptions) {
  const starts: number[] = [];
  if (pattern.length === 0) return starts;
  if (!ignoreCase && !wholeWords) return occurrences(text, pattern);
  const escaped = [...pattern].map((character) => `\\u{${character.codePointAt(0).toString(16)}}`).join('');
  const regExp = new RegExp(escaped, ignoreCase ? 'giu' : 'gu');
  for (let found; (found = regExp.exec(text));) {
    const start = found.index;
    const end = start + pattern.length;
    const touchesWord =
      ENDS_IN_WORD.test(text.slice(Math.max(0, start - 2), start)) ||
      BEGINS_WORD.test(text.slice(end, end + 2));
    if (!wholeWords || !touchesWord) starts.push(start);
    regExp.lastIndex = start + (text.codePointAt(start) > 0xffff ? 2 : 1);
  }
  return starts;
}

/** The matches, by searching for each pattern alone and then sorting and selecting. */
export function bruteForce(patterns, text, options: AhoCorasickOptions = {}): KeywordMatch[] {
  const { mode = 'overlapping' } = options;
  const all: KeywordMatch[] = patterns.flatMap((pattern, patternIndex) =>
    startsOf(text, pattern, options).map((start) => ({ start, end: start + pattern.length, patternIndex })),
  );
  // The sort is stable, so ties stay in order of pattern index.
  if (mode === 'overlapping') return all.sort((a, b) => a.end - b.end || a.start - b.start);
  all.sort((a, b) => a.start - b.start || (mode === 'leftmost-longest' ? b.end - a.end : 0));
  const chosen: KeywordMatch[] = [];
  for (const match of all) if (match.start >= (chosen.at(-1)?.end ?? 0)) chosen.push(match);
  return chosen;
}

/** Sets of characters that provoke overlaps, case folding, word edges and surrogate trouble. */
export const ALPHABETS = [
  ['a'],
  ['a', 'b'],
  ['a', 'b', 'c'],
  ['a', 'A', ' '],
  ['a', 'b', ' ', '-', '_'],
  ['k', 'K', '\u212a', 's', 'ſ', 'ß', 'ẞ', ' '],
  ['σ', 'ς', 'Σ', 'ι', '\u0345', 'İ', 'i', 'ı', '.'],
  ['𐐀', '𐐨', '𞤀', '𞤢', '🐀', '🐨', ' '],
  ['\ud801', '\udc00', '\udc28', '\ud83d', 'a', '\0'],
  ['🦊', '𝐀', 'é', '中', '\uffff', ' '],
  ['❤', '\ufe0f', '\u20e3', '\u{e0100}', '\u0301', '1'],
];

/** Seeded patterns and a text over one of the alphabets. */
export function randomCase(seed: number, textLength = 40, atLeast = 0) {
  const random = seededRandom(seed);
  const letters = ALPHABETS[seed % ALPHABETS.length];
  const word = (length) => Array.from({ length }, () => letters[random(letters.length)]).join('');
  const longest = 2 + random(9);
  const patterns = Array.from({ length: 1 + random(8) }, () => word(random(longest)));
  let text = '';
  for (const length = atLeast + random(textLength + 1); text.length < length;) {
    text += random(3) ? word(1 + random(3)) : patterns[random(patterns.length)].slice(0, 1 + random(12));
  }
  return { patterns, text, random };
}
