// A text and its characters. A string is made of UTF-16 code units, and a character past U+FFFF takes two of them:
// a surrogate pair, high half first. A surrogate without its partner is lone, and is a character of its own.

export const FIRST_SURROGATE = 0xd800;
export const FIRST_LOW_SURROGATE = 0xdc00;
export const SURROGATES_END = 0xe000;

/** Whether a unit or code point is either half of a pair, or a lone surrogate. */
export function isSurrogate(unit: number): boolean {
  return unit >= FIRST_SURROGATE && unit < SURROGATES_END;
}

/** Whether a unit can be the first half of a pair. */
export function isHighSurrogate(unit: number): boolean {
  return unit >= FIRST_SURROGATE && unit < FIRST_LOW_SURROGATE;
}

/** Whether a unit can be the second half of a pair. */
export function isLowSurrogate(unit: number): boolean {
  return unit >= FIRST_LOW_SURROGATE && unit < SURROGATES_END;
}

/** Whether the offset between two UTF-16 code units lies inside a surrogate pair. */
export function isSurrogatePair(before: number, after: number): boolean {
  return isHighSurrogate(before) && isLowSurrogate(after);
}

/** Whether an offset lies inside a surrogate pair. Only strings have pairs. */
export function splitsPair(text: string | ArrayLike<number>, offset: number): boolean {
  return (
    typeof text === 'string' &&
    offset > 0 &&
    offset < text.length &&
    isSurrogatePair(text.charCodeAt(offset - 1), text.charCodeAt(offset))
  );
}

/** Whether a piece of a string ends in a unit that the next piece may complete to a pair. */
export function endsInHalfPair(piece: string): boolean {
  return piece.length > 0 && isHighSurrogate(piece.charCodeAt(piece.length - 1));
}

/** The code point of the character that ends at an offset above 0. */
export function codePointBefore(text: string, offset: number): number {
  return text.codePointAt(offset - (splitsPair(text, offset - 1) ? 2 : 1))!;
}

/** Whether a byte of UTF-8 continues a character, rather than begins one. */
export function isContinuationByte(byte: number): boolean {
  return byte >= 0x80 && byte < 0xc0;
}
