import { checkInteger, type Sequence, utf8 } from '@stralg/core';
import { ownString } from '@stralg/internal/own-string';
import { sliceOf } from '@stralg/internal/sequences';
import { join } from '../units.js';

/** The most units in all patterns together, 2^26. It keeps every index into the tables below 2^30. */
const MAX_UNITS = 0x400_0000;

/** A list of patterns. An object for each would take many times the memory of millions of short ones. */
export interface Patterns {
  /** The patterns, end to end. */
  joined: Sequence;
  /** The length of each pattern. */
  lengths: Int32Array;
}

function checkTotal(total: number): void {
  checkInteger('The total length of the patterns', total, 0, MAX_UNITS);
}

/** Copies sequences of one kind into a list. */
export function joinPatterns(list: Sequence[]): Patterns {
  checkTotal(list.reduce((sum, pattern) => sum + pattern.length, 0));
  const joined = join(list, list[0] ?? '');
  return {
    joined: typeof joined === 'string' ? ownString(joined) : joined,
    lengths: new Int32Array(list.length).map((_, index) => list[index].length),
  };
}

/** The patterns one at a time, without copies. */
export function* eachPattern({ joined, lengths }: Patterns): IterableIterator<Sequence> {
  for (let index = 0, end = 0; index < lengths.length; index++)
    yield sliceOf(joined, end, (end += lengths[index]));
}

/** A list of strings as UTF-8. */
export function encodePatterns(patterns: Patterns): Patterns {
  const whole = utf8(patterns.joined as string);
  // ASCII keeps its lengths.
  if (whole.length === patterns.joined.length) return { joined: whole, lengths: patterns.lengths };
  // Two halves of a pair in neighbouring patterns take two bytes more than the pair does.
  const bytes = new Uint8Array(whole.length + 2 * patterns.lengths.length);
  const lengths = new Int32Array(patterns.lengths.length);
  let index = 0;
  let end = 0;
  for (const pattern of eachPattern(patterns)) {
    const encoded = utf8(pattern as string);
    bytes.set(encoded, end);
    lengths[index++] = encoded.length;
    end += encoded.length;
  }
  checkTotal(end);
  return { joined: bytes.slice(0, end), lengths };
}
