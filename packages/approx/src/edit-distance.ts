import { checkInteger, patternFor, type Sequence } from '@stralg/core';
import { isHighSurrogate } from '@stralg/internal/characters';
import { checkFlag } from '@stralg/internal/options';
import { allCharacters, hasWide } from './characters.js';
import { lastRow, sharedMasks } from './myers.js';
import {
  checkComparison,
  type CompareOptions,
  type Comparison,
  type DistanceOptions,
  refuseScanOptions,
} from './options.js';
import { type Pattern, preparePattern, renameWide } from './pattern.js';
import { bestCigar, mismatches } from './traceback.js';

/** Options of `align`. */
export interface AlignOptions extends DistanceOptions, CompareOptions {
  /** `align` takes `'hamming'` too, but may then give `undefined`. */
  metric?: 'edit' | 'damerau';
  /** Writes `=` for equal and `X` for unequal characters, instead of `M` for both. */
  extendedCigar?: boolean;
}

/** How a pattern differs from a text. */
export interface Alignment {
  /** The number of characters substituted, inserted or deleted. */
  distance: number;
  /** Runs of `M` (a character of each), `I` (one only in the pattern) and `D` (one only in the text). */
  cigar: string;
}

const PLAIN: Comparison = { metric: 'edit', ignoreCase: false, classes: undefined };

/**
 * The Levenshtein distance: the fewest substitutions, insertions and deletions that turn one sequence into the
 * other, or `Infinity` if that is above `maxErrors`. A code point counts as one character. With
 * `metric: 'hamming'`, unequal lengths are `Infinity` apart. With `classes`, `b` is the pattern.
 *
 * Uses Myers' bit-parallel algorithm (1999) in a band that grows until it holds the answer (Ukkonen, 1985):
 * O(n + nd / 32) time for a distance d, and O(n) space.
 *
 * @example
 * ```ts
 * editDistance('kitten', 'sitting'); // => 3
 * editDistance('kitten', 'sitting', { maxErrors: 2 }); // => Infinity
 * ```
 *
 * @throws RangeError for a sequence of over 2^23 characters.
 */
export function editDistance(a: Sequence, b: Sequence, options?: DistanceOptions & CompareOptions): number {
  const limit = limitOf('editDistance', options);
  const comparison = options ? checkComparison(options) : PLAIN;
  const isPlain = comparison.metric !== 'hamming' && !comparison.ignoreCase && !comparison.classes;
  const swaps = comparison.metric === 'damerau';
  let distance = isPlain && typeof a === 'string' && typeof b === 'string' ? wordDistance(a, b, swaps) : -1;
  if (distance < 0) {
    const pattern = preparePattern(patternFor(a, b), comparison);
    distance = bandedDistance(pattern, allSymbols(pattern, a), limit);
  }
  return distance > limit ? Infinity : distance;
}

/**
 * Aligns two sequences from end to end. Of the alignments with the fewest edits it returns one with the fewest
 * gaps, and these as far left as they go. For a distance d it takes O(nd / 32) time as a rule, and O(nd) time
 * and bytes in a stretch with many equally cheap alignments.
 *
 * @example
 * ```ts
 * align('GATTTACA', 'GATTACA'); // => { distance: 1, cigar: '2M1D5M' }
 * ```
 *
 * @throws RangeError for a sequence of over 2^23 characters, or if in such a stretch length times distance is
 * over 2^30.
 */
