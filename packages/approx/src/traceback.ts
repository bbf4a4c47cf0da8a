import { bandMoves, COLUMNS_MOVED, DELETION, type LastMove, PAIR, ROWS_MOVED, SWAP } from './band.js';
import type { Pattern } from './pattern.js';
import { fits, fitsSwapped, type Place } from './places.js';

/** Up to this many edits, trying every way to spend them is quicker than filling a band. */
const FEW_EDITS = 5;
/** Up to this length, a gap outweighs the positions of a few, and all weights are small integers. */
const MAX_TRIED = 1 << 20;
const GAP_WEIGHT = 1 << 26;
const IMPOSSIBLE = 7 * GAP_WEIGHT;
/** The low bits of a weight are free, and hold a move. */
const MOVE_BITS = 3;

/** The Hamming distance of two sequences; some number above `limit` if it is above that. */
export function mismatches(pattern: Place[], text: number[], limit: number): number {
  if (pattern.length !== text.length) return limit + 1;
  let found = 0;
  for (let i = 0; i < pattern.length && found <= limit; i++) if (!fits(pattern[i], text[i])) found++;
  return found;
}

/**
 * The CIGAR of the best alignment of the pattern with the text: the fewest edits, then
 * the fewest gaps, then the least sum of the gaps' positions. Takes O(m * maxGaps) time and bytes at worst.
 *
 * @param maxGaps - Their edit distance, or 0 to allow no gap.
 * @throws RangeError if it needs a band of over 2^30 cells.
 */
export function bestCigar(prepared: Pattern, text: number[], maxGaps: number, extended: boolean): string {
  const pattern = prepared.symbols;
  const few = maxGaps <= FEW_EDITS && text.length <= MAX_TRIED;
  let band: LastMove | undefined;
  // Joined at the end: a string that is added to piece by piece keeps all its pieces, at many times the size.
  const runs: string[] = [];
  let letter = '';
  let length = 0;
  const prepend = (next: string, count: number): void => {
    if (next !== letter) {
      if (length > 0) runs.push(length + letter);
      letter = next;
      length = 0;
    }
    length += count;
  };

  for (let i = pattern.length, j = text.length, edits = maxGaps; ; edits--) {
    // Pairing equal last symbols is always best: it costs nothing, and leaves the gaps to the left.
    const equal = commonSuffix(pattern, text, i, j);
    if (equal > 0) prepend(extended ? '=' : 'M', equal);
    i -= equal;
    j -= equal;
    if (i + j === 0) break;
    let move = PAIR;
    if (maxGaps > 0)
      move = few
        ? tryMoves(prepared, text, i, j, edits) & MOVE_BITS
        : (band ??= bandMoves(pattern, text, prepared))(i, j, edits);
    prepend(extended && move >= PAIR ? 'X' : 'DIMM'[move], move === SWAP ? 2 : 1);
    i -= ROWS_MOVED[move];
    j -= COLUMNS_MOVED[move];
  }
  prepend('', 0);
  return runs.reverse().join('');
}

function commonSuffix(pattern: Place[], text: number[], i: number, j: number): number {
  const most = Math.min(i, j);
  let length = 0;
  while (length < most && fits(pattern[i - 1 - length], text[j - 1 - length])) length++;
  return length;
}

/**
 * Tries every alignment of `i` pattern symbols with `j` text symbols that has a few edits and ends in one. Returns
 * the weight of the best one's gaps, with its last move in the low bits.
 */
function tryMoves(prepared: Pattern, text: number[], i: number, j: number, edits: number): number {
  const pattern = prepared.symbols;
  const lastMove = prepared.metric === 'damerau' && fitsSwapped(pattern, i - 2, text, j - 2) ? SWAP : PAIR;
  let best = IMPOSSIBLE;
  for (let move = DELETION; move <= lastMove; move++) {
    const row = i - ROWS_MOVED[move];
    const column = j - COLUMNS_MOVED[move];
    if (row < 0 || column < 0 || Math.abs(row - column) >= edits) continue;
    let weight = move >= PAIR ? 0 : GAP_WEIGHT + (MOVE_BITS + 1) * (i + j);
    const equal = commonSuffix(pattern, text, row, column);
    if (row + column > 2 * equal)
      weight +=
        edits > 1
          ? tryMoves(prepared, text, row - equal, column - equal, edits - 1) & ~MOVE_BITS
          : IMPOSSIBLE;
    best = Math.min(best, weight + move);
  }
  return best;
}
