import { BitVector, kindOf, type Units } from '@stralg/core';
import { symbolAt } from '../text/symbols.js';
import type { SortedSuffixes } from '../traversal/walk.js';

function checkArray(role: string, array: Uint32Array, length: number): void {
  const kind = kindOf(array, role);
  if (kind !== 'Uint32Array') throw new TypeError(`The ${role} must be a Uint32Array, not ${kind}`);
  if (array.length !== length) {
    throw new RangeError(`The ${role} must have ${length} entries, not ${array.length}`);
  }
}

/**
 * Checks arrays from a caller: each suffix is there once, and neighbours stop agreeing, the right way round,
 * where the LCP array says. To prove that they agree all the way there would be to compute that array again.
 */
export function checkArrays(text: Units, { suffixes, lcp }: SortedSuffixes): void {
  const n = text.length;
  checkArray('suffix array', suffixes, n);
  checkArray('LCP array', lcp, n);
  const seen = new BitVector(n);
  for (let rank = 0; rank < n; rank++) {
    const suffix = suffixes[rank];
    if (suffix >= n || seen.get(suffix)) {
      throw new RangeError(`The suffix array must hold each offset once, but has ${suffix} at rank ${rank}`);
    }
    seen.set(suffix);
    if (rank === 0 ? lcp[0] !== 0 : !partAt(text, suffixes[rank - 1], suffix, lcp[rank])) {
      throw new RangeError(`The suffix and LCP arrays do not fit the text at rank ${rank}`);
    }
  }
}

function partAt(text: Units, less: number, greater: number, length: number): boolean {
  const agreed = length === 0 || text[less + length - 1] === text[greater + length - 1];
  return agreed && symbolAt(text, less + length) < symbolAt(text, greater + length);
}
