import { lastRow } from './myers.js';

/** Up to this distance, following diagonals is quicker than Myers' algorithm. */
const FEW_ERRORS = 8;

/** By diagonal, with a guard at each end, the last row that is within the errors so far. */
const furthest = /* @__PURE__ */ new Int32Array(2 * FEW_ERRORS + 3);
const MAIN = FEW_ERRORS + 1;

/**
 * Of the text's prefixes that are within `distance` of the pattern, the length nearest the pattern's, then the
 * shorter. There must be one.
 */
export function spanLength(pattern: number[], text: number[], distance: number): number {
  const m = pattern.length;
  const row = distance > FEW_ERRORS ? lastRow(pattern, text, distance, 0) : undefined;
  if (!row) followDiagonals(pattern, text, distance);
  // Tries m, m - 1, m + 1, m - 2, ...
  for (let shift = 0; ; shift = shift < 0 ? -shift : -shift - 1) {
    const length = m + shift;
    if (length <= text.length && (row ? row[length] <= distance : furthest[MAIN + shift] === m))
      return length;
  }
}

/**
 * Fills `furthest` by Ukkonen's diagonal method (1985). Each further error moves on from a diagonal or one beside
 * it, and then slides along equal symbols. That takes O(m + d^2) steps as a rule.
 */
function followDiagonals(pattern: number[], text: number[], distance: number): void {
  const m = pattern.length;
  const n = text.length;
  for (let errors = 0; errors <= distance; errors++) {
    // The two diagonals that come within reach, and the guard after them.
    furthest[MAIN - errors] = furthest[MAIN + errors] = furthest[MAIN + errors + 1] = -1;
    for (let shift = -errors, before = -1; shift <= errors; shift++) {
      const own = furthest[MAIN + shift];
      const end = Math.min(m, n - shift);
      let i = Math.min(end, Math.max(before, own + 1, furthest[MAIN + shift + 1] + 1));
      while (i < end && pattern[i] === text[i + shift]) i++;
      furthest[MAIN + shift] = i;
      before = own;
    }
  }
}
