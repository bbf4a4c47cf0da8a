import { type Sequence } from '@stralg/core';
import { FIRST_SURROGATE, splitsPair } from '@stralg/internal/characters';

/** The most characters in a pattern, or in a sequence that is compared as a whole: 2^23. */
export const MAX_CHARACTERS = 0x80_0000;

/**
 * Up to `count` characters from offset `from` on: the code points of a string, or the units of an array as
 * signed 32-bit numbers. Plain arrays are several times as quick to allocate as typed ones.
 */
export function readCharacters(sequence: Sequence, from: number, count: number): number[] {
  const n = sequence.length;
  const size = Math.min(count, n - from);
  const characters = new Array<number>(size);
  let i = 0;
  if (typeof sequence === 'string') {
    for (; i < size && from < n; i++) {
      let character = sequence.charCodeAt(from);
      if (character >= FIRST_SURROGATE) character = sequence.codePointAt(from)!;
      characters[i] = character;
      from += character > 0xffff ? 2 : 1;
    }
    if (i < size) characters.length = i;
  } else for (; i < size; i++) characters[i] = sequence[from + i] | 0;
  return characters;
}

/**
 * All the characters of a sequence.
 *
 * @throws RangeError past {@link MAX_CHARACTERS}.
 */
export function allCharacters(sequence: Sequence): number[] {
  const characters = readCharacters(sequence, 0, MAX_CHARACTERS + 1);
  if (characters.length > MAX_CHARACTERS)
    throw new RangeError(`Cannot compare sequences of over ${MAX_CHARACTERS} characters`);
  return characters;
}

/** Whether a character needs more than 16 bits. */
export function isWide(character: number): boolean {
  return character >>> 16 > 0;
}

/** Whether any of the characters that were read from a sequence is wide. */
export function hasWide(source: Sequence, characters: number[]): boolean {
  let bits = 0;
  if (typeof source === 'string' || source.BYTES_PER_ELEMENT > 2)
    for (let i = 0; i < characters.length; i++) bits |= characters[i];
  return isWide(bits);
}

/** The offset that lies `count` characters after `offset`. */
export function skipCharacters(sequence: Sequence, offset: number, count: number): number {
  for (; count > 0; count--) offset += splitsPair(sequence, offset + 1) ? 2 : 1;
  return offset;
}

/** In place. The built-in method leaves optimised code, which costs more than reversing a short array. */
export function reverse<Item>(items: Item[]): Item[] {
  for (let i = 0, j = items.length - 1; i < j; i++, j--) {
    const item = items[i];
    items[i] = items[j];
    items[j] = item;
  }
  return items;
}
