// The queries on checked arguments. Each takes a `Query` of its own, whose limit it may lower.
import { collect, iterate, MAX_MATCHES, type Sequence } from '@stralg/core';
import { sliceOf } from '@stralg/internal/sequences';
import { checkQuery, type Match, type Query } from './query.js';
import { reported } from './reports.js';
import { Spans } from './spans.js';
import { type Cursor, Starts } from './starts.js';

/**
 * A finished search of one letter. When a class has no instance left, a full garbage collection makes V8 drop the
 * optimised code that uses it, and the next searches take ten times as long. This keeps one instance of each.
 */
let specimen: Cursor | undefined;

function beginSearch(text: Sequence, query: Query, filtered?: number[]): Spans {
  if (!specimen) {
    specimen = reported(new Spans('a', checkQuery('', 'a', 'a', { maxErrors: 0 })));
    specimen.next(1);
  }
  return new Spans(text, query, filtered);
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
  const spans = beginSearch(text, query, filtered);
  const candidates = reported(spans);
  return () => {
    const candidate = candidates.next(text.length);
    return candidate && spans.toMatch(candidate, shift);
  };
}

export function allMatches(text: Sequence, query: Query, from: number): Match[] {
  return collect(scan(sliceOf(text, from), query, from), MAX_MATCHES);
}

export function firstMatch(text: Sequence, query: Query, from: number): Match | undefined {
  return scan(sliceOf(text, from), query, from)();
}

export function eachMatch(text: Sequence, query: Query, from: number): IterableIterator<Match> {
  return iterate(scan(sliceOf(text, from), query, from));
}

export function countMatches(text: Sequence, query: Query, from: number): number {
  const candidates = reported(beginSearch(sliceOf(text, from), query));
  let total = 0;
  while (candidates.next(text.length - from)) total++;
  return total;
}

export function hasMatch(text: Sequence, query: Query, from: number): boolean {
  return new Starts(beginSearch(sliceOf(text, from), query)).next(text.length - from) !== undefined;
}
