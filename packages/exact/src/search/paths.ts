// Which filter searches a window for one pattern. The first that applies and does not give up is taken.
//
//   Text                       When                                        Filter
//   a line of a string         always                                      `indexOf` alone, with no window
//   a short array              there is WebAssembly                        SIMD alone, with no window
//   a string                   a unit of the pattern is rare in the text   `indexOf` from that unit on
//                              a copy pays: in Node, or on few letters     SIMD on the low bytes
//                              otherwise                                   `indexOf` of the pattern's head
//   a string, `ignoreCase`     in Node                                     SIMD on the low bytes, with masks
//                              otherwise                                   a RegExp of the pattern's head
//   an array                   one byte is counted                         a SIMD count
//                              the pattern is long                         the skip filter, in place
//                              there is WebAssembly                        SIMD
//                              otherwise                                   the skip filter
//   any                        all have given up                           Knuth-Morris-Pratt
//
// A filter gives up after linear work, so the whole is O(n + m), and a hard stretch of text slows only itself.
import type { Sequence, Units } from '@stralg/core';
import { NODE_BUILD } from '@stralg/internal/node-build';
import { copiesQuickly } from '@stralg/internal/string-window';
import { sliceOf } from '@stralg/internal/sequences';
import type { Find } from '../matchers/create-matcher.js';
import { prepareKmp } from '../matchers/kmp.js';
import { symbolsOf } from '../units.js';
import { type AnyCase, maskedBytes } from './any-case.js';
import { indexOfFilter, LONGEST_FOR_INDEX_OF } from './index-of-filter.js';
import { countByte, maskedSimdFilter, simdFilter, stringSimdFilter } from './simd-filter.js';
import { skipFilter } from './skip-filter.js';
import { type Survey, survey } from './survey.js';
import type { Sink, Tally } from './tally.js';

/** From this many units on, a window repays a survey, a copy of a string, or the skip filter's table. */
const WORTH_PREPARING = 2048;

/** An array of up to this many units is searched at once: setting windows up would add half to the time of a line. */
const SHORT_ARRAY = 512;

/** A filter that copies nothing needs no window that fits in a cache, and takes this many at a time. */
const IN_PLACE = 4;

/** A survey holds for this many windows. */
const SURVEYED = 64;

/** Up to this length, `indexOf` goes from one occurrence of the first unit to the next, rather than skip. */
const SHORT_PART = 6;

// Rough costs, in nanoseconds.
const COST_PER_STOP = 25;
const COST_PER_SKIP = 10;
const COST_PER_UNIT_COPIED = 0.1;

/** Where the pattern's units make up this share of the text, `indexOf` is slower than even a slow copy. */
const FEW_LETTERS = 0.8;

/** After the skip filter has given up, this many units go straight to SIMD. */
const PAUSE = 500_000;

/** The length of pattern, in bytes, from which the skip filter beats SIMD, and what a short shift costs there. */
const SKIP_BEATS_SIMD = 24;
const HIT_COST_IN_SIMD = 128;

/** The same against Knuth-Morris-Pratt, with the pattern in units. */
const SKIP_BEATS_KMP = 6;
const HIT_COST_IN_KMP = 2;

/** Searches `size` starts or more, from `from` on, and returns their number. */
export type Path = (from: number, size: number) => number;

/**
 * Up to what length of text `indexOf` alone is the fastest way, or -1. It may compare m units at every start, so
 * the longer the pattern, the shorter the text.
 */
export function indexOfReach(pattern: Sequence): number {
  if (typeof pattern !== 'string' || pattern === '') return -1;
  return pattern.length <= 32 ? WORTH_PREPARING : pattern.length <= LONGEST_FOR_INDEX_OF ? 512 : -1;
}

/** Whether a text, which has not been checked yet, is for {@link shortArrayPath}. */
export function isShortArray(text: Sequence): text is Units {
  return ArrayBuffer.isView(text) && text.length <= SHORT_ARRAY;
}

/** Searches all of a short array, or returns `false` if that takes {@link arrayPath} after all. */
export function shortArrayPath(text: Units, pattern: Units, tally: Tally): boolean {
  const canOccur = pattern.length > 0 && pattern.length <= text.length;
  return !canOccur || simdFilter(text, pattern, tally);
}

