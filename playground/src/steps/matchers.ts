// The comparisons of the classic matchers, worked out from which units of the text the library's own code reads.
import { boyerMoore, horspool, kmp, type Matcher, naive, restrictedBorderArray } from '@stralg/exact';
import { quoted } from './symbols.js';

/** The pattern lies at `start`, and its unit under the text's offset `at` is compared. */
export interface Comparison {
  start: number;
  at: number;
  equal: boolean;
  /** Whether that completes an occurrence. */
  found: boolean;
}

/** The offsets that a matcher reads, in order, as it finds all occurrences. */
function readsOf(matcher: Matcher, text: Uint32Array): number[] {
  const reads: number[] = [];
  const watched = new Proxy(text, {
    get(target, key) {
      if (typeof key === 'string' && /^\d+$/.test(key)) reads.push(Number(key));
      return Reflect.get(target, key);
    },
  });
  matcher.findAll(watched);
  return reads;
}

/** The naive search reads once per comparison, and moves on by one. */
function traceNaive(text: Uint32Array, pattern: Uint32Array): Comparison[] {
  let start = 0;
  return readsOf(naive(pattern), text).map((at) => {
    const equal = text[at] === pattern[at - start];
    const found = equal && at - start === pattern.length - 1;
    return { start: equal && !found ? start : start++, at, equal, found };
  });
}

/** Knuth-Morris-Pratt reads each unit once, and compares it again after each fall along the library's borders. */
function traceKmp(text: Uint32Array, pattern: Uint32Array): Comparison[] {
  const borders = restrictedBorderArray(pattern);
  const comparisons: Comparison[] = [];
  let matched = 0;
  for (const at of readsOf(kmp(pattern), text)) {
    for (; ; matched = borders[matched - 1]) {
      const equal = text[at] === pattern[matched];
      const found = equal && matched === pattern.length - 1;
      comparisons.push({ start: at - matched, at, equal, found });
      if (equal) matched = found ? borders[matched] : matched + 1;
      if (equal || matched === 0) break;
    }
  }
  return comparisons;
}

/** These read each window from its right end, and read a mismatch a second time to look its shift up. */
const traceFromRight =
  (algorithm: (pattern: Uint32Array) => Matcher) =>
  (text: Uint32Array, pattern: Uint32Array): Comparison[] => {
    let start = -1;
    return readsOf(algorithm(pattern), text)
      .filter((at, i, reads) => at !== reads[i - 1])
      .map((at) => {
        start = Math.max(start, at - pattern.length + 1);
        const equal = text[at] === pattern[at - start];
        return { start, at, equal, found: equal && at === start };
      });
  };

export const MATCHERS = [
  { name: 'Naive', trace: traceNaive, reason: 'as it always does' },
  { name: 'Knuth-Morris-Pratt', trace: traceKmp, reason: 'as far as the borders of what matched allow' },
  { name: 'Horspool', trace: traceFromRight(horspool), reason: "by the window's last character" },
  { name: 'Boyer-Moore', trace: traceFromRight(boyerMoore), reason: 'by the best of its rules' },
];

/** What a matcher did in a step, counted from 1. */
export function describe(
  comparisons: Comparison[],
  step: number,
  reason: string,
  text: Uint32Array,
  pattern: Uint32Array,
): string {
  if (step === 0 && comparisons.length > 0) return 'Nothing has been compared yet.';
  if (step > comparisons.length || step === 0) return 'It has finished.';
  const { start, at, equal, found } = comparisons[step - 1];
  const next: Comparison | undefined = comparisons[step];
  const shift = next ? `the pattern moves by ${next.start - start}, ${reason}` : 'the search ends';
  if (found) return `All of the pattern matches at ${start}, and ${shift}.`;
  if (equal) return `${quoted([text[at]])} at ${at} matches.`;
  return `${quoted([text[at]])} at ${at} is not ${quoted([pattern[at - start]])}, so ${shift}.`;
}
