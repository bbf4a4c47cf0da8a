// Checks of the texts, arrays and spans that callers and stored bytes hand in.
import { checkInteger, kindOf, type Sequence, toUnits, type Units } from '@stralg/core';

/** Offsets must leave the sign bit free, which the constructions use as a mark. */
export const MAX_LENGTH = 0x7fff_ffff;

/** Refuses a text that is too long to index. */
export function checkLength(length: number): void {
  if (length > MAX_LENGTH) throw new RangeError(`At most ${MAX_LENGTH} units can be indexed, not ${length}`);
}

/** Checks a text's type and length, and returns its units. */
export function unitsOf(text: Sequence): Units {
  kindOf(text);
  checkLength(text.length);
  return toUnits(text);
}

/** Refuses what cannot be a suffix array of `length` units. Checking the order would cost as much as using it. */
export function checkSuffixes(suffixes: Uint32Array, length: number): void {
  const kind = kindOf(suffixes, 'suffix array');
  if (kind !== 'Uint32Array') throw new TypeError(`The suffix array must be a Uint32Array, not ${kind}`);
  if (suffixes.length !== length)
    throw new RangeError(`The suffix array must have ${length} entries, not ${suffixes.length}`);
}

/** As {@link checkSuffixes}, and in linear time also that each entry is an offset in the text. */
export function checkOffsets(suffixes: Uint32Array, length: number): void {
  checkSuffixes(suffixes, length);
  if (!allBelow(suffixes, length)) throw new RangeError('The suffix array has an offset outside the text');
}

/** Whether every value is less than `bound`. */
export function allBelow(values: Uint32Array, bound: number): boolean {
  for (let i = 0; i < values.length; i++) if (values[i] >= bound) return false;
  return true;
}

/** Whether no value is less than the one before it. */
export function neverFalls(values: Uint32Array): boolean {
  for (let i = 1; i < values.length; i++) if (values[i] < values[i - 1]) return false;
  return true;
}

/** Refuses a span that does not lie within `length` units. */
export function checkSpan(start: number, end: number, length: number): void {
  checkInteger('end', end, checkInteger('start', start, 0, length), length);
}
