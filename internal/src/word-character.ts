/** Marks that make a symbol of their base, as in `❤️` and `1️⃣`, are no part of a word. */
export const SYMBOL_MARK = /[\p{Me}\p{Variation_Selector}]/u;

/** Whether a character, given as a string, keeps a match beside it from being a whole word. */
export function isWordCharacter(character: string): boolean {
  return /[\p{L}\p{M}\p{N}_]/u.test(character) && !SYMBOL_MARK.test(character);
}
