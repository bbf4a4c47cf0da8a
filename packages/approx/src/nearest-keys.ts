import { checkInteger, checkResultSize, MAX_MATCHES } from '@stralg/core';
import type { Trie } from '@stralg/exact';
import { checkComparison, type CompareOptions, type DistanceOptions, refuseSelection } from './options.js';
import { preparePattern } from './pattern.js';
import { fits } from './places.js';

/** A key of a trie that is close to a word. */
export interface NearKey<Value> {
  /** The key. */
  key: string;
  /** What the trie holds for it. */
  value: Value;
  /** Its edit distance from the word. */
  distance: number;
}

/** The distances from a key's first `depth` characters to the word's prefixes of length `first` and more. */
interface Row {
  depth: number;
  first: number;
  distances: number[];
  /** The key's last character, and the row above if a swap can come from there. */
  character: number;
  above: Row | undefined;
}

/**
 * The keys within `maxErrors` edits of a word, nearest first and then ascending: "did you mean".
 *
 * Walks the trie with one row of the edit-distance table per node, and leaves a branch once its whole row is over
 * the limit (Shang and Merrett, 1996). A node costs O(maxErrors), and few are visited when that is small.
 *
 * @example
 * ```ts
 * import { Trie } from '@stralg/exact';
 *
 * const commands = new Trie<number>().set('push', 1).set('pull', 2).set('status', 3);
 * nearestKeys(commands, 'pusl', { maxErrors: 1 }).map(({ key }) => key); // => ['pull', 'push']
 * ```
 */
export function nearestKeys<Value>(
  trie: Trie<Value>,
  word: string,
  options: Required<DistanceOptions> & CompareOptions,
): NearKey<Value>[] {
  if (typeof trie?.walk !== 'function') throw new TypeError('The keys must be in a Trie');
  if (typeof word !== 'string') throw new TypeError(`The word must be a string, not ${typeof word}`);
  refuseSelection('nearestKeys', options);
  const limit = checkInteger('maxErrors', options?.maxErrors);
  const { places, metric } = preparePattern(word, checkComparison(options));
  const m = places.length;
  const maxGaps = metric === 'hamming' ? 0 : limit;

  // A row only has the cells within `maxGaps` of the diagonal.
  const cell = ({ first, distances }: Row, j: number): number =>
    j >= first && j < first + distances.length ? distances[j - first] : Infinity;
  const step = (above: Row, letter: string): Row | undefined => {
    const character = letter.codePointAt(0)!;
    const depth = above.depth + 1;
    const row: Row = {
      depth,
      first: Math.max(0, depth - maxGaps),
      distances: [],
      character,
      above: undefined,
    };
    // A copy without its own link, or a long key would keep all its rows.
    if (metric === 'damerau') row.above = { ...above, above: undefined };
    let least = Infinity;
    for (let j = row.first, left = Infinity; j <= Math.min(m, depth + maxGaps); j++) {
      const paired = j > 0 ? cell(above, j - 1) + (fits(places[j - 1], character) ? 0 : 1) : depth;
      left = Math.min(paired, cell(above, j) + 1, left + 1);
      if (above.above && j > 1 && fits(places[j - 2], character) && fits(places[j - 1], above.character))
        left = Math.min(left, cell(above.above, j - 2) + 1);
      row.distances.push(left);
      least = Math.min(least, left);
    }
    return least <= limit && least < Infinity ? row : undefined;
  };

  const top: Row = {
    depth: 0,
    first: 0,
    distances: Array.from({ length: Math.min(m, maxGaps) + 1 }, (_, j) => j),
    character: 0,
    above: undefined,
  };
  const found: NearKey<Value>[] = [];
  for (const [key, value, row] of trie.walk(top, step)) {
    const distance = cell(row, m);
    if (distance <= limit && distance < Infinity)
      checkResultSize(found.push({ key, value, distance }), MAX_MATCHES);
  }
  return found.sort((a, b) => a.distance - b.distance);
}
