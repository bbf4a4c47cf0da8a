// `-w`: where a whole word may begin and end in folded text.
import { codePointBefore } from '@stralg/internal/characters';
import { isWordCharacter } from '@stralg/internal/word-character';
import type { Finder } from '@stralg/text';
import type { Query } from './query.js';
import { textLibrary } from './text-library.js';

/** Tells whether a match may start, or end, at an offset. */
export interface WordEdges {
  canStart(text: string, offset: number): boolean;
  canEnd(text: string, offset: number): boolean;
}

/** The rule of @stralg/exact. */
const strictEdges: WordEdges = {
  canStart: (text, offset) =>
    offset === 0 || !isWordCharacter(String.fromCodePoint(codePointBefore(text, offset))),
  canEnd: (text, offset) =>
    offset === text.length || !isWordCharacter(String.fromCodePoint(text.codePointAt(offset)!)),
};

/** A letter that is in a word to @stralg/text, and is hardly ever looked for: the rune fehu. */
export const SOME_LETTER = '\u16a0';

let probe: Finder | undefined;
const spacedLetters = new Map<string, boolean>();

/** Whether @stralg/text counts a character as part of a word: a letter after it is then no word of its own. */
function isSpacedLetter(character: string | undefined): boolean {
  if (character === undefined) return false;
  probe ??= new (textLibrary().Finder)(SOME_LETTER, { wholeWords: true });
  if (!spacedLetters.has(character)) spacedLetters.set(character, !probe.has(character + SOME_LETTER));
  return spacedLetters.get(character)!;
}

function captureAt(pattern: RegExp, text: string, offset: number): string | undefined {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[1];
}

const BASE_BEFORE = /(?<=(\P{M})\p{M}{0,64})/uy;
const BASE_AFTER = /\p{M}{0,64}(\P{M})/uy;

/** Whether the last character before an offset, marks aside, is part of a word to @stralg/text. */
export const followsLooseWord = (text: string, offset: number): boolean =>
  isSpacedLetter(captureAt(BASE_BEFORE, text, offset));

const isLooseEdge = (text: string, offset: number): boolean =>
  !followsLooseWord(text, offset) || !isSpacedLetter(captureAt(BASE_AFTER, text, offset));

/** The edges that the exact search for the same query has. */
export function wordEdgesFor({ loose }: Query): WordEdges {
  return loose ? { canStart: isLooseEdge, canEnd: isLooseEdge } : strictEdges;
}
