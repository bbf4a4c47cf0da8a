import type { Sequence } from '@stralg/core';
import { checkWorkOptions } from '@stralg/internal/index-options';
import type { ProgressOptions } from '../options.js';
import { rankText } from './ranked-text.js';

/** Zeros after a text, so that a triple can be read at any offset up to its length. */
const PADDING = 3;

/**
 * Builds a suffix array by the skew algorithm, DC3. It sorts the sample, the suffixes at offsets 1 and 2
 * modulo 3, by naming their first three symbols and recursing on the names. One radix pass then sorts the
 * other third, and a merge joins the two.
 *
 * It takes O(n) time and about 40 bytes per unit. Kärkkäinen and Sanders, "Simple linear work suffix array
 * construction", 2003.
 *
 * @example
 * ```ts
 * skew('banana'); // => Uint32Array.of(5, 3, 1, 0, 4, 2)
 * ```
 */
export function skew(text: Sequence, options: ProgressOptions | number = {}): Uint32Array {
  const progress = checkWorkOptions('skew', options);
  const { symbols, alphabetSize } = rankText(text);
  const padded = new Uint32Array(symbols.length + PADDING);
  for (let i = 0; i < symbols.length; i++) padded[i] = symbols[i] + 1;
  const suffixes = sortSuffixes(padded, alphabetSize);
  progress(1);
  return suffixes;
}

/** Sorts the suffixes of a padded text over 1 to `largest`. Each level is a third shorter: 53 at most. */
function sortSuffixes(text: Uint32Array, largest: number): Uint32Array {
  const n = text.length - PADDING;
  if (n < 2) return new Uint32Array(n);
  const sample = sortSample(text, largest);

  // A suffix at 0 modulo 3 is one symbol and then a sample suffix, so it only remains to sort by that symbol.
  const rest = new Uint32Array(Math.ceil(n / 3));
  for (let rank = 0, size = 0; rank < sample.length; rank++)
    if (sample[rank] % 3 === 1) rest[size++] = sample[rank] - 1;
  return merge(text, sample[0] === n ? sample.subarray(1) : sample, radixPass(rest, text, 0, largest));
}

/**
 * The sample's offsets in the order of their suffixes. It includes the empty suffix if that is at 1 modulo 3,
 * so that the first half of the renamed text always ends in a name that occurs only there.
 */
function sortSample(text: Uint32Array, largest: number): Uint32Array {
  const n = text.length - PADDING;
  const half = Math.ceil(n / 3);
  const size = half + Math.floor(n / 3);
  // The renamed text has the triples at 1, 4, 7, ... and then those at 2, 5, 8, ...
  const offsetOf = (place: number): number => (place < half ? 3 * place + 1 : 3 * (place - half) + 2);
  const placeOf = (offset: number): number => Math.floor(offset / 3) + (offset % 3 === 1 ? 0 : half);

  let sample: Uint32Array = new Uint32Array(size);
  for (let place = 0; place < size; place++) sample[place] = offsetOf(place);
  for (let shift = 2; shift >= 0; shift--) sample = radixPass(sample, text, shift, largest);

  const renamed = new Uint32Array(size + PADDING);
  let name = 0;
  for (let rank = 0; rank < size; rank++) {
    if (rank === 0 || !sameTriple(text, sample[rank - 1], sample[rank])) name++;
    renamed[placeOf(sample[rank])] = name;
  }
  if (name === size) return sample;

  const places = sortSuffixes(renamed, name);
  for (let rank = 0; rank < size; rank++) sample[rank] = offsetOf(places[rank]);
  return sample;
}

function sameTriple(text: Uint32Array, a: number, b: number): boolean {
  return text[a] === text[b] && text[a + 1] === text[b + 1] && text[a + 2] === text[b + 2];
}

/** Sorts offsets stably by the symbol that lies `shift` after each. */
function radixPass(offsets: Uint32Array, text: Uint32Array, shift: number, largest: number): Uint32Array {
  const starts = new Uint32Array(largest + 2);
  for (let i = 0; i < offsets.length; i++) starts[text[offsets[i] + shift] + 1]++;
  for (let symbol = 1; symbol <= largest; symbol++) starts[symbol] += starts[symbol - 1];
  const sorted = new Uint32Array(offsets.length);
  for (let i = 0; i < offsets.length; i++) sorted[starts[text[offsets[i] + shift]]++] = offsets[i];
  return sorted;
}

/** Merges in linear time: after one symbol or two, both suffixes go on in the sample, whose order is known. */
function merge(text: Uint32Array, sample: Uint32Array, rest: Uint32Array): Uint32Array {
  const ranks = new Uint32Array(text.length);
  for (let rank = 0; rank < sample.length; rank++) ranks[sample[rank]] = rank + 1;
  const precedes = (a: number, b: number): boolean => {
    if (text[a] !== text[b]) return text[a] < text[b];
    if (a % 3 === 1) return ranks[a + 1] < ranks[b + 1];
    return text[a + 1] !== text[b + 1] ? text[a + 1] < text[b + 1] : ranks[a + 2] < ranks[b + 2];
  };

  const suffixes = new Uint32Array(sample.length + rest.length);
  for (let rank = 0, i = 0, j = 0; rank < suffixes.length; rank++) {
    const fromSample = j === rest.length || (i < sample.length && precedes(sample[i], rest[j]));
    suffixes[rank] = fromSample ? sample[i++] : rest[j++];
  }
  return suffixes;
}
