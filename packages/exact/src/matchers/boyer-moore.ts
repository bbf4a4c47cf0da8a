import type { Sequence } from '@stralg/core';
import { bordersOf } from '../borders.js';
import type { Matcher } from '../matcher.js';
import { unitAt } from '../units.js';
import { reversedZArray } from '../z-array.js';
import { BadCharacterShifts, checkRule, type ShiftOptions } from './bad-character.js';
import { createMatcher, type Find } from './create-matcher.js';

/**
 * Boyer-Moore: compares each window from the right, then takes the longest shift that the bad-character rules
 * or the good-suffix rules allow. The latter line the matched suffix up with its previous occurrence in the
 * pattern, or else with a border of the pattern.
 *
 * O(n / m) time at best, O(n + m) to the first occurrence, and O(nm) for all those of a periodic pattern.
 * Boyer and Moore, "A fast string searching algorithm" (1977).
 *
 * @example
 * ```ts
 * boyerMoore('ana').findAll('bananas'); // => [1, 3]
 * ```
 */
export function boyerMoore(pattern: Sequence, options?: ShiftOptions): Matcher {
  const shift = checkRule(options?.shift ?? 'extended');
  return createMatcher('boyerMoore', pattern, options, (symbols): Find => {
    const m = symbols.length;
    const badCharacter = new BadCharacterShifts(symbols, shift);
    const goodSuffix = goodSuffixShifts(symbols);
    return (text, from, resume) => {
      let start = resume ? from + goodSuffix[m] : from;
      for (const end = text.length; start + m <= end;) {
        const last = unitAt(text, start + m - 1);
        // Where the last character is the mismatch, no rule allows more than the one for that character.
        let mismatchShift = 0;
        if (last === symbols[m - 1]) {
          let i = m - 2;
          while (i >= 0 && unitAt(text, start + i) === symbols[i]) i--;
          if (i < 0) return start;
          mismatchShift = Math.max(
            goodSuffix[m - 1 - i],
            badCharacter.forMismatch(unitAt(text, start + i), i),
          );
        }
        start += Math.max(badCharacter.forLast(last), mismatchShift);
      }
      return undefined;
    };
  });
}

/** By the length of the suffix that matched, 0 to m, the least shift that agrees with what was compared. */
export function goodSuffixShifts(symbols: Uint32Array): Int32Array {
  const m = symbols.length;
  const shifts = new Int32Array(m + 1);

  // The second rule: the longest border of the pattern that fits in the matched suffix comes under it.
  const borders = bordersOf(symbols);
  for (let matched = m, border = borders[m - 1] ?? 0; matched >= 0; matched--) {
    if (border > matched) border = borders[border - 1];
    shifts[matched] = m - border;
  }

  // The first rule takes precedence: the suffix occurs again, after a different character. The rightmost wins.
  const suffixLengths = reversedZArray(symbols);
  for (let end = 0; end < m - 1; end++) shifts[suffixLengths[end]] = m - 1 - end;
  return shifts;
}
