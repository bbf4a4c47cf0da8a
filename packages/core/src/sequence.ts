import { utf8 } from './utf8.js';

/** A text or pattern as an array of numbers. A Node `Buffer` is a `Uint8Array`. */
export type Units = Uint8Array | Uint16Array | Uint32Array;

/** Anything that can be searched. The units of a string are its UTF-16 code units. */
export type Sequence = string | Units;

/** The name of a sequence's type. */
export type SequenceKind = 'string' | 'Uint8Array' | 'Uint16Array' | 'Uint32Array';

/** Names a value's type. Unlike `instanceof`, the tag also knows arrays from another realm. */
export function typeName(value: unknown): string {
  if (typeof value !== 'object') return typeof value;
  return (value as Units | null)?.[Symbol.toStringTag] ?? {}.toString.call(value).slice(8, -1);
}

function isSequence(type: string): type is SequenceKind {
  return type === 'string' || type === 'Uint8Array' || type === 'Uint16Array' || type === 'Uint32Array';
}

/**
 * Checks that a value is a sequence, and returns its kind.
 *
 * @param role - What the error calls the value.
 * @throws TypeError if it is anything else.
 */
export function kindOf(value: unknown, role = 'text'): SequenceKind {
  const type = typeName(value);
  if (isSequence(type)) return type;
  throw new TypeError(`The ${role} must be a string or Uint8/16/32Array, not ${type}`);
}

/**
 * Returns a pattern as a sequence of the text's kind: itself, or its UTF-8 bytes if it is a string and the
 * text is a `Uint8Array`. An index that no longer has its text passes any sequence of the same kind.
 *
 * @throws TypeError, naming both types, for any other mix.
 */
export function patternFor<Text extends Sequence>(text: Text, pattern: Sequence): Text {
  const textType = typeName(text);
  const patternType = typeName(pattern);
  if (textType === patternType && isSequence(textType)) return pattern as Text;
  if (textType === 'Uint8Array' && patternType === 'string') return utf8(pattern as string) as Text;
  throw new TypeError(`Cannot search text of type ${textType} for a pattern of type ${patternType}`);
}
