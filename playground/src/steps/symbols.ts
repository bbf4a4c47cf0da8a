// The lessons work on whole characters, which the libraries get as arrays of numbers.

/** Ends a text, and sorts before every character. */
export const END = 0;

/** A number above `END` for each character, in the characters' order. */
export function symbolsOf(text: string): Uint32Array {
  return Uint32Array.from(text, (character) => character.codePointAt(0)! + 1);
}

/** A symbol as something that can be seen. */
export function show(symbol: number): string {
  if (symbol === END) return '$';
  const character = String.fromCodePoint(symbol - 1);
  if (character === ' ') return '␣';
  return /[\p{C}\p{Z}]/u.test(character) ? '·' : character.replace(/\p{M}/u, '◌$&');
}

/** Symbols as something that can be seen. */
export function spell(symbols: ArrayLike<number>): string {
  return Array.from(symbols, show).join('');
}

/** The same in quotes, for a sentence. The isolates keep right-to-left text from reordering that. */
export function quoted(symbols: ArrayLike<number>): string {
  return `“\u2068${spell(symbols)}\u2069”`;
}
