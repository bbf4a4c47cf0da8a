import { patternFor, type Sequence, type SequenceKind, type Units } from '@stralg/core';
import { checkSpan, emptyOf } from './text.js';

/** The longest string pattern that is read without allocating. */
const SCRATCH_LENGTH = 256;

/**
 * Checks an index's patterns and presents them as `units[start..end)`, valid until the next one is read. A
 * typed array is taken as it is, and a short string is copied to an array that is used again.
 */
export class PatternReader {
  units: Units;
  start = 0;
  end = 0;
  readonly #kind: SequenceKind;
  readonly #empty: Sequence;
  readonly #scratch = new Uint16Array(SCRATCH_LENGTH);

  constructor(kind: SequenceKind) {
    this.#kind = kind;
    this.#empty = emptyOf(kind);
    this.units = this.#scratch;
  }

  /** Reads `pattern[start..end)`. The offsets count the text's units, so bytes where a string stands for them. */
  read(pattern: Sequence, start = 0, end?: number): this {
    const ofKind = ArrayBuffer.isView(pattern) && pattern[Symbol.toStringTag] === this.#kind;
    const sought = ofKind ? pattern : patternFor(this.#empty, pattern);
    checkSpan(start, (end ??= sought.length), sought.length);
    if (typeof sought === 'string') {
      const m = end - start;
      const units = m <= SCRATCH_LENGTH ? this.#scratch : new Uint16Array(m);
      for (let i = 0; i < m; i++) units[i] = sought.charCodeAt(start + i);
      this.units = units;
      this.start = 0;
      this.end = m;
    } else {
      this.units = sought;
      this.start = start;
      this.end = end;
    }
    return this;
  }
}
