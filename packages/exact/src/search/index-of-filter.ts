import { isOverBudget, type Sink } from './tally.js';

/** The most that is left to `indexOf`, which may compare every unit of it at every start. */
export const LONGEST_FOR_INDEX_OF = 250;

/**
 * Finds a part of the pattern with the engine's own `indexOf`, which reads any string in place, and verifies the rest.
 *
 * @param offset - Where in the pattern that part begins.
 * @param length - Its length at most.
 * @returns `false` once the candidates have cost twice the text passed.
 */
export function indexOfFilter(
  window: string,
  pattern: string,
  offset: number,
  length: number,
  sink: Sink,
): boolean {
  const m = pattern.length;
  const part = pattern.slice(offset, offset + length);
  const isWhole = part.length === m;
  const last = window.length - m;
  for (
    let start = 0, work = 0;
    (start = window.indexOf(part, start + offset) - offset) >= 0 && start <= last;
    start++
  ) {
    if (isWhole || occursAt(window, pattern, start)) sink.add(start);
    work += m;
    if (isOverBudget(work, start + m)) return false;
  }
  return true;
}

/** Whether a pattern occurs at an offset. */
export function occursAt(text: string, pattern: string, start: number): boolean {
  // `startsWith` compares unit by unit, and `===` whole blocks, but only after making a slice.
  return pattern.length < 6
    ? text.startsWith(pattern, start)
    : text.slice(start, start + pattern.length) === pattern;
}
