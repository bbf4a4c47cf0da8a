import { checkResultSize, MAX_OFFSETS, patternFor, type Sequence, type Units, utf8 } from '@stralg/core';
import { checkFlag, checkOptions, refuseOptions } from '@stralg/internal/options';
import { checkHasCharacters, standsAlone } from '../characters.js';
import { type CharacterOptions, NO_ERRORS, readSearchOptions, type SearchOptions } from '../matcher.js';
import { AnyCase } from './any-case.js';
import {
  anyCasePath,
  arrayPath,
  indexOfReach,
  isShortArray,
  type Path,
  shortArrayPath,
  stringPath,
} from './paths.js';
import { rememberRecent } from './recent.js';
import { Tally } from './tally.js';
import { FULL_WINDOW, WindowSearch } from './window-search.js';

/** The first window of a search that may end early. */
const SMALL_WINDOW = 512;

/** `findAll` sets results aside in batches of this many at least, so there are 8,192 at most. */
const BATCH = 8192;

type Settings = Required<SearchOptions & CharacterOptions>;

const DEFAULTS: Settings = { overlapping: true, from: 0, ignoreCase: false, wholeWords: false };

const encode = /* @__PURE__ */ rememberRecent(utf8);
const inAnyCase = /* @__PURE__ */ rememberRecent((pattern) => new AnyCase(pattern));

/**
 * Checks a query's options, and fills in the defaults.
 *
 * @param argumentCount - With more than three, the query is a callback of `map`, and the options are an index.
 */
function settingsOf(
  options: (SearchOptions & CharacterOptions) | undefined,
  argumentCount: number,
): Settings {
  if (options === undefined) return DEFAULTS;
  checkOptions(options, argumentCount > 3);
  refuseOptions('An exact search', options, NO_ERRORS);
  refuseOptions('A search for one pattern', options, { mode: 'overlapping' });
  const { overlapping, from } = readSearchOptions(options);
  return {
    overlapping,
    from,
    ignoreCase: checkFlag('ignoreCase', options.ignoreCase),
    wholeWords: checkFlag('wholeWords', options.wholeWords),
  };
}

/** Checks that text, pattern and options go together, and gives the pattern in the text's kind. */
function patternIn(text: Sequence, given: Sequence, settings: Settings): Sequence {
  const inBytes = typeof given === 'string' && (text as Units)?.[Symbol.toStringTag] === 'Uint8Array';
  const pattern = inBytes ? encode(given) : patternFor(text, given);
  checkHasCharacters(text, settings);
  return pattern;
}

/** Sets a search up. */
function begin(
  text: Sequence,
  given: Sequence,
  settings: Settings,
  firstWindow: number,
  starts?: number[],
): WindowSearch {
  const pattern = patternIn(text, given, settings);
  const { overlapping, from, ignoreCase, wholeWords } = settings;
  const m = pattern.length;
  const accepts = wholeWords ? (start: number) => standsAlone(text as string, start, start + m) : undefined;
  const tally = new Tally(from, overlapping ? 1 : m, starts, accepts);
  const anyCase = ignoreCase ? inAnyCase(pattern as string) : undefined;
  let path: Path;
  if (typeof text !== 'string') path = arrayPath(text, pattern as Units, tally);
  else if (anyCase && !anyCase.isPlain) path = anyCasePath(text, anyCase, tally);
  else path = stringPath(text, pattern as string, tally);
  return new WindowSearch(path, text.length, m, tally, firstWindow);
}

/** How many units of a text `indexOf` may search alone, or -1. */
function reachIn(text: Sequence, pattern: Sequence, { ignoreCase, wholeWords }: Settings): number {
  return typeof text !== 'string' || ignoreCase || wholeWords ? -1 : indexOfReach(pattern);
}

/** Searches by `indexOf` alone, adds the occurrences to `starts` if that is given, and returns their number. */
function searchLine(
  text: string,
  pattern: string,
  { overlapping, from }: Settings,
  starts?: number[],
): number {
  const step = overlapping ? 1 : pattern.length;
  let count = 0;
  for (let start = from; (start = text.indexOf(pattern, start)) >= 0; start += step) {
    starts?.push(start);
    count++;
  }
  return count;
}

