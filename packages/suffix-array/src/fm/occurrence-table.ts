import type { IntegerArray } from '@stralg/core';

/**
 * The C and O tables of a Burrows-Wheeler transform in one. Symbols are ranks in the alphabet, and indices are
 * into the last column, which leaves out the primary row.
 */
export interface OccurrenceTable {
  /** The symbol that the latest `follow` passed. A field, so that the hot loops allocate nothing. */
  readonly symbol: number;
  /** C + O: the first row that begins with `symbol`, plus the number of times it occurs before `index`. */
  step(symbol: number, index: number): number;
  /** `step` with the symbol that is at `index`: the row of the suffix that is one unit longer. */
  follow(index: number): number;
  /** What to store. */
  sections(): IntegerArray[];
}

/** The C table: for each symbol, the first row that begins with it. Row 0 is the empty suffix. */
export function firstRows(counts: Uint32Array): Uint32Array {
  const rows = new Uint32Array(counts.length);
  for (let symbol = 0, row = 1; symbol < counts.length; row += counts[symbol++]) rows[symbol] = row;
  return rows;
}
