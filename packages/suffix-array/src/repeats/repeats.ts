import { checkInteger, MAX_MATCHES, type Sequence, Vector } from '@stralg/core';
import { checkOptions } from '@stralg/internal/options';
import { eachRank, sortedOffsets } from '../offsets.js';
import type { RepeatOptions } from '../options.js';
import type { RankRange } from '../range-searches.js';
import { type SharedPrefixes, sharedPrefixes, type Source, sourceOf } from './shared-prefixes.js';

/** A substring and where it occurs. */
export interface Substring {
  /** Its number of units. */
  length: number;
  /** The offsets at which it occurs. */
  starts: number[];
}

/**
 * The longest substring that occurs twice or more, with all its starts, ascending. Occurrences may overlap.
 * Of several as long, it is the one that occurs first. If nothing repeats, it has length 0 and no starts. O(n).
 *
 * @example
 * ```ts
 * longestRepeat('mississippi'); // => { length: 4, starts: [1, 4] }
 * ```
 */
export function longestRepeat(text: Sequence, options: RepeatOptions | number = {}): Substring {
  const { suffixes, lcp, progress } = sharedPrefixes('longestRepeat', sourceOf(text), options);
  const offsetAt = (rank: number): number => Math.min(suffixes[rank - 1], suffixes[rank]);
  let best = 0;
  for (let rank = 1; rank < lcp.length; rank++)
    if (lcp[rank] > lcp[best] || (best > 0 && lcp[rank] === lcp[best] && offsetAt(rank) < offsetAt(best)))
      best = rank;
  progress(1);
  if (best === 0) return { length: 0, starts: [] };

  const length = lcp[best];
  const ranks = { start: best, end: best };
  while (lcp[ranks.start] === length) ranks.start--;
  while (lcp[ranks.end] === length) ranks.end++;
  return substringAt(length, ranks, suffixes);
}

function substringAt(length: number, ranks: RankRange, suffixes: Uint32Array): Substring {
  return { length, starts: sortedOffsets(ranks, (rank) => suffixes[rank]) };
}

/**
 * The passages of `minLength` units or more that occur twice or more, each with all its starts, ascending. The
 * longest come first, and among equals the one that occurs first.
 *
 * A passage is left out if each of its occurrences lies inside a longer repeat: so a duplicated page is listed
 * once, without its parts. These are the near-supermaximal repeats of Gusfield, *Algorithms on Strings, Trees
 * and Sequences*, 1997. Finding r of them takes O(n + r log r) time; the starts are listed as you iterate.
 *
 * @throws RangeError if there are more than 2^24 passages.
 * @example
 * ```ts
 * [...repeats('one two, one two, two', 3)]; // => [{ length: 9, starts: [0, 9] }, { length: 4, starts: [3, 12, 17] }]
 * ```
 */
export function repeats(
  text: Sequence,
  minLength: number,
  options: RepeatOptions = {},
): IterableIterator<Substring> {
  checkOptions(options);
  return listRepeats(sourceOf(text), minLength, options, substringAt);
}

/** By offset, the length of the longest repeat there, or 0 if it is too short or inside one that starts earlier. */
export function outermostRepeats({ suffixes, lcp }: SharedPrefixes, minLength: number): Uint32Array {
  const n = suffixes.length;
  const lengths = new Uint32Array(n);
  for (let rank = 0; rank < n; rank++) {
    const length = Math.max(lcp[rank], rank + 1 < n ? lcp[rank + 1] : 0);
    if (length >= minLength) lengths[suffixes[rank]] = length;
  }
  for (let i = 0, covered = 0; i < n; i++) {
    if (i + lengths[i] > covered) covered = i + lengths[i];
    else lengths[i] = 0;
  }
  return lengths;
}

// The fields of an interval: the ranks of all suffixes that begin with one repeat.
const LENGTH = 0;
const START = 1;
const FIRST_OFFSET = 2;
/** While an interval is open: 1 once it is known to be an outermost repeat. Afterwards: its end. */
const OUTERMOST = 3;
const END = 3;
const FIELDS = 4;

/** The intervals of the outermost repeats. They nest, so one scan with a stack of the open ones finds them. */
function findIntervals(prefixes: SharedPrefixes, minLength: number): Uint32Array {
  const { suffixes, lcp } = prefixes;
  const lengths = outermostRepeats(prefixes, minLength);
  const found = new Vector(Uint32Array);
  const open = new Vector(Uint32Array);
  const push = (
    onto: Vector<Uint32Array>,
    length: number,
    start: number,
    first: number,
    last: number,
  ): void => {
    onto.push(length);
    onto.push(start);
    onto.push(first);
    onto.push(last);
  };

  push(open, 0, 0, 0, 0);
  for (let rank = 0; rank < suffixes.length; rank++) {
    const next = rank + 1 < lcp.length && lcp[rank + 1] >= minLength ? lcp[rank + 1] : 0;
    if (next === 0 && open.length === FIELDS) continue;
    let first = suffixes[rank];
    if (next > open.items[open.length - FIELDS + LENGTH]) push(open, next, rank, first, 0);

    // The innermost interval around a suffix is the longest repeat at its offset.
    const stack = open.items;
    let top = open.length - FIELDS;
    if (lengths[first] > 0) stack[top + OUTERMOST] = 1;
    let start = rank;
    for (; stack[top + LENGTH] > next; top -= FIELDS) {
      start = stack[top + START];
      first = Math.min(first, stack[top + FIRST_OFFSET]);
      if (stack[top + OUTERMOST]) push(found, stack[top + LENGTH], start, first, rank + 1);
    }
    open.length = top + FIELDS;
    if (stack[top + LENGTH] < next) push(open, next, start, first, 0);
    else stack[top + FIRST_OFFSET] = Math.min(first, stack[top + FIRST_OFFSET]);
  }
  return found.view();
}

/** {@link repeats} of a text or of joined documents. `describe` is called for each as the caller iterates. */
export function listRepeats<Repeat>(
  source: Source,
  minLength: number,
  options: RepeatOptions,
  describe: (length: number, ranks: RankRange, suffixes: Uint32Array) => Repeat,
): IterableIterator<Repeat> {
  checkInteger('minLength', minLength, 1);
  const prefixes = sharedPrefixes('repeats', source, options);
  const intervals = findIntervals(prefixes, minLength);
  const count = intervals.length / FIELDS;
  if (count > MAX_MATCHES) throw new RangeError(`Over ${MAX_MATCHES} repeats to sort: raise minLength`);
  const order = new Uint32Array(count).map((_, i) => FIELDS * i);
  order.sort(
    (a, b) =>
      intervals[b + LENGTH] - intervals[a + LENGTH] ||
      intervals[a + FIRST_OFFSET] - intervals[b + FIRST_OFFSET],
  );
  prefixes.progress(1);
  return eachRank({ start: 0, end: count }, (i) => {
    const at = order[i];
    const ranks = { start: intervals[at + START], end: intervals[at + END] };
    return describe(intervals[at + LENGTH], ranks, prefixes.suffixes);
  });
}
