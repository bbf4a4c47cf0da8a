// How the package takes texts and patterns in.
import {
  arrayFor,
  kindOf,
  patternFor,
  type Sequence,
  type SequenceKind,
  toUnits,
  type Units,
} from '@stralg/core';

/** The longest text: 2^28 units. Every table then has indices that fit in a 32-bit signed integer. */
export const MAX_LENGTH = 0x1000_0000;

export function checkLength(length: number, limit = MAX_LENGTH, holder = 'suffix tree'): void {
  if (length > limit) throw new RangeError(`A ${holder} holds at most ${limit} units, not ${length}`);
}

/** Checks a text's type and length, and returns its units. */
export function unitsOf(text: Sequence): Units {
  const kind = kindOf(text);
  checkLength(text.length);
  const units = toUnits(text);
  // A Buffer is seen through a plain view: hot loops meet one type less, and `slice` copies.
  return kind === 'Uint8Array' ? new Uint8Array(units.buffer, units.byteOffset, units.length) : units;
}

/** Checks a pattern against a kind of text, and returns it as that kind. */
export function patternOfKind(kind: SequenceKind, pattern: Sequence): Sequence {
  if (kind === 'string') return patternFor<Sequence>('', pattern);
  return patternFor((emptyTexts[kind] ??= new (arrayFor(kind))(0)), pattern);
}

const emptyTexts: Partial<Record<SequenceKind, Units>> = {};
