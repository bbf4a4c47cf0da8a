import { withRoom } from '@stralg/internal/with-room';
import { lastRow } from '../myers.js';
import { fitsSwapped } from '../places.js';
import type { Stretch } from './stretch.js';

/** Up to this distance, or to the root of the pattern's length, following diagonals is quicker than Myers' algorithm. */
const FEW_ERRORS = 8;

/** By diagonal, with a guard at each end, the last row that is within the errors so far. */
let furthest = /* @__PURE__ */ new Int32Array(2 * FEW_ERRORS + 3);

/**
 * Of the spans at an index that are within `distance` of the pattern, the length nearest the pattern's, then the
 * shorter. There must be one.
 */
export function spanLength(stretch: Stretch, index: number, distance: number): number {
  const { pattern } = stretch;
  const m = pattern.symbols.length;
  let row: number[] | undefined;
  if (distance <= FEW_ERRORS || distance * distance <= m) followDiagonals(stretch, index, distance);
  else
    row = lastRow(pattern.symbols, stretch.symbols.slice(index, index + m + distance), distance, 0, pattern);
  // Tries m, m - 1, m + 1, m - 2, ... Zero is never negated, here or below: -0 would make V8 box every offset.
  for (let shift = 0; ; shift = shift < 0 ? -shift : -1 - shift) {
    if (index + m + shift > stretch.symbols.length) continue;
    if (row ? row[m + shift] <= distance : furthest[distance + 1 + shift] === m) return m + shift;
  }
}

/**
 * Fills `furthest` by Ukkonen's diagonal method (1985). Each further error moves on from a diagonal or one beside
 * it, and then slides along equal symbols. That takes O(m + d^2) steps as a rule.
 */
function followDiagonals(stretch: Stretch, index: number, distance: number): void {
  const { symbols, metric } = stretch.pattern;
  const m = symbols.length;
  const n = stretch.symbols.length - index;
  const main = distance + 1;
  furthest = withRoom(furthest, 2 * main + 1);
  for (let errors = 0; errors <= distance; errors++) {
    // The two diagonals that come within reach, and the guard after them.
    furthest[main - errors] = furthest[main + errors] = furthest[main + errors + 1] = -1;
    for (let shift = 0 - errors, before = -1; shift <= errors; shift++) {
      const own = furthest[main + shift];
      const swapped = metric === 'damerau' && fitsSwapped(symbols, own, stretch.symbols, index + shift + own);
      const row = Math.max(before, own + (swapped ? 2 : 1), furthest[main + shift + 1] + 1);
      furthest[main + shift] = stretch.slide(Math.min(row, m, n - shift), index + shift);
      before = own;
    }
  }
}
