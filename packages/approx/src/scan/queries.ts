// The queries on checked arguments. Each takes a `Query` of its own, whose limit it may lower.
import { collect, iterate, MAX_MATCHES, type Sequence } from '@stralg/core';
import type { Match, Query } from './query.js';
import { reported } from './reports.js';
import { Spans } from './spans.js';
import { Starts } from './starts.js';

/** The text from an offset on. Nothing is copied. */
export function textFrom(text: Sequence, from: number): Sequence {
  if (from === 0) return text;
  return typeof text === 'string' ? text.slice(from) : text.subarray(from);
}

/**
 * Returns one match per call, with `shift` added to its offsets, and then `undefined`.
 *
 * @param filtered - The ranges in which a match may start, if the text is filtered already.
 */
export function scan(
  text: Sequence,
  query: Query,
  shift: number,
  filtered?: number[],
): () => Match | undefined {
  const spans = new Spans(text, query, filtered);
  const candidates = reported(spans);
  return () => {
    const candidate = candidates.next(text.length);
    return candidate && spans.toMatch(candidate, shift);
  };
}

export function allMatches(text: Sequence, query: Query, from: number): Match[] {
  return collect(scan(textFrom(text, from), query, from), MAX_MATCHES);
}

export function firstMatch(text: Sequence, query: Query, from: number): Match | undefined {
  return scan(textFrom(text, from), query, from)();
}

export function eachMatch(text: Sequence, query: Query, from: number): IterableIterator<Match> {
  return iterate(scan(textFrom(text, from), query, from));
}

export function countMatches(text: Sequence, query: Query, from: number): number {
  const candidates = reported(new Spans(textFrom(text, from), query));
  let total = 0;
  while (candidates.next(text.length - from)) total++;
  return total;
}

export function hasMatch(text: Sequence, query: Query, from: number): boolean {
  return new Starts(new Spans(textFrom(text, from), query)).next(text.length - from) !== undefined;
}
