import type { Sequence } from '@stralg/core';
import { type Candidate, type Cursor, measure, scanStarts } from './candidates.js';
import type { Query } from './query.js';

/** With more equally good starts than this, scanning again is preferred to holding them. */
const MAX_HELD = 0x10000;
/** Below this many units, a scan with a low limit is no quicker than one with a high limit. */
const MIN_TRIAL_TEXT = 0x1000;

/** The candidates that the query's report asks for. */
export function reported(text: Sequence, query: Query): Cursor {
  if (query.report === 'all') return scanStarts(text, query);
  if (query.report === 'distinct') return distinct(text, query, scanStarts(text, query));
  let closest: Cursor | undefined;
  return distinct(text, query, () => (closest ??= closestStarts(text, query))());
}

/** The starts of least distance. Each one found lowers the query's limit, and an exact one settles it. */
function closestStarts(text: Sequence, query: Query): Cursor {
  const { limit } = query;
  // Filters are far quicker for few errors, so low limits are tried first.
  for (let trial = 2; ; trial *= 4) {
    query.limit = 4 * trial <= limit && text.length > MIN_TRIAL_TEXT ? trial : limit;
    const next = scanStarts(text, query);
    let held: Candidate[] = [];
    for (let candidate; (candidate = next());) {
      if (candidate.distance < query.limit) held = [];
      query.limit = candidate.distance;
      if (held.length < MAX_HELD) held.push(candidate);
      if (candidate.distance === 0) break;
    }
    if (held.length === MAX_HELD) return scanStarts(text, query);
    let i = 0;
    if (held.length > 0 || query.limit === limit) return () => (i < held.length ? held[i++] : next());
  }
}

/**
 * Keeps what a greedy choice from the best candidate on would keep, but from left to right and looking only a
 * little ahead. From the first undecided candidate it climbs to ever better ones that start inside the current
 * one. The summit overlaps nothing better, so it is kept. What lies before it is then decided in the same way.
 */
function distinct(text: Sequence, query: Query, next: Cursor): Cursor {
  const m = query.pattern.symbols.length;
  /** Candidates by start. Those before `first` are decided. */
  let pending: Candidate[] = [];
  let first = 0;
  /** Kept, but waiting for the candidates before them. The leftmost is on top. */
  const summits: Candidate[] = [];
  let reportedEnd = 0;

  const candidateAt = (i: number): Candidate | undefined => {
    if (i < pending.length) return pending[i];
    const candidate = next();
    if (candidate) pending.push(candidate);
    return candidate;
  };
  // A span has m - distance characters at least, which often answers without measuring it.
  const endsBy = (candidate: Candidate, offset: number): boolean =>
    candidate.start + m - candidate.distance <= offset && measure(text, query, candidate).end <= offset;
  const skew = (candidate: Candidate): number => Math.abs(measure(text, query, candidate).length - m);
  const beats = (later: Candidate, earlier: Candidate): boolean =>
    later.distance < earlier.distance ||
    (later.distance === earlier.distance && skew(earlier) > 0 && skew(later) < skew(earlier));

  return () => {
    if (first > 0x400 && 2 * first > pending.length) {
      pending = pending.slice(first);
      first = 0;
    }
    for (;;) {
      const bound = summits.length > 0 ? summits[summits.length - 1].start : Infinity;
      let best: Candidate | undefined;
      for (let i = first, candidate; (candidate = candidateAt(i)) && candidate.start < bound; i++) {
        if (best && endsBy(best, candidate.start)) break;
        const eligible = best ? beats(candidate, best) : candidate.start >= reportedEnd;
        if (eligible && (bound === Infinity || endsBy(candidate, bound))) best = candidate;
        else if (!best) first++;
      }
      if (!best) break;
      summits.push(best);
    }
    const kept = summits.pop();
    if (kept) reportedEnd = measure(text, query, kept).end;
    return kept;
  };
}
