import type { Sequence } from '@stralg/core';

/** One unit of a sequence. Reading a string in place lets a search that ends early leave the rest untouched. */
export function unitAt(sequence: Sequence, i: number): number {
  // Looking the method up on the string turns slow once V8 has seen many kinds of string here.
  return typeof sequence === 'string' ? String.prototype.charCodeAt.call(sequence, i) : sequence[i];
}

/** A copy of a pattern in the one array type that holds every symbol, so that loops see a single type. */
export function symbolsOf(pattern: Sequence): Uint32Array {
  const symbols = new Uint32Array(pattern.length);
  for (let i = 0; i < symbols.length; i++) symbols[i] = unitAt(pattern, i);
  return symbols;
}

/** A part of a sequence, without a copy. `end` may lie past its length. */
export function sliceOf<Text extends Sequence>(text: Text, start: number, end = text.length): Text {
  if (start === 0 && end >= text.length) return text;
  return (typeof text === 'string' ? text.slice(start, end) : text.subarray(start, end)) as Text;
}
