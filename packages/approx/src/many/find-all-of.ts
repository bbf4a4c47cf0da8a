import { checkResultSize, MAX_MATCHES, type Sequence } from '@stralg/core';
import { sliceOf } from '@stralg/internal/sequences';
import { scan } from '../scan/queries.js';
import { checkFrom, checkSettings, type Match, type SearchOptions } from '../scan/query.js';
import { batchFor } from './batch.js';
import { filterTogether } from './lanes.js';

/** A match of one of several patterns. */
export interface PatternMatch extends Match {
  /** The place of its pattern in the list. */
  patternIndex: number;
}

/**
 * What {@link findAll} gives for each pattern, ascending by start and then by `patternIndex`. Matches of different
 * patterns may overlap, and `'best'` means each pattern's own best.
 *
 * One pass over the text filters it for all patterns, up to 16 at a time in the lanes of SIMD vectors. For many
 * short texts, pass the same array each time: its patterns are then prepared only once.
 *
 * @example
 * ```ts
 * const found = findAllOf('a grey colour', ['color', 'gray'], { maxErrors: 1 });
 * found.map(({ start, patternIndex }) => [start, patternIndex]); // => [[2, 1], [7, 0]]
 * ```
 *
 * @throws RangeError as {@link findAll} does.
 */
export function findAllOf(
  text: Sequence,
  patterns: Iterable<Sequence>,
  options: SearchOptions,
): PatternMatch[] {
  if (typeof patterns !== 'object' || ArrayBuffer.isView(patterns) || !patterns?.[Symbol.iterator])
    throw new TypeError('The patterns must be a list, such as an array of strings');
  const settings = checkSettings('findAllOf', options);
  const from = checkFrom(options);
  const { queries, groups } = batchFor(text, Array.isArray(patterns) ? patterns : [...patterns], settings);

  const rest = sliceOf(text, from);
  const ranges = filterTogether(rest, queries, groups);
  const found: PatternMatch[] = [];
  queries.forEach((query, patternIndex) => {
    if (ranges[patternIndex]?.length === 0) return;
    for (let next = scan(rest, { ...query }, from, ranges[patternIndex]), match; (match = next());) {
      const { start, end, distance, cigar } = match;
      checkResultSize(found.push({ start, end, distance, cigar, patternIndex }), MAX_MATCHES);
    }
  });
  return found.sort((a, b) => a.start - b.start);
}
