import type { Candidate, Spans } from './spans.js';
import type { Cursor } from './starts.js';

/** Decided candidates are dropped once there are this many. */
const MAX_DECIDED = 0x400;

/**
 * Keeps what a greedy choice from the best candidate on would keep, but from left to right and looking only a
 * little ahead.
 *
 * 1. `#climb` goes from the first undecided candidate to ever better ones that start inside the current one. The
 *    summit overlaps nothing better, so it is kept.
 * 2. What lies before a summit is decided in the same way, until nothing undecided is left there.
 * 3. The leftmost summit is then reported, and displaces the candidates that start inside it.
 */
export class Distinct implements Cursor {
  readonly #spans: Spans;
  readonly #source: Cursor;
  readonly #m: number;
  /** Candidates by start. Those before `#first` are decided. */
  #pending: Candidate[] = [];
  #first = 0;
  /** Kept, but waiting for the candidates before them. The leftmost is on top. */
  readonly #summits: Candidate[] = [];
  #reportedEnd = 0;

  constructor(spans: Spans, source: Cursor) {
    this.#spans = spans;
    this.#source = source;
    this.#m = spans.query.pattern.symbols.length;
  }

  next(): Candidate | undefined {
    this.#dropDecided();
    for (let summit; (summit = this.#climb());) this.#summits.push(summit);
    const kept = this.#summits.pop();
    if (kept) this.#reportedEnd = this.#spans.measure(kept).end;
    return kept;
  }

  #dropDecided(): void {
    if (this.#first <= MAX_DECIDED || 2 * this.#first <= this.#pending.length) return;
    this.#pending = this.#pending.slice(this.#first);
    this.#first = 0;
  }

  /** The first summit that fits between the last match reported and the leftmost one that waits. */
  #climb(): Candidate | undefined {
    const waiting = this.#summits.length;
    const bound = waiting > 0 ? this.#summits[waiting - 1].start : this.#spans.text.length;
    let best: Candidate | undefined;
    for (let i = this.#first; ; i++) {
      // A span has m + distance characters at most, of two units at most, and nothing after it matters.
      const before = best ? Math.min(bound, best.start + 2 * (this.#m + best.distance)) : bound;
      const candidate = this.#candidateAt(i, before);
      if (!candidate || candidate.start >= bound || (best && this.#endsBy(best, candidate.start)))
        return best;
      const eligible = best ? this.#beats(candidate, best) : candidate.start >= this.#reportedEnd;
      if (eligible && (waiting === 0 || this.#endsBy(candidate, bound))) best = candidate;
      else if (!best) this.#first++;
    }
  }

  #candidateAt(i: number, before: number): Candidate | undefined {
    if (i < this.#pending.length) return this.#pending[i];
    const candidate = this.#source.next(before);
    if (candidate) this.#pending.push(candidate);
    return candidate;
  }

  /** A span has m - distance characters at least, which often answers without measuring it. */
  #endsBy(candidate: Candidate, offset: number): boolean {
    return (
      candidate.start + this.#m - candidate.distance <= offset && this.#spans.measure(candidate).end <= offset
    );
  }

  #beats(later: Candidate, earlier: Candidate): boolean {
    if (later.distance !== earlier.distance) return later.distance < earlier.distance;
    const skew = this.#skew(earlier);
    return skew > 0 && this.#skew(later) < skew;
  }

  /** How far the span's length is from the pattern's. */
  #skew(candidate: Candidate): number {
    return Math.abs(this.#spans.measure(candidate).length - this.#m);
  }
}
