import type { Sequence } from '@stralg/core';
import type { FmIndex, RankRange } from '@stralg/suffix-array';
import { toCigar } from '../cigar.js';
import type { DistanceOptions } from '../options.js';
import { byCharacter, wholeCharacters } from './code-points.js';
import { explore, type Placement, readArguments, type Speller } from './explore.js';

/**
 * Every alignment within `maxErrors` edits that neither begins nor ends with a deletion, lazily and in no set
 * order. It searches backward through the FM-index, tries every edit at every step, and turns back when no row
 * is left. Time is exponential in `maxErrors`. From Mailund, *String Algorithms in C*, chapter 5.
 *
 * @example
 * ```ts
 * import { FmIndex } from '@stralg/suffix-array';
 *
 * [...backtrack(new FmIndex('a cart'), 'cost', { maxErrors: 2 })]; // => [{ start: 2, cigar: '4M' }]
 * ```
 */
export function backtrack(
  index: FmIndex,
  pattern: Sequence,
  options: Required<DistanceOptions>,
): IterableIterator<Placement> {
  const { characters, limit } = readArguments('backtrack', checked(index).extract(0, 0), pattern, options);
  return searchBackward(index, characters, limit);
}

/**
 * The alignments of {@link backtrack}, found with Li and Durbin's table of lower bounds (2009). It tells how many
 * edits each prefix of the pattern needs at least, so a branch with fewer to spare is cut at once. The table takes
 * O(m) steps on the O table of the reversed text.
 *
 * @example
 * ```ts
 * import { FmIndex } from '@stralg/suffix-array';
 *
 * const index = new FmIndex('a cart', { reversed: true });
 * [...backtrackWithBounds(index, 'cost', { maxErrors: 2 })]; // => [{ start: 2, cigar: '4M' }]
 * ```
 *
 * @throws RangeError unless the index was built with `reversed: true`.
 */
export function backtrackWithBounds(
  index: FmIndex,
  pattern: Sequence,
  options: Required<DistanceOptions>,
): IterableIterator<Placement> {
  if (!checked(index).reversed)
    throw new RangeError('Lower bounds need an FmIndex built with { reversed: true }');
  const { characters, limit } = readArguments('backtrackWithBounds', index.extract(0, 0), pattern, options);
  return searchBackward(index, characters, limit, lowerBounds(index, characters));
}

function checked(index: FmIndex): FmIndex {
  if (typeof index?.locate !== 'function') throw new TypeError('The index must be an FmIndex');
  return index;
}

/** By length of prefix, how many pieces that the text lacks fit into it side by side. Each needs an edit. */
function lowerBounds(index: FmIndex, pattern: number[]): number[] {
  // Searching the reversed text backward extends a piece of the pattern forward.
  const forward = byCharacter(index, rowSpeller(index, index.stepReversed.bind(index)), false);
  const bounds = [0];
  let rows = forward.root;
  for (const [i, character] of pattern.entries()) {
    const extended = forward.step(rows, character);
    bounds.push(bounds[i] + (extended ? 0 : 1));
    rows = extended ?? forward.root;
  }
  return bounds;
}

function* searchBackward(
  index: FmIndex,
  pattern: number[],
  limit: number,
  bounds?: number[],
): IterableIterator<Placement> {
  const speller = byCharacter(index, rowSpeller(index, index.step.bind(index)), true);
  const spellings = explore(speller, pattern.reverse(), limit, { needed: bounds?.reverse() });
  for (const { place, operations, characters } of spellings) {
    const cigar = toCigar(operations.reverse().join(''));
    for (const start of wholeCharacters(index, characters.reverse(), locateAll(index, place)))
      yield { start, cigar };
  }
}

function rowSpeller(index: FmIndex, stepRow: FmIndex['step']): Speller<RankRange> {
  const units = [...index.symbols];
  return {
    root: { start: 0, end: index.length + 1 },
    step(rows, unit) {
      const start = stepRow(unit, rows.start);
      const end = stepRow(unit, rows.end);
      return start < end ? { start, end } : undefined;
    },
    symbols: () => units,
  };
}

function* locateAll(index: FmIndex, rows: RankRange): Iterable<number> {
  for (let row = rows.start; row < rows.end; row++) yield index.locate(row);
}
