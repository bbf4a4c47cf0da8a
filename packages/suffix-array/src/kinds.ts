// An index keeps units, and hands them back as the kind of sequence that they came from.
import {
  arrayFor,
  checkStored,
  type Sequence,
  SEQUENCE_KINDS,
  type SequenceKind,
  type Units,
  unitsToString,
} from '@stralg/core';

/** The most units of a string that every engine can make. V8 has the lowest limit. */
const MAX_STRING_LENGTH = 0x1fff_ffe8;

/** A zeroed array for the units of a sequence of this kind. */
export function allocate(kind: SequenceKind, length: number): Units {
  if (kind === 'string' && length > MAX_STRING_LENGTH)
    throw new RangeError(`A string has at most ${MAX_STRING_LENGTH} units, not ${length}`);
  return new (arrayFor(kind))(length);
}

/** Finishes what {@link allocate} began. */
export function asKind(kind: SequenceKind, units: Units): Sequence {
  return kind === 'string' ? unitsToString(units) : units;
}

/** An empty sequence of this kind, which core's `patternFor` takes in place of the text. */
export function emptyOf(kind: SequenceKind): Sequence {
  return asKind(kind, allocate(kind, 0));
}

/** The kind with this stored number. */
export function storedTextKind(number: number): SequenceKind {
  checkStored(number < SEQUENCE_KINDS.length, 'kind of text');
  return SEQUENCE_KINDS[number];
}
