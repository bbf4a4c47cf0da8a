import type { Sequence, Units } from '@stralg/core';

/** The virtual symbol after the text, which is less than all others. */
export const SENTINEL = -1;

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
