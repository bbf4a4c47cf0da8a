import { lastRow } from './myers.js';
import type { Rules } from './pattern.js';
import { fits, fitsSwapped, type Place } from './places.js';

// The moves of an alignment. Of equally good last moves, the lowest wins.
export const DELETION = 0;
export const INSERTION = 1;
export const PAIR = 2;
export const SWAP = 3;

/** By move, how many symbols it takes of the pattern, and of the text. */
export const ROWS_MOVED = [0, 1, 1, 2];
export const COLUMNS_MOVED = [1, 0, 1, 2];

/** The most cells in one band, at a byte each. */
const MAX_CELLS = 2 ** 30;
/** A stretch with no more edits or rows than this is not worth splitting. */
const MIN_SPLIT = 32;

/** Spares short alignments the allocation of a typed array. */
const sharedMoves = /* @__PURE__ */ new Uint8Array(0x4000);

/**
 * The last move of the best alignment of `i` pattern symbols with `j` text symbols, which are `distance` apart and
 * whose last two differ. Calls must follow one alignment from its end to its start.
 */
export type LastMove = (i: number, j: number, distance: number) => number;

/** A cell of the table that every cheapest alignment passes, and the edits before it. */
interface Cut {
  row: number;
  column: number;
  edits: number;
}

/**
 * Finds moves in a band of the table. A band costs far more per cell than Myers' algorithm, so that first splits
 * a long alignment in halves, as Hirschberg (1975) does, and only the stretches between cuts get a band.
 */
export function bandMoves(pattern: Place[], text: number[], rules: Rules): LastMove {
  const earlier: Cut[] = [];
  let cut: Cut = { row: 0, column: 0, edits: 0 };
  let band: ReturnType<typeof fillBand> | undefined;
  return (i, j, distance) => {
    for (; i <= cut.row && earlier.length > 0; band = undefined) cut = earlier.pop()!;
    while (!band) {
      const { row, column, edits } = cut;
      const stretch = [pattern.slice(row, i), text.slice(column, j), distance - edits] as const;
      const middle = findCut(...stretch, rules);
      if (middle) {
        earlier.push(cut);
        cut = { row: row + middle.row, column: column + middle.column, edits: edits + middle.edits };
      } else band = fillBand(...stretch, rules.metric === 'damerau');
    }
    return band(i - cut.row, j - cut.column);
  };
}

/** Tries a few rows near the middle for one in which all the cheapest alignments meet. */
function findCut(pattern: Place[], text: number[], distance: number, rules: Rules): Cut | undefined {
  const m = pattern.length;
  const n = text.length;
  if (Math.min(m, distance) <= MIN_SPLIT) return undefined;
  const reversed = text.slice().reverse();
  for (const sixteenths of [8, 7, 9, 6, 10, 5, 11]) {
    const row = (m * sixteenths) >> 4;
    const before = lastRow(pattern.slice(0, row), text, distance, 0, rules);
    const after = lastRow(pattern.slice(row).reverse(), reversed, distance, 0, rules);
    const isCheapest = (edits: number, column: number): boolean => edits + after[n - column] === distance;
    // A swap across the row has no cell in it, but passes one that costs at most one more.
    const isSwapped = (edits: number, column: number): boolean =>
      edits + after[n - column] <= distance + 1 && fitsSwapped(pattern, row - 1, text, column - 1);
    if (rules.metric === 'damerau' && before.some(isSwapped)) continue;
    const column = before.findIndex(isCheapest);
    if (!before.some((edits, other) => other > column && isCheapest(edits, other)))
      return { row, column, edits: before[column] };
  }
  return undefined;
}

/** Fills the `maxGaps + 1` diagonals of the table that an alignment with so many gaps can reach. */
function fillBand(
  pattern: Place[],
  text: number[],
  maxGaps: number,
  swaps: boolean,
): (i: number, j: number) => number {
  const m = pattern.length;
  const n = text.length;
  // Row i of the band runs from column i - insertions to column i + deletions.
  const insertions = (maxGaps + m - n) >> 1;
  const deletions = insertions + n - m;
  const width = Math.min(insertions + deletions, n) + 1;
  const cells = m * width;
  if (cells > MAX_CELLS) throw new RangeError(`Cannot align: length times distance is over ${MAX_CELLS}`);
  const moves = cells > sharedMoves.length ? new Uint8Array(cells) : sharedMoves;

  // A substitution is cheaper than a gap by so little that it only decides among equally many edits.
  const substitution = Math.min(m, n) + 1;
  const gap = substitution + 1;
  // By diagonal, with a guard at each end: the cost of the best path, and the sum of i + j over its gaps.
  const costs: number[] = [];
  const positions: number[] = [];
  for (let j = -1 - insertions; j <= deletions + 1; j++) {
    costs.push(j < 0 || j > deletions ? Infinity : j * gap);
    positions.push((j * (j + 1)) / 2);
  }
  // The same for the cell before on each diagonal, from which a swap comes.
  const earlier = swaps ? { costs: costs.slice(), positions: positions.slice() } : undefined;

  for (let i = 1; i <= m; i++) {
    const symbol = pattern[i - 1];
    const last = Math.min(n, i + deletions);
    for (let j = Math.max(0, i - insertions), cell = (i - 1) * width; j <= last; j++) {
      const diagonal = j - i + insertions + 1;
      let swapCost = Infinity;
      let swapPosition = 0;
      if (earlier) {
        if (fitsSwapped(pattern, i - 2, text, j - 2)) swapCost = earlier.costs[diagonal] + substitution;
        swapPosition = earlier.positions[diagonal];
        earlier.costs[diagonal] = costs[diagonal];
        earlier.positions[diagonal] = positions[diagonal];
      }
      // Again equal symbols are paired, which leaves the diagonal's cost as it is.
      if (j > 0 && fits(symbol, text[j - 1])) {
        cell++;
        continue;
      }
      let cost = costs[diagonal] + substitution;
      let position = positions[diagonal];
      let best = PAIR;
      if (earlier && (swapCost < cost || (swapCost === cost && swapPosition < position))) {
        cost = swapCost;
        position = swapPosition;
        best = SWAP;
      }
      // An insertion comes from the next diagonal, and a deletion from the one before.
      for (let move = INSERTION, from = diagonal + 1; move >= DELETION; move--, from -= 2) {
        const gapCost = costs[from] + gap;
        if (gapCost > cost || (gapCost === cost && positions[from] + i + j > position)) continue;
        cost = gapCost;
        position = positions[from] + i + j;
        best = move;
      }
      costs[diagonal] = cost;
      positions[diagonal] = position;
      moves[cell++] = best;
    }
  }
  return (i, j) => (i > 0 ? moves[(i - 1) * width + j - Math.max(0, i - insertions)] : DELETION);
}
