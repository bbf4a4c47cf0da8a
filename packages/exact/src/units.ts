import { kindOf, type Sequence, type Units } from '@stralg/core';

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

/** Pieces of the same kind as `like`, end to end in a new sequence. `Buffer`s give a plain `Uint8Array`. */
export function join<Text extends Sequence>(pieces: readonly Text[], like: Text): Text {
  if (typeof like === 'string') return pieces.join('') as Text;
  const length = pieces.reduce((sum, piece) => sum + piece.length, 0);
  const joined = new globalThis[kindOf(like) as 'Uint8Array'](length);
  let offset = 0;
  for (const piece of pieces) {
    joined.set(piece as Units, offset);
    offset += piece.length;
  }
  return joined as Text;
}
