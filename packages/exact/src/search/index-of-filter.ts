import type { Tally } from './tally.js';

/** The most that is left to `indexOf`, which may compare every unit of it at every start. */
export const LONGEST_FOR_INDEX_OF = 250;

/**
 * Finds the pattern's head with the engine's own `indexOf`, which reads any string in place, and verifies the
 * rest. `indexOf` gathers speed as it goes, so it is let run past the window's `size` starts, to the next candidate.
 *
 * @returns The number of starts searched, or 0 once the candidates have cost twice the text passed.
 */
export function indexOfFilter(text: string, pattern: string, size: number, tally: Tally): number {
  const m = pattern.length;
  const head = pattern.slice(0, LONGEST_FOR_INDEX_OF);
  const last = text.length - m;
  for (let start = -1, work = 0; (start = text.indexOf(head, start + 1)) >= 0 && start <= last;) {
    if (start >= size) return start;
    if (m === head.length || text.slice(start, start + m) === pattern) tally.add(start);
    work += m;
    if (work > 2 * (start + m) + 4096) return 0;
  }
  return last + 1;
}
