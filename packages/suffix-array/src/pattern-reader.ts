import { patternFor, type Sequence, type SequenceKind, type Units } from '@stralg/core';
import { checkSpan } from './checks.js';
import { emptyOf } from './kinds.js';

/** The longest string pattern that is read without allocating. */
const SCRATCH_LENGTH = 256;

/**
 * Checks an index's patterns, and gives their units. A typed array is taken as it is, and is not kept: it may be a
 * view of a large document. A short string is copied to an array that is used again.
 */
export class PatternReader {
  /** Where the latest pattern lies in the units that were returned for it. */
  start = 0;
  end = 0;
  readonly #kind: SequenceKind;
  readonly #empty: Sequence;
  readonly #scratch = new Uint16Array(SCRATCH_LENGTH);

  constructor(kind: SequenceKind) {
    this.#kind = kind;
    this.#empty = emptyOf(kind);
  }

  /** Checks a pattern, and returns it as a sequence of the text's kind. */
  convert(pattern: Sequence): Sequence {
    const ofKind = ArrayBuffer.isView(pattern) && pattern[Symbol.toStringTag] === this.#kind;
    return ofKind ? pattern : patternFor(this.#empty, pattern);
  }

  /** Reads `pattern[start..end)`. The offsets count the text's units, so bytes where a string stands for them. */
  read(pattern: Sequence, start = 0, end?: number): Units {
    const sought = this.convert(pattern);
    checkSpan(start, (end ??= sought.length), sought.length);
    this.start = typeof sought === 'string' ? 0 : start;
    this.end = this.start + end - start;
    if (typeof sought !== 'string') return sought;
    const units = this.end <= SCRATCH_LENGTH ? this.#scratch : new Uint16Array(this.end);
    for (let i = start; i < end; i++) units[i - start] = sought.charCodeAt(i);
    return units;
  }
}