/**
 * The same for a short array, which needs no windows.
 *
 * @returns -1 for any other text, and where the filter gives up.
 */
function searchShortArray(text: Sequence, given: Sequence, settings: Settings, starts?: number[]): number {
  if (!isShortArray(text)) return -1;
  const pattern = patternIn(text, given, settings) as Units;
  const tally = new Tally(settings.from, settings.overlapping ? 1 : pattern.length, starts);
  return shortArrayPath(text, pattern, tally) ? tally.count : -1;
}

function firstStart(text: Sequence, pattern: Sequence, settings: Settings): number {
  const reach = reachIn(text, pattern, settings);
  if (reach > 0) {
    const { from } = settings;
    if (text.length <= from + reach) return (text as string).indexOf(pattern as string, from);
    const start = (text as string).slice(from, from + reach).indexOf(pattern as string);
    if (start >= 0) return from + start;
    settings = { ...settings, from: from + reach - pattern.length };
  }
  const starts: number[] = [];
  if (searchShortArray(text, pattern, settings, starts) >= 0) return starts.length > 0 ? starts[0] : -1;
  const search = begin(text, pattern, settings, Math.max(SMALL_WINDOW, 2 * reach), starts);
  while (search.advance()) if (starts.length > 0) return starts[0];
  return -1;
}

/**
 * The start of every occurrence of a pattern, ascending, in the text's own units.
 *
 * Text and pattern are of one kind, except that a string pattern in a `Uint8Array` means its UTF-8 bytes. An
 * empty pattern matches nothing. The search takes O(n + m) time on any input, and uses SIMD where it can.
 *
 * @throws TypeError for any other mix of types, or an option that needs a string.
 * @throws RangeError for a bad option, or more than 2^26 results.
 *
 * @example
 * ```ts
 * findAll('bananas', 'ana'); // => [1, 3]
 * findAll('bananas', 'ana', { overlapping: false }); // => [1]
 * findAll('Cat, cats', 'cat', { ignoreCase: true, wholeWords: true }); // => [0]
 * findAll(Uint8Array.of(0xc3, 0xa9, 0x21), '!'); // => [2]
 * ```
 */
export function findAll(
  text: Sequence,
  pattern: Sequence,
  options?: SearchOptions & CharacterOptions,
): number[] {
  const settings = settingsOf(options, arguments.length);
  const starts: number[] = [];
  if (typeof text === 'string' && text.length <= reachIn(text, pattern, settings)) {
    searchLine(text, pattern as string, settings, starts);
    return starts;
  }
  if (searchShortArray(text, pattern, settings, starts) >= 0) return starts;
  const search = begin(text, pattern, settings, FULL_WINDOW, starts);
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
export function count(text: Sequence, pattern: Sequence, options?: SearchOptions & CharacterOptions): number {
  const settings = settingsOf(options, arguments.length);
  if (typeof text === 'string' && text.length <= reachIn(text, pattern, settings))
    return searchLine(text, pattern as string, settings);
  const found = searchShortArray(text, pattern, settings);
  if (found >= 0) return found;
  const search = begin(text, pattern, settings, FULL_WINDOW);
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
export function findFirst(
  text: Sequence,
  pattern: Sequence,
  options?: SearchOptions & CharacterOptions,
): number {
  return firstStart(text, pattern, settingsOf(options, arguments.length));
}

/**
 * Whether {@link findAll} finds anything. It stops at the first occurrence.
 *
 * @example
 * ```ts
 * has('bananas', 'nab'); // => false
 * ```
 */
export function has(text: Sequence, pattern: Sequence, options?: SearchOptions & CharacterOptions): boolean {
  return firstStart(text, pattern, settingsOf(options, arguments.length)) >= 0;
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
  options?: SearchOptions & CharacterOptions,
): IterableIterator<number> {
  const starts: number[] = [];
  const search = begin(text, pattern, settingsOf(options, arguments.length), SMALL_WINDOW, starts);
  // Only this part waits for the first `next`: bad arguments have been refused by now.
  return (function* () {
    for (; search.advance(); starts.length = 0) for (let i = 0; i < starts.length; i++) yield starts[i];
  })();
}
