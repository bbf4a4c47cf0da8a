// The five queries on checked arguments. Each takes a query of its own, whose limit it may lower.
import { collect, MAX_MATCHES, type Sequence } from '@stralg/core';
import type { Match, Query } from './query.js';
import { reported } from './reports.js';
import { Spans } from './spans.js';
import { Starts } from './starts.js';

function textFrom(text: Sequence, from: number): Sequence {
  if (from === 0) return text;
  return typeof text === 'string' ? text.slice(from) : text.subarray(from);
}

/** Returns one match per call, and then `undefined`. */
export function scan(text: Sequence, query: Query, from = 0): () => Match | undefined {
  const spans = new Spans(textFrom(text, from), query);
  const candidates = reported(spans);
  return () => {
    const candidate = candidates.next(spans.text.length);
    return candidate && spans.toMatch(candidate, from);
  };
}

export function allMatches(text: Sequence, query: Query, from: number): Match[] {
  return collect(scan(text, query, from), MAX_MATCHES);
}

export function countMatches(text: Sequence, query: Query, from: number): number {
  const spans = new Spans(textFrom(text, from), query);
  const candidates = reported(spans);
  let total = 0;
  while (candidates.next(spans.text.length)) total++;
  return total;
}

export function hasMatch(text: Sequence, query: Query, from: number): boolean {
  const spans = new Spans(textFrom(text, from), query);
  return new Starts(spans).next(spans.text.length) !== undefined;
}
