import { Distinct } from './distinct.js';
import type { Candidate, Spans } from './spans.js';
import { type Cursor, Starts } from './starts.js';

/** With more equally good starts than this, scanning again is preferred to holding them. */
const MAX_HELD = 0x10000;
/** Below this many units, a scan with a low limit is no quicker than one with a high limit. */
const MIN_TRIAL_TEXT = 0x1000;

/** The candidates that the query's report asks for. Nothing is read until the first is asked for. */
export function reported(spans: Spans): Cursor {
  const { report } = spans.query;
  if (report === 'all') return new Starts(spans);
  if (report === 'distinct') return new Distinct(spans, new Starts(spans));
  let closest: Cursor | undefined;
  return new Distinct(spans, { next: (before) => (closest ??= closestStarts(spans)).next(before) });
}

/** The starts of least distance. Each one found lowers the query's limit, and an exact one settles it. */
function closestStarts(spans: Spans): Cursor {
  const { text, query } = spans;
  const { limit } = query;
  // Filters are far quicker for few errors, so low limits are tried first.
  for (let trial = 2; ; trial *= 4) {
    query.limit = 4 * trial <= limit && text.length > MIN_TRIAL_TEXT ? trial : limit;
    const starts = new Starts(spans);
    let held: Candidate[] = [];
    for (let candidate; (candidate = starts.next(text.length));) {
      if (candidate.distance < query.limit) held = [];
      query.limit = candidate.distance;
      if (held.length < MAX_HELD) held.push(candidate);
      if (candidate.distance === 0) break;
    }
    if (held.length === MAX_HELD) return new Starts(spans);
    let i = 0;
    if (held.length > 0 || query.limit === limit)
      return { next: (before) => (i < held.length ? held[i++] : starts.next(before)) };
  }
}