/** The text of all occurrences of m units that begin at one of `size` starts. */
function windowOf<Text extends Sequence>(text: Text, from: number, size: number, m: number): Text {
  return sliceOf(text, from, from + size + m - 1);
}

function searchLinearly(find: Find, window: Sequence, sink: Sink): void {
  for (let start = find(window, 0, false); start !== undefined; start = find(window, start, true))
    sink.add(start);
}

/** The path for a string. */
export function stringPath(text: string, pattern: string, tally: Tally): Path {
  const m = pattern.length;
  let surveyed: Survey;
  let surveyEnd = 0;
  let kmp: Find | undefined;

  return (from, size) => {
    const window = windowOf(text, from, size, m);
    const inPlace = windowOf(text, from, IN_PLACE * size, m);
    if (window.length >= WORTH_PREPARING) {
      if (from >= surveyEnd) {
        surveyEnd = Math.min(from + SURVEYED * size, text.length);
        surveyed = survey(text, from, surveyEnd, pattern);
      }
      const { rarest, rarestShare, coverage } = surveyed;
      const costOfSkipping = m > SHORT_PART ? COST_PER_SKIP / Math.min(m, LONGEST_FOR_INDEX_OF) : Infinity;
      const copyPays =
        coverage > FEW_LETTERS || (NODE_BUILD && copiesQuickly() && COST_PER_UNIT_COPIED < costOfSkipping);
      const costOtherwise = copyPays ? COST_PER_UNIT_COPIED : costOfSkipping;
      if (rarestShare * COST_PER_STOP < costOtherwise) {
        if (indexOfFilter(inPlace, pattern, rarest, SHORT_PART, tally)) return IN_PLACE * size;
      }
      if (copyPays && stringSimdFilter(window, pattern, tally)) return size;
    }
    if (indexOfFilter(inPlace, pattern, 0, LONGEST_FOR_INDEX_OF, tally)) return IN_PLACE * size;
    searchLinearly((kmp ??= prepareKmp(symbolsOf(pattern))), window, tally);
    return size;
  };
}

/** The path for a string under `ignoreCase`. */
export function anyCasePath(text: string, pattern: AnyCase, tally: Tally): Path {
  const m = pattern.symbols.length;
  let masked: ReturnType<typeof maskedBytes> | undefined;
  let kmp: Find | undefined;

  return (from, size) => {
    const window = windowOf(text, from, size, m);
    if (NODE_BUILD && copiesQuickly() && window.length >= WORTH_PREPARING) {
      masked ??= maskedBytes(pattern);
      const verified: Sink = { add: (offset) => pattern.occursAt(text, from + offset) && tally.add(offset) };
      if (maskedSimdFilter(window, masked.bytes, masked.masks, verified)) return size;
    }
    if (pattern.regExpFilter(text, from, window, tally)) return size;
    const symbols = new Uint32Array(window.length).map((_, i) => pattern.symbolAt(text, from + i));
    searchLinearly((kmp ??= prepareKmp(pattern.symbols)), symbols, tally);
    return size;
  };
}

/** The path for a typed array. */
export function arrayPath(text: Units, pattern: Units, tally: Tally): Path {
  const m = pattern.length;
  let skipFrom = 0;
  let kmp: Find | undefined;

  return (from, size) => {
    const window = windowOf(text, from, size, m);
    const count = pattern.byteLength === 1 && tally.onlyCounts ? countByte(window, pattern[0]) : -1;
    if (count >= 0) {
      tally.count += count;
      return size;
    }
    const long = window.length >= WORTH_PREPARING;
    if (long && pattern.byteLength >= SKIP_BEATS_SIMD && from >= skipFrom) {
      if (skipFilter(windowOf(text, from, IN_PLACE * size, m), pattern, tally, HIT_COST_IN_SIMD))
        return IN_PLACE * size;
      skipFrom = from + PAUSE;
    }
    if (simdFilter(window, pattern, tally)) return size;
    if (long && m >= SKIP_BEATS_KMP && skipFilter(window, pattern, tally, HIT_COST_IN_KMP)) return size;
    searchLinearly((kmp ??= prepareKmp(symbolsOf(pattern))), window, tally);
    return size;
  };
}
