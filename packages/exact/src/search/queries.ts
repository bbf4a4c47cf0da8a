import { checkResultSize, MAX_OFFSETS, patternFor, type Sequence } from '@stralg/core';
import { checkOptions, type SearchOptions } from '../matcher.js';
import { LONGEST_FOR_INDEX_OF } from './index-of-filter.js';
import { Tally } from './tally.js';
import { BATCH, FULL_WINDOW, SMALL_WINDOW } from './thresholds.js';
import { WindowSearch } from './window-search.js';

/** The first window of a search to the end. A string may prove unfit for copying, which a small one shows cheaply. */
function firstWindowOf(text: Sequence): number {
  return typeof text === 'string' ? FULL_WINDOW / 8 : FULL_WINDOW;
}

/** The UTF-8 bytes of recent short patterns. Encoding one takes ten times as long as searching a line. */
const encoded = /* @__PURE__ */ new Map<Sequence, Sequence>();

/** `patternFor`, remembering what it encodes. */
function resolve(text: Sequence, pattern: Sequence): Sequence {
  const inBytes = typeof pattern === 'string' && (text as Uint8Array)?.[Symbol.toStringTag] === 'Uint8Array';
  if (!inBytes || pattern.length > 1024) return patternFor(text, pattern);
  let bytes = encoded.get(pattern);
  if (!bytes) {
    if (encoded.size === 64) encoded.clear();
    encoded.set(pattern, (bytes = patternFor(text, pattern)));
  }
  return bytes;
}

/**
 * Up to what length of text `indexOf` alone is the fastest way, or -1. It may compare m units at every start, so
 * the longer the pattern, the shorter the text.
 */
function indexOfReach(text: Sequence, pattern: Sequence): number {
  if (typeof text !== 'string' || typeof pattern !== 'string' || pattern === '') return -1;
  return pattern.length <= 32 ? 2048 : pattern.length <= LONGEST_FOR_INDEX_OF ? 512 : -1;
}

/** Checks the arguments of a query, and sets up its search. */
function begin(
  text: Sequence,
  pattern: Sequence,
  options: SearchOptions | undefined,
  firstWindow: number,
  starts?: number[],
): WindowSearch {
  pattern = resolve(text, pattern);
  const { overlapping, from } = checkOptions(options);
  return new WindowSearch(
    text,
    pattern,
    new Tally(from, overlapping ? 1 : pattern.length, starts),
    firstWindow,
  );
}

/**
 * Searches a string within `indexOfReach`, adds the occurrences to `starts` if that is given, and returns their
 * number. Returns `undefined` for any other text.
 */
function searchShort(
  text: Sequence,
  pattern: Sequence,
  options?: SearchOptions,
  starts?: number[],
): number | undefined {
  if (typeof text !== 'string' || text.length > indexOfReach(text, pattern)) return undefined;
  const { overlapping, from } = checkOptions(options);
  const step = overlapping ? 1 : pattern.length;
  let count = 0;
  for (let start = from; (start = text.indexOf(pattern as string, start)) >= 0; start += step) {
    starts?.push(start);
    count++;
  }
  return count;
}

/**
 * The start of every occurrence of a pattern, ascending, in the text's own units.
 *
 * Text and pattern are of one kind, except that a string pattern in a `Uint8Array` means its UTF-8 bytes. An
 * empty pattern matches nothing. The search takes O(n + m) time on any input, and uses SIMD where it can.
 *
 * @throws TypeError for any other mix of types.
 * @throws RangeError for a bad option, or more than 2^26 results.
 *
 * @example
 * ```ts
 * findAll('bananas', 'ana'); // => [1, 3]
 * findAll('bananas', 'ana', { overlapping: false }); // => [1]
 * findAll(Uint8Array.of(0xc3, 0xa9, 0x21), '!'); // => [2]
 * ```
 */
export function findAll(text: Sequence, pattern: Sequence, options?: SearchOptions): number[] {
  const starts: number[] = [];
  if (searchShort(text, pattern, options, starts) !== undefined) return starts;
  const search = begin(text, pattern, options, firstWindowOf(text), starts);
  // Joining batches once takes half the time of growing one array to millions.
  let batches: number[][] | undefined;
  while (search.advance()) {
    checkResultSize(search.tally.count, MAX_OFFSETS);
    if (starts.length >= BATCH) (batches ??= []).push(starts.splice(0));
  }
  return batches ? ([] as number[]).concat(...batches, starts) : starts;
}

/**
 * The number of occurrences that {@link findAll} finds, without building them, and so without a limit.
 *
 * @example
 * ```ts
 * count('bananas', 'a'); // => 3
 * ```
 */
export function count(text: Sequence, pattern: Sequence, options?: SearchOptions): number {
  const inShort = searchShort(text, pattern, options);
  if (inShort !== undefined) return inShort;
  const search = begin(text, pattern, options, firstWindowOf(text));
  while (search.advance());
  return search.tally.count;
}

/**
 * The first start that {@link findAll} finds, or -1. The time is linear in the text up to there.
 *
 * @example
 * ```ts
 * findFirst('bananas', 'ana', { from: 2 }); // => 3
 * ```
 */
export function findFirst(text: Sequence, pattern: Sequence, options?: SearchOptions): number {
  const reach = indexOfReach(text, pattern);
  if (typeof text === 'string' && reach > 0) {
    const { from } = checkOptions(options);
    if (text.length <= from + reach) return text.indexOf(pattern as string, from);
    const start = text.slice(from, from + reach).indexOf(pattern as string);
    if (start >= 0) return from + start;
    options = { from: from + reach - pattern.length };
  }
  const starts: number[] = [];
  const search = begin(text, pattern, options, Math.max(SMALL_WINDOW, 2 * reach), starts);
  while (search.advance()) if (starts.length > 0) return starts[0];
  return -1;
}

/**
 * Whether {@link findAll} finds anything. It stops at the first occurrence.
 *
 * @example
 * ```ts
 * has('bananas', 'nab'); // => false
 * ```
 */
export function has(text: Sequence, pattern: Sequence, options?: SearchOptions): boolean {
  return findFirst(text, pattern, options) >= 0;
}

/**
 * The starts that {@link findAll} finds, on demand and in bounded memory. Iterators are independent, and can be
 * abandoned. An array must not be changed while it is being searched.
 *
 * @example
 * ```ts
 * const [first, second] = matches('a-a-a-a', 'a');
 * [first, second]; // => [0, 2]
 * ```
 */
export function matches(
  text: Sequence,
  pattern: Sequence,
  options?: SearchOptions,
): IterableIterator<number> {
  const starts: number[] = [];
  const search = begin(text, pattern, options, SMALL_WINDOW, starts);
  // Only this part waits for the first `next`: bad arguments have been refused by now.
  return (function* () {
    for (; search.advance(); starts.length = 0) for (let i = 0; i < starts.length; i++) yield starts[i];
  })();
}
