import { joinDocuments, type Sequence } from '@stralg/core';
import { checkWorkOptions } from '@stralg/internal/index-options';
import { checkUtf8 } from '@stralg/internal/whole-characters';
import { MAX_LENGTH } from '../checks.js';
import { suffixArray } from '../constructions/default-path.js';
import type { RepeatOptions } from '../options.js';
import type { RankRange } from '../range-searches.js';
import type { Substring } from './repeats.js';
import { sharedPrefixes } from './shared-prefixes.js';

/**
 * The longest substring that all texts have. `starts[i]` is its first offset in `texts[i]`. Of several as long,
 * it is the one that occurs first in `texts[0]`. If they share nothing, the length and all starts are 0.
 *
 * A window slides over the suffix array of the joined texts, always just wide enough to hold a suffix of each.
 * That takes O(n) time in their total length.
 *
 * @throws RangeError if there is no text.
 * @example
 * ```ts
 * longestCommonSubstring(['stonewall', 'stonework', 'phone']); // => { length: 3, starts: [2, 2, 2] }
 * ```
 */
export function longestCommonSubstring(
  texts: Iterable<Sequence>,
  options: RepeatOptions | number = {},
): Substring {
  const corpus = joinDocuments(texts, MAX_LENGTH, 'text');
  const textCount = corpus.starts.length - 1;
  if (textCount === 0) throw new RangeError('A common substring needs at least one text');
  if (textCount === 1) {
    checkUtf8(corpus.kind, (options as RepeatOptions).utf8);
    checkWorkOptions('longestCommonSubstring', options, ['utf8'], suffixArray)(1);
    return { length: corpus.units.length - 1, starts: [0] };
  }

  const { suffixes, lcp, progress } = sharedPrefixes('longestCommonSubstring', corpus, options);
  const textAt = new Uint32Array(suffixes.length);
  for (let text = 0; text < textCount; text++)
    textAt.fill(text, corpus.starts[text], corpus.starts[text + 1]);
  const owners = suffixes.map((offset) => textAt[offset]);

  const length = longestSharedByAll(lcp, owners, textCount);
  progress(1);
  if (length === 0) return { length, starts: new Array<number>(textCount).fill(0) };
  const starts = new Array<number>(textCount).fill(suffixes.length);
  const { start, end } = earliestSharedByAll(suffixes, lcp, owners, textCount, length);
  for (let rank = start; rank < end; rank++) {
    const text = owners[rank];
    starts[text] = Math.min(starts[text], suffixes[rank] - corpus.starts[text]);
  }
  return { length, starts };
}

/** The most that the suffixes share in any window of ranks that has one from each text. */
function longestSharedByAll(lcp: Uint32Array, owners: Uint32Array, textCount: number): number {
  const inWindow = new Uint32Array(textCount);
  let missing = textCount;
  // The window's ranks that no smaller LCP entry follows. The one at the head has the least.
  const minima = new Uint32Array(lcp.length);
  let head = 0;
  let tail = 0;
  let longest = 0;
  for (let first = 0, last = 0; last < lcp.length; last++) {
    if (inWindow[owners[last]]++ === 0) missing--;
    while (tail > head && lcp[minima[tail - 1]] >= lcp[last]) tail--;
    minima[tail++] = last;
    while (inWindow[owners[first]] > 1) inWindow[owners[first++]]--;
    if (missing > 0) continue;
    while (minima[head] <= first) head++;
    longest = Math.max(longest, lcp[minima[head]]);
  }
  return longest;
}

/** Of the substrings of this length that every text has, the ranks of the one that occurs first. */
function earliestSharedByAll(
  suffixes: Uint32Array,
  lcp: Uint32Array,
  owners: Uint32Array,
  textCount: number,
  length: number,
): RankRange {
  const lastSeen = new Int32Array(textCount).fill(-1);
  let best = { start: 0, end: 0 };
  let bestOffset = suffixes.length;
  for (let start = 0, end = 0; start < lcp.length; start = end) {
    let present = 0;
    let offset = suffixes.length;
    do {
      if (lastSeen[owners[end]] < start) present++;
      lastSeen[owners[end]] = end;
      offset = Math.min(offset, suffixes[end++]);
    } while (end < lcp.length && lcp[end] >= length);
    if (present === textCount && offset < bestOffset) {
      best = { start, end };
      bestOffset = offset;
    }
  }
  return best;
}
