// What `ignoreCase` and `wholeWords` mean, for one pattern and for many. Under either, a string is read as
// characters, so half of a surrogate pair matches nothing.
import { caseVariants, kindOf, type Sequence } from '@stralg/core';
import { isSurrogate, splitsPair } from '@stralg/internal/characters';
import { isWordCharacter } from '@stralg/internal/word-character';
import { unitAt } from './units.js';

/** Stands for the second unit of any surrogate pair, where the first stands for the whole character. */
export const TRAIL = 0x110000;

/** By code point: 1 for a word character, 2 for any other, 0 until a RegExp has been asked. */
let wordness: Uint8Array | undefined;

/** The options that are about characters, with their defaults filled in. */
export interface CharacterRules {
  ignoreCase: boolean;
  wholeWords: boolean;
}

/** Refuses those options for a typed array, which has no characters. */
export function checkHasCharacters(sequence: Sequence, { ignoreCase, wholeWords }: CharacterRules): void {
  if ((ignoreCase || wholeWords) && typeof sequence !== 'string')
    throw new TypeError(
      `${ignoreCase ? 'ignoreCase' : 'wholeWords'} needs a string, not ${kindOf(sequence)}`,
    );
}

/** The code point that starts at an offset, or `TRAIL` inside a surrogate pair. */
export function characterAt(text: string, offset: number): number {
  const unit = unitAt(text, offset);
  if (!isSurrogate(unit)) return unit;
  return splitsPair(text, offset) ? TRAIL : text.codePointAt(offset)!;
}

/** Whether the unit at an offset is part of a word character. Outside the text there is none. */
export function isInWord(text: string, offset: number): boolean {
  if (offset < 0 || offset >= text.length) return false;
  let character = characterAt(text, offset);
  if (character === TRAIL) character = characterAt(text, offset - 1);
  wordness ??= new Uint8Array(TRAIL);
  return (wordness[character] ||= isWordCharacter(String.fromCodePoint(character)) ? 1 : 2) === 1;
}

/** Whether a span is made of whole characters, and touches no word character. */
export function standsAlone(text: string, start: number, end: number): boolean {
  return (
    !isInWord(text, start - 1) && !isInWord(text, end) && !splitsPair(text, start) && !splitsPair(text, end)
  );
}

/** What `characterAt` gives for each case of a character. */
export function casesOf(character: number): number[] {
  return character === TRAIL ? [TRAIL] : caseVariants(character);
}
