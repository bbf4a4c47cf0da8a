import type { Sequence } from '@stralg/core';
import type { Matcher } from '../matcher.js';
import { unitAt } from '../units.js';
import { BadCharacterShifts, checkRule, type ShiftOptions } from './bad-character.js';
import { createMatcher, type Find } from './create-matcher.js';

/**
 * Boyer-Moore-Horspool: compares each window from the right, then shifts as far as the characters it has seen
 * allow. A last character that the pattern lacks skips a whole window.
 *
 * O(n / m) time at best and O(nm) at worst. Horspool, "Practical fast searching in strings" (1980).
 *
 * @example
 * ```ts
 * horspool('ana').findAll('bananas'); // => [1, 3]
 * horspool('ana', { shift: 'extended' }).count('bananas'); // => 2
 * ```
 */
export function horspool(pattern: Sequence, options?: ShiftOptions): Matcher {
  const shift = checkRule(options?.shift ?? 'last');
  return createMatcher('horspool', pattern, options, (symbols): Find => {
    const m = symbols.length;
    const shifts = new BadCharacterShifts(symbols, shift);
    return (text, from, resume) => {
      let start = resume ? from + shifts.forLast(symbols[m - 1]) : from;
      for (const end = text.length; start + m <= end;) {
        const last = unitAt(text, start + m - 1);
        // Where the last character is the mismatch, all three rules agree.
        let mismatchShift = 0;
        if (last === symbols[m - 1]) {
          let i = m - 2;
          while (i >= 0 && unitAt(text, start + i) === symbols[i]) i--;
          if (i < 0) return start;
          mismatchShift = shifts.forMismatch(unitAt(text, start + i), i);
        }
        start += Math.max(shifts.forLast(last), mismatchShift);
      }
      return undefined;
    };
  });
}
