import { BETWEEN_WORDS, roleOf, TRANSPARENT, UNSPACED } from '../folding/words.js';

const UNDERSCORE = 0x5f;
const FIRST_SYMBOL = 0x2190;

/** In a list, an underscore parts words, and emoji are worth finding. */
function roleInList(codePoint: number): number {
  if (codePoint === UNDERSCORE) return BETWEEN_WORDS;
  const role = roleOf(codePoint);
  const isSymbol =
    role === BETWEEN_WORDS && codePoint >= FIRST_SYMBOL && /\p{So}/u.test(String.fromCodePoint(codePoint));
  return isSymbol ? UNSPACED : role;
}

/**
 * Calls `visit` with each word of a folded text and its offset. A word is a run of letters and digits. In a script
 * without spaces that is a whole phrase, which ends where another kind of script begins.
 */
export function splitWords(folded: string, visit: (word: string, start: number) => void): void {
  let start = 0;
  let last = BETWEEN_WORDS;
  for (let i = 0; i < folded.length; i++) {
    const codePoint = folded.codePointAt(i)!;
    const role = roleInList(codePoint);
    if (role !== last && role !== TRANSPARENT) {
      if (last !== BETWEEN_WORDS) visit(folded.slice(start, i), start);
      start = i;
      last = role;
    }
    if (codePoint > 0xffff) i++;
  }
  if (last !== BETWEEN_WORDS) visit(folded.slice(start), start);
}
