import { collect, MAX_OFFSETS } from '@stralg/core';
import { sortOffsets } from '@stralg/internal/sorted-offsets';

/** Returns one value per call, and then `undefined`. */
export type Cursor = () => number | undefined;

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
export function sortedOffsets(next: Cursor): number[] {
  return sortOffsets(collect(next, MAX_OFFSETS));
}
