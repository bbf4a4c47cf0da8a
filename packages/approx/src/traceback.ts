import { bandMoves, DELETION, INSERTION, type LastMove, PAIR } from './band.js';

/** Up to this many edits, trying every way to spend them is quicker than filling a band. */
const FEW_EDITS = 5;
/** Up to this length, a gap outweighs the positions of a few, and all weights are small integers. */
const MAX_TRIED = 1 << 20;
const GAP_WEIGHT = 1 << 26;
const IMPOSSIBLE = 7 * GAP_WEIGHT;

/** The Hamming distance from the pattern to the text at `at`; some number above `limit` if it is above that. */
export function mismatches(pattern: number[], text: number[], at: number, limit: number): number {
  if (at < 0 || at + pattern.length > text.length) return limit + 1;
  let found = 0;
  for (let i = 0; i < pattern.length && found <= limit; i++) if (pattern[i] !== text[at + i]) found++;
  return found;
}

/**
 * The CIGAR of the best alignment of the pattern with the first `n` symbols of the text: the fewest edits, then
 * the fewest gaps, then the least sum of the gaps' positions. Takes O(m * maxGaps) time and bytes at worst.
 *
 * @param maxGaps - Their edit distance, or 0 to allow no gap.
 * @throws RangeError if it needs a band of over 2^30 cells.
 */
export function bestCigar(
  pattern: number[],
  text: number[],
  n: number,
  maxGaps: number,
  extended: boolean,
): string {
  const few = maxGaps <= FEW_EDITS && n <= MAX_TRIED;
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

  for (let i = pattern.length, j = n, edits = maxGaps; ; edits--) {
    // Pairing equal last symbols is always best: it costs nothing, and leaves the gaps to the left.
    const equal = commonSuffix(pattern, text, i, j);
    if (equal > 0) prepend(extended ? '=' : 'M', equal);
    i -= equal;
    j -= equal;
    if (i + j === 0) break;
    let move = PAIR;
    if (maxGaps > 0)
      move = few
        ? tryMoves(pattern, text, i, j, edits) & 3
        : (band ??= bandMoves(pattern, text))(i, j, edits);
    prepend(extended && move === PAIR ? 'X' : 'DIM'[move], 1);
    if (move !== DELETION) i--;
    if (move !== INSERTION) j--;
  }
  prepend('', 0);
  return runs.reverse().join('');
}

function commonSuffix(pattern: number[], text: number[], i: number, j: number): number {
  const most = Math.min(i, j);
  let length = 0;
  while (length < most && pattern[i - 1 - length] === text[j - 1 - length]) length++;
  return length;
}

/**
 * Tries every alignment of `i` pattern symbols with `j` text symbols that has a few edits and ends in one. Returns
 * the weight of the best one's gaps, with its last move in the two low bits.
 */
function tryMoves(pattern: number[], text: number[], i: number, j: number, edits: number): number {
  let best = IMPOSSIBLE;
  for (let move = DELETION; move <= PAIR; move++) {
    const row = move === DELETION ? i : i - 1;
    const column = move === INSERTION ? j : j - 1;
    if (row < 0 || column < 0 || Math.abs(row - column) >= edits) continue;
    let weight = move === PAIR ? 0 : GAP_WEIGHT + 4 * (i + j);
    const equal = commonSuffix(pattern, text, row, column);
    if (row + column > 2 * equal)
      weight += edits > 1 ? tryMoves(pattern, text, row - equal, column - equal, edits - 1) & ~3 : IMPOSSIBLE;
    best = Math.min(best, weight + move);
  }
  return best;
}
