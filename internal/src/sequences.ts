// What is done alike to strings and typed arrays.
import { ownString } from './own-string.js';

type Sequence = string | Uint8Array | Uint16Array | Uint32Array;

/** A part of a sequence, without a copy. `end` may lie past its length. */
export function sliceOf<Text extends Sequence>(text: Text, start: number, end = text.length): Text {
  if (start === 0 && end >= text.length) return text;
  return (typeof text === 'string' ? text.slice(start, end) : text.subarray(start, end)) as Text;
}

/** A copy that may outlive the call: the caller cannot change it, and it keeps no document alive. */
export function ownSequence(sequence: Sequence): Sequence {
  // Not `slice`, which on a Buffer shares the memory.
  return typeof sequence === 'string' ? ownString(sequence) : sequence.map((unit) => unit);
}
