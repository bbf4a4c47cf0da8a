import type { Sequence } from '@stralg/core';
import { checkWorkOptions } from '@stralg/internal/index-options';
import { unitsOf } from '../checks.js';
import type { ProgressOptions } from '../options.js';

/**
 * Builds a suffix array the obvious way: a merge sort that compares suffixes unit by unit.
 *
 * It makes O(n log n) comparisons, each as long as the two suffixes' common prefix. That is short in random
 * text, but a repetitive text takes O(n² log n) time. Mailund, *String Algorithms in C*, chapter 4.
 *
 * @example
 * ```ts
 * comparisonSort('banana'); // => Uint32Array.of(5, 3, 1, 0, 4, 2)
 * ```
 */
export function comparisonSort(text: Sequence, options: ProgressOptions | number = {}): Uint32Array {
  const progress = checkWorkOptions('comparisonSort', options);
  const units = unitsOf(text);
  const n = units.length;
  const precedes = (a: number, b: number): boolean => {
    for (; a < n && b < n; a++, b++) if (units[a] !== units[b]) return units[a] < units[b];
    return a === n;
  };

  // The built-in sort would do, but with a comparator V8 copies to its heap, and fails on long arrays.
  let runs = new Uint32Array(n).map((_, i) => i);
  let merged = new Uint32Array(n);
  for (let width = 1; width < n; width *= 2) {
    progress(Math.log(width) / Math.log(n));
    for (let start = 0; start < n; start += 2 * width) {
      const middle = Math.min(start + width, n);
      const end = Math.min(middle + width, n);
      for (let left = start, right = middle, rank = start; rank < end; rank++) {
        const fromLeft = right === end || (left < middle && precedes(runs[left], runs[right]));
        merged[rank] = fromLeft ? runs[left++] : runs[right++];
      }
    }
    [runs, merged] = [merged, runs];
  }
  progress(1);
  return runs;
}
