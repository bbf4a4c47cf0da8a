import type { Sequence } from '@stralg/core';
import { bestCigar } from '../traceback.js';
import type { Match, Query } from './query.js';
import { spanLength } from './span-length.js';
import { Stretch } from './stretch.js';

/** A match of the report `'all'`. Most are displaced by a better one, so the span is only worked out on demand. */
export interface Candidate {
  start: number;
  distance: number;
  /** The offset after the span, or 0 until it is measured. So are the next two. */
  end: number;
  /** The number of characters in the span. */
  length: number;
  /** A bound on the gaps in its alignment. */
  maxGaps: number;
}

/** One search of one text. It works out the candidates' spans, where it can in the stretch that it read last. */
export class Spans {
  #stretch: Stretch | undefined;

  /** @param filtered - The ranges in which a match may start, if the text is filtered already. */
  constructor(
    readonly text: Sequence,
    readonly query: Query,
    readonly filtered?: number[],
  ) {}

  /** Reads up to `count` characters from the offset `from` on. */
  read(from: number, count: number): Stretch {
    return (this.#stretch = new Stretch(this.text, this.query.pattern, from, count));
  }

  /** Works out a candidate's span: of those at its distance, the one of length nearest m, then the shorter. */
  measure(candidate: Candidate): Candidate {
    if (candidate.end > 0) return candidate;
    const { start, distance } = candidate;
    const { pattern } = this.query;
    const m = pattern.symbols.length;
    const stretch = this.#holding(start, m + distance);
    const index = stretch.indexAt(start);
    const gapless =
      distance === 0 || pattern.metric === 'hamming' || stretch.mismatches(index, distance) <= distance;
    candidate.maxGaps = gapless ? 0 : distance;
    candidate.length = gapless ? m : spanLength(stretch, index, distance);
    candidate.end = stretch.offsetAt(index + candidate.length);
    return candidate;
  }

  /** Completes a candidate that is to be reported, with `shift` added to its offsets. */
  toMatch(candidate: Candidate, shift: number): Match {
    const { pattern, extended } = this.query;
    const { start, end, distance, length, maxGaps } = this.measure(candidate);
    let cigar = length + 'M';
    if (maxGaps > 0 || extended) {
      const stretch = this.#holding(start, length);
      const index = stretch.indexAt(start);
      cigar = bestCigar(pattern, stretch.symbols.slice(index, index + length), maxGaps, extended);
    }
    return { start: start + shift, end: end + shift, distance, cigar };
  }

  /** A stretch that has the `count` characters from an offset on, or as many as the text has. */
  #holding(offset: number, count: number): Stretch {
    const last = this.#stretch;
    if (last && offset >= last.from) {
      const size = last.symbols.length;
      if (last.indexAt(offset) + count <= size || last.offsetAt(size) === this.text.length) return last;
    }
    // Twice as much serves the candidates that overlap this one too.
    return this.read(offset, 2 * count);
  }
}
