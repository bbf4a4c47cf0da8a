import { checkInteger, patternFor, type Sequence } from '@stralg/core';
import { refuseOptions } from '@stralg/internal/options';
import { allCharacters } from '../characters.js';
import { type DistanceOptions, refuseSelection } from '../options.js';

/** One way of aligning a pattern to a text. */
export interface Placement {
  /** The offset in the text where the alignment begins. */
  start: number;
  /** Runs of `M`, `I` and `D`. It neither begins nor ends with `D`. */
  cigar: string;
}

/** A set of sequences that can be spelled one symbol at a time, as in a trie. A place stands for what is spelled. */
export interface Speller<Place> {
  root: Place;
  /** The place one symbol further, if there is one. */
  step(place: Place, symbol: number): Place | undefined;
  /** Every symbol for which `step` has a place, and perhaps more. */
  symbols(place: Place): Iterable<number>;
}

/** An alignment of the whole pattern, in the order in which it was spelled. */
export interface Spelling<Place> {
  place: Place;
  operations: string[];
  characters: number[];
}

/** An alignment of the first `read` characters of the pattern, as its last column and a link to the rest. */
interface Attempt<Place> {
  previous: Attempt<Place> | undefined;
  operation: string;
  character: number;
  place: Place;
  read: number;
  /** The edits that it may still make. */
  spare: number;
  seen: boolean;
}

/** The checked arguments of a textbook search in `text`, or in any sequence of its kind. */
export function readArguments(
  caller: string,
  text: Sequence,
  pattern: Sequence,
  options: Required<DistanceOptions>,
): { characters: number[]; limit: number } {
  refuseSelection(caller, options);
  refuseOptions(caller, options, {
    metric: 'edit',
    ignoreCase: false,
    classes: undefined,
    extendedCigar: false,
  });
  const characters = allCharacters(patternFor(text, pattern)).map((character) => character >>> 0);
  return {
    characters,
    limit: Math.min(checkInteger('maxErrors', options?.maxErrors), characters.length - 1),
  };
}

/**
 * Every alignment within `limit` edits of the pattern to something that the speller can spell, depth first.
 * This is the recursion that all the textbook searches share, with a stack of its own.
 *
 * @param needed - By number of characters read, a lower bound on the edits that the rest of the pattern needs.
 * @param outerDeletions - Whether an alignment may begin or end with a deletion.
 */
export function* explore<Place>(
  speller: Speller<Place>,
  pattern: number[],
  limit: number,
  { needed, outerDeletions }: { needed?: number[]; outerDeletions?: boolean } = {},
): IterableIterator<Spelling<Place>> {
  const m = pattern.length;
  const stack: Attempt<Place>[] = [];
  const branch = (
    previous: Attempt<Place> | undefined,
    operation: string,
    character: number,
    place: Place,
    read: number,
    spare: number,
  ): void => {
    if (spare >= (needed?.[read] ?? 0))
      stack.push({ previous, operation, character, place, read, spare, seen: false });
  };

  branch(undefined, '', 0, speller.root, 0, limit);
  for (let attempt; (attempt = stack.pop());) {
    const { place, read, spare } = attempt;
    if (!attempt.seen) {
      // The branch that costs nothing goes first, and the edits wait as one entry. So the stack stays small.
      attempt.seen = true;
      if (spare > 0 && (read < m || outerDeletions)) stack.push(attempt);
      if (read === m) yield spell(attempt);
      const matched = read < m ? speller.step(place, pattern[read]) : undefined;
      if (matched !== undefined) branch(attempt, 'M', pattern[read], matched, read + 1, spare);
      continue;
    }
    if (read < m) branch(attempt, 'I', 0, place, read + 1, spare - 1);
    for (const character of speller.symbols(place)) {
      const next = speller.step(place, character);
      if (next === undefined) continue;
      if (read > 0 || outerDeletions) branch(attempt, 'D', character, next, read, spare - 1);
      if (read < m && character !== pattern[read]) branch(attempt, 'M', character, next, read + 1, spare - 1);
    }
  }
}

function spell<Place>(last: Attempt<Place>): Spelling<Place> {
  const operations: string[] = [];
  const characters: number[] = [];
  for (let attempt = last; attempt.previous; attempt = attempt.previous) {
    operations.push(attempt.operation);
    if (attempt.operation !== 'I') characters.push(attempt.character);
  }
  return { place: last.place, operations: operations.reverse(), characters: characters.reverse() };
}
