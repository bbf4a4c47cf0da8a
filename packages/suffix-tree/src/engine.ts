import { collect, MAX_OFFSETS, type Sequence, type Units } from '@stralg/core';

/** The virtual symbol after the text, which is less than all others. */
export const SENTINEL = -1;

/** Returns one value per call, and then `undefined`. */
export type Cursor = () => number | undefined;

/** What stands behind the searches of a tree. Patterns are of the text's kind, and never empty. */
export interface Engine {
  readonly text: Units;
  has(pattern: Sequence): boolean;
  count(pattern: Sequence): number;
  /** The starts of the occurrences, in any order. */
  occurrences(pattern: Sequence): Cursor;
  /** The bytes held beside the text. */
  parts(): Record<string, number>;
}

/** The unit at an offset, or the sentinel past the end. */
export function symbolAt(text: Units, offset: number): number {
  return offset < text.length ? text[offset] : SENTINEL;
}

/** Reads a pattern in place: copying a short string into an array would cost more than searching for it. */
export function patternUnit(pattern: Sequence, offset: number): number {
  return typeof pattern === 'string' ? pattern.charCodeAt(offset) : pattern[offset];
}

export function occursAt(text: Units, pattern: Sequence, start: number): boolean {
  const m = pattern.length;
  if (start + m > text.length) return false;
  for (let i = 0; i < m; i++) if (text[start + i] !== patternUnit(pattern, i)) return false;
  return true;
}

/** A cursor over one value, or none. */
export function only(value?: number): Cursor {
  return () => {
    const next = value;
    value = undefined;
    return next;
  };
}

export function countValues(next: Cursor): number {
  let count = 0;
  while (next() !== undefined) count++;
  return count;
}

/** Drains a cursor over offsets into an ascending array. */
export function ascending(next: Cursor): number[] {
  const offsets = collect(next, MAX_OFFSETS);
  if (offsets.length < 16) return offsets.sort((a, b) => a - b);
  // Typed arrays sort natively, with no call per comparison.
  new Uint32Array(offsets).sort().forEach((offset, i) => (offsets[i] = offset));
  return offsets;
}
