import type { Sequence } from '@stralg/core';

/** One unit of a sequence. Reading a string in place lets a search that ends early leave the rest untouched. */
export function unitAt(sequence: Sequence, i: number): number {
  return typeof sequence === 'string' ? sequence.charCodeAt(i) : sequence[i];
}

/** A copy of a pattern in the one array type that holds every symbol, so that loops see a single type. */
export function symbolsOf(pattern: Sequence): Uint32Array {
  return new Uint32Array(pattern.length).map((_, i) => unitAt(pattern, i));
}
