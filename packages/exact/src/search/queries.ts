import type { Sequence } from '@stralg/core';
import type { Matcher, SearchOptions } from '../matcher.js';
import { kmp } from '../matchers/kmp.js';

/** Prepares a pattern for many searches. */
export function compile(pattern: Sequence): Matcher {
  return kmp(pattern);
}
/** The start of every occurrence, ascending. */
export function findAll(text: Sequence, pattern: Sequence, options?: SearchOptions): number[] {
  return compile(pattern).findAll(text, options);
}
/** The start of the first occurrence, or -1. */
export function findFirst(text: Sequence, pattern: Sequence, options?: SearchOptions): number {
  return compile(pattern).findFirst(text, options);
}
/** The number of occurrences. */
export function count(text: Sequence, pattern: Sequence, options?: SearchOptions): number {
  return compile(pattern).count(text, options);
}
/** Whether the pattern occurs. */
export function has(text: Sequence, pattern: Sequence, options?: SearchOptions): boolean {
  return compile(pattern).has(text, options);
}
/** The starts, on demand. */
export function matches(
  text: Sequence,
  pattern: Sequence,
  options?: SearchOptions,
): IterableIterator<number> {
  return compile(pattern).matches(text, options);
}