export function align(
  text: Sequence,
  pattern: Sequence,
  options?: AlignOptions & { maxErrors?: undefined },
): Alignment;
/** The same where there may be none: `undefined` above `maxErrors`, or for unequal lengths with `'hamming'`. */
export function align(
  text: Sequence,
  pattern: Sequence,
  options: Omit<AlignOptions, 'metric'> & CompareOptions,
): Alignment | undefined;
export function align(
  text: Sequence,
  pattern: Sequence,
  options?: Omit<AlignOptions, 'metric'> & CompareOptions,
): Alignment | undefined {
  const limit = limitOf('align', options);
  const extended = checkFlag('extendedCigar', options?.extendedCigar);
  const prepared = preparePattern(patternFor(text, pattern), options ? checkComparison(options) : PLAIN);
  const span = allSymbols(prepared, text);
  const distance = bandedDistance(prepared, span, limit);
  if (distance > limit || distance === Infinity) return undefined;
  const gapless = mismatches(prepared.symbols, span, distance) === distance;
  if (gapless && !extended && span.length > 0) return { distance, cigar: `${span.length}M` };
  return { distance, cigar: bestCigar(prepared, span, gapless ? 0 : distance, extended) };
}

function limitOf(caller: string, options: DistanceOptions | undefined): number {
  if (options === undefined) return Infinity;
  if (typeof options !== 'object' || options === null)
    throw new TypeError('The options must be an object, such as { maxErrors: 2 }');
  refuseScanOptions(caller, options);
  return checkInteger('maxErrors', options.maxErrors ?? Infinity);
}

function allSymbols(pattern: Pattern, text: Sequence): number[] {
  const characters = allCharacters(text);
  return hasWide(text, characters) ? renameWide(pattern, characters) : characters;
}

/** The distance, or some number above `limit`. */
function bandedDistance(pattern: Pattern, b: number[], limit: number): number {
  const a = pattern.symbols;
  if (pattern.metric === 'hamming') return mismatches(a, b, limit);
  const longer = Math.max(a.length, b.length);
  const least = Math.abs(a.length - b.length);
  if (least > limit) return least;
  // Between equal lengths gaps come in pairs, so they cannot improve on two substitutions. A swap can.
  const substitutions = mismatches(a, b, 2);
  if (substitutions <= (pattern.metric === 'damerau' ? 1 : 2)) return substitutions;
  for (let trial = least + 48; ; trial *= 4) {
    // A band that is not far narrower than the table is not worth the risk of failing.
    const band = Math.min(limit, 4 * trial < longer ? trial : longer) | 0;
    const distance = lastRow(a, b, band, 0, pattern)[b.length];
    if (distance <= band || band === limit) return distance;
  }
}

/**
 * One strip of Myers' algorithm straight on two short strings, where copying them would take longer than
 * comparing them. Returns -1 if one is too long, or may hold a surrogate pair.
 */
function wordDistance(a: string, b: string, swaps: boolean): number {
  const m = a.length;
  const n = b.length;
  if (m > 32) return n > 32 ? -1 : wordDistance(b, a, swaps);
  if (m === 0 || n > 1024) return -1;
  const masks = sharedMasks;
  let surrogates = false;
  for (let i = 0; i < m; i++) {
    const unit = a.charCodeAt(i);
    if (isHighSurrogate(unit)) surrogates = true;
    masks[unit] |= 1 << i;
  }
  let downPlus = -1;
  let downMinus = 0;
  let distance = m;
  let lastEqual = 0;
  let level = -1;
  for (let j = 0; j < n; j++) {
    const unit = b.charCodeAt(j);
    if (isHighSurrogate(unit)) surrogates = true;
    const equal = masks[unit];
    const swapped = swaps ? ((equal & ~level) << 1) & lastEqual : 0;
    lastEqual = equal;
    level = (((equal & downPlus) + downPlus) ^ downPlus) | equal | downMinus | swapped;
    const rightPlus = downMinus | ~(level | downPlus);
    const rightMinus = level & downPlus;
    const shiftedPlus = (rightPlus << 1) | 1;
    downPlus = (rightMinus << 1) | ~(level | shiftedPlus);
    downMinus = level & shiftedPlus;
    distance += ((rightPlus >> (m - 1)) & 1) - ((rightMinus >> (m - 1)) & 1);
  }
  for (let i = 0; i < m; i++) masks[a.charCodeAt(i)] = 0;
  return surrogates ? -1 : distance;
}
