import { isSurrogatePair, type Sequence } from '@stralg/core';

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
      if (character >= 0xd800) character = sequence.codePointAt(from)!;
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

/** Whether an offset lies inside a surrogate pair. */
export function splitsPair(sequence: Sequence, offset: number): boolean {
  return (
    typeof sequence === 'string' &&
    offset > 0 &&
    offset < sequence.length &&
    isSurrogatePair(sequence.charCodeAt(offset - 1), sequence.charCodeAt(offset))
  );
}

/** The offset that lies `count` characters after `offset`. */
export function skipCharacters(sequence: Sequence, offset: number, count: number): number {
  if (typeof sequence !== 'string') return offset + count;
  while (count-- > 0) if (sequence.charCodeAt(offset++) >= 0xd800 && splitsPair(sequence, offset)) offset++;
  return offset;
}
