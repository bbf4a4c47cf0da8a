import type { Units } from '@stralg/core';
import type { Tally } from './tally.js';

/** Searches a window, or passes once it has done more work than reading every unit would be. */
export type SkipFilter = (window: Units, tally: Tally) => boolean;

/** A hash of the four units from `i` on. */
function hashAt(units: Units, i: number): number {
  return ((units[i] << 9) ^ (units[i + 1] << 6) ^ (units[i + 2] << 3) ^ units[i + 3]) & 4095;
}

/**
 * Horspool's algorithm on hashes of four units, which are rare enough in a long pattern for most shifts to be
 * the longest. It stands in for SIMD where there is none. Lecroq, "Fast exact string matching algorithms" (2007).
 *
 * @param pattern - Four units at least.
 */
export function createSkipFilter(pattern: Units): SkipFilter {
  const m = pattern.length;
  // Shifts come from the pattern's first `longest` hashes alone, so that they fit in a byte.
  const longest = Math.min(m - 3, 255);
  // By hash, its last offset among those plus one, or 0.
  const ends = new Uint8Array(4096);
  for (let i = 0; i < longest; i++) ends[hashAt(pattern, i)] = i + 1;

  return (window, tally) => {
    for (let start = 0, work = 0, last = window.length - m; start <= last; work += 2) {
      const end = ends[hashAt(window, start + longest - 1)];
      if (end === 0) {
        // The same shift as below, but as a branch it lets the processor run ahead of the loads.
        start += longest;
        continue;
      }
      if (end === longest) {
        let matched = 0;
        while (matched < m && window[start + matched] === pattern[matched]) matched++;
        if (matched === m) tally.add(start);
        work += matched;
      }
      start += longest - end || 1;
      if (work > start + m + 4096) return false;
    }
    return true;
  };
}
