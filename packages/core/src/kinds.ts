// An index keeps its text as units, and the kind of sequence that they came from.
import { checkInteger } from './checks.js';
import type { Sequence, SequenceKind, Units } from './sequence.js';
import { unitsToString } from './units.js';

/** The most units of a string that every engine can make. V8 has the lowest limit. */
const MAX_STRING_LENGTH = 0x1fff_ffe8;

/** All kinds of sequence. Stored data names a kind by its place here, so the order is fixed. */
export const SEQUENCE_KINDS: readonly SequenceKind[] = ['string', 'Uint8Array', 'Uint16Array', 'Uint32Array'];

/** The type of array that holds any unit of a kind of sequence. */
export function arrayFor(kind: SequenceKind): typeof Uint8Array | typeof Uint16Array | typeof Uint32Array {
  return kind === 'Uint8Array' ? Uint8Array : kind === 'Uint32Array' ? Uint32Array : Uint16Array;
}

/**
 * A copy of `units[start..end)` as a sequence of a kind, which must be able to hold those units.
 *
 * @throws RangeError if that span is not within the units, or is too long for a string.
 * @example
 * ```ts
 * extractSpan('string', Uint8Array.of(99, 97, 116), 1, 3); // => 'at'
 * ```
 */
export function extractSpan(kind: SequenceKind, units: Units, start: number, end: number): Sequence {
  checkInteger('end', end, checkInteger('start', start, 0, units.length), units.length);
  const span = units.subarray(start, end);
  if (kind !== 'string') return new (arrayFor(kind))(span);
  if (span.length > MAX_STRING_LENGTH)
    throw new RangeError(`A string has at most ${MAX_STRING_LENGTH} units, not ${span.length}`);
  return unitsToString(span);
}

/** The type of a sequence that is made from a `Text`: a literal gives a string, and a `Buffer` a `Uint8Array`. */
export type SameKind<Text extends Sequence> = Text extends string
  ? string
  : Text extends Uint8Array
    ? Uint8Array
    : Text extends Uint16Array
      ? Uint16Array
      : Uint32Array;
