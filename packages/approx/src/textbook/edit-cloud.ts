import { Alphabet, arrayFor, checkInteger, kindOf, type Sequence } from '@stralg/core';
import { AhoCorasick } from '@stralg/exact';
import { splitsPair } from '@stralg/internal/characters';
import { toCigar } from '../cigar.js';
import type { DistanceOptions } from '../options.js';
import { joinCharacters } from './code-points.js';
import { explore, type Placement, readArguments } from './explore.js';

/** The most characters in all the sequences of a cloud that is searched for: 2^24. */
const MAX_CLOUD = 0x100_0000;
/** The most edits in a cloud that is only listed. It keeps the stack small; no such cloud could be finished. */
const MAX_CLOUD_ERRORS = 100;

/** A sequence near a pattern. */
export interface Neighbor<Text extends Sequence = Sequence> {
  /** The sequence, of the alphabet's kind. */
  sequence: Text;
  /** How the pattern aligns to it. */
  cigar: string;
}

/**
 * Lazily, every sequence over an alphabet that is within `maxErrors` edits of the pattern, once for each of its
 * alignments. There are about (2ms)^k / k! for m characters, s letters and k edits, and each takes O(m) time.
 * From Mailund, *String Algorithms in C*, chapter 5.
 *
 * @param alphabet - The letters, in any order. A pattern character that is not among them is always edited.
 *
 * @example
 * ```ts
 * const cloud = [...editCloud('a', 'ab', { maxErrors: 1 })];
 * cloud.map(({ sequence }) => sequence).sort(); // => ['', 'a', 'aa', 'aa', 'ab', 'b', 'ba']
 * ```
 *
 * @throws RangeError if `maxErrors` is above 100.
 */
export function editCloud(
  pattern: string,
  alphabet: string,
  options: Required<DistanceOptions>,
): IterableIterator<Neighbor<string>>;
/** The same for any kind of sequence. */
export function editCloud(
  pattern: Sequence,
  alphabet: Sequence,
  options: Required<DistanceOptions>,
): IterableIterator<Neighbor>;
export function editCloud(
  pattern: Sequence,
  alphabet: Sequence,
  options: Required<DistanceOptions>,
): IterableIterator<Neighbor> {
  const { characters } = readArguments('editCloud', alphabet, pattern, options);
  const limit = checkInteger('maxErrors', options.maxErrors, 0, MAX_CLOUD_ERRORS);
  return neighbors(alphabet, lettersOf(alphabet), characters, limit, true);
}

/**
 * Every alignment within `maxErrors` edits that neither begins nor ends with a deletion, lazily and in no set
 * order. It builds the pattern's {@link (editCloud:1) | edit cloud} over the text's letters and searches for all
 * of it at once with Aho-Corasick, in time linear in the cloud, the text and the result.
 * From Mailund, *String Algorithms in C*, chapter 5.
 *
 * @example
 * ```ts
 * [...cloudSearch('a cart', 'cat', { maxErrors: 1 })].map(({ cigar }) => cigar).sort(); // => ['2M1D1M', '2M1I', '3M']
 * ```
 *
 * @throws RangeError if the number of alignments in the cloud, times m + `maxErrors`, is over 2^24.
 */
export function cloudSearch(
  text: Sequence,
  pattern: Sequence,
  options: Required<DistanceOptions>,
): IterableIterator<Placement> {
  const { characters, limit } = readArguments('cloudSearch', text, pattern, options);
  const letters = lettersOf(text);
  checkCloudSize(characters.length, letters.size, limit);
  return occurrences(text, [...neighbors(text, letters, characters, limit, false)]);
}

function* occurrences(text: Sequence, cloud: Neighbor[]): IterableIterator<Placement> {
  if (cloud.length === 0) return;
  const automaton = new AhoCorasick(cloud.map(({ sequence }) => sequence));
  for (const { start, end, patternIndex } of automaton.matches(text))
    if (!splitsPair(text, start) && !splitsPair(text, end)) yield { start, cigar: cloud[patternIndex].cigar };
}

function lettersOf(text: Sequence): Set<number> {
  if (typeof text === 'string') return new Set([...new Set(text)].map((letter) => letter.codePointAt(0)!));
  const { symbols } = new Alphabet(text);
  if (symbols.length > MAX_CLOUD) throw new RangeError(`An edit cloud has at most ${MAX_CLOUD} letters`);
  return new Set(symbols);
}

function* neighbors(
  like: Sequence,
  letters: Set<number>,
  pattern: number[],
  limit: number,
  outerDeletions: boolean,
): IterableIterator<Neighbor> {
  const kind = kindOf(like);
  // Each character that is no letter needs an edit.
  const needed = [0];
  for (let i = pattern.length - 1; i >= 0; i--)
    needed.push(needed[needed.length - 1] + (letters.has(pattern[i]) ? 0 : 1));
  needed.reverse();
  // Any letter may follow any other, so there is only one place.
  const anything = {
    root: true,
    step: (_: boolean, letter: number) => letters.has(letter) || undefined,
    symbols: () => letters,
  };
  for (const { operations, characters } of explore(anything, pattern, limit, { needed, outerDeletions })) {
    const sequence = kind === 'string' ? joinCharacters(characters) : arrayFor(kind).from(characters);
    if (sequence !== undefined) yield { sequence, cigar: toCigar(operations.join('')) };
  }
}

/** Counts the alignments without making them, as if the pattern had only letters of the text. */
function checkCloudSize(m: number, letters: number, limit: number): void {
  // By number of edits, the alignments of the pattern's first i characters.
  const ways = new Float64Array(limit + 1).fill(1, 0, 1);
  for (let i = 0; i < m; i++) {
    // Any letter may be deleted before a character, which is then kept, replaced by another or inserted.
    if (i > 0) for (let edits = 1; edits < ways.length; edits++) ways[edits] += letters * ways[edits - 1];
    for (let edits = ways.length - 1; edits > 0; edits--)
      ways[edits] += Math.max(1, letters) * ways[edits - 1];
    if (!(ways.reduce((sum, count) => sum + count) * (m + limit) <= MAX_CLOUD))
      throw new RangeError(`The edit cloud has over ${MAX_CLOUD} characters: use findAll, or fewer errors`);
  }
}
