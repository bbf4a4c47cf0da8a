/** The most cells in the band of one alignment, at a byte each: 2^30. */
const MAX_CELLS = 0x4000_0000;

const PAIR = 0;
const INSERTION = 1;
const DELETION = 2;

/** Spares short alignments the allocation of a typed array. */
const sharedMoves = /* @__PURE__ */ new Uint8Array(0x4000);

/** The Hamming distance from the pattern to the text at `at`; some number above `limit` if it is above that. */
export function mismatches(pattern: number[], text: number[], at: number, limit: number): number {
  if (at < 0 || at + pattern.length > text.length) return limit + 1;
  let found = 0;
  for (let i = 0; i < pattern.length && found <= limit; i++) if (pattern[i] !== text[at + i]) found++;
  return found;
}

/**
 * The CIGAR of the best alignment of the pattern with the first `n` symbols of the text: the fewest edits, then
 * the fewest gaps, then the least sum of the gaps' positions. It is known to have at most `maxGaps` gaps, so
 * only a band of `maxGaps + 1` diagonals is filled, in O(m * maxGaps) time and bytes.
 *
 * @throws RangeError if the band has over {@link MAX_CELLS} cells.
 */
export function bestCigar(
  pattern: number[],
  text: number[],
  n: number,
  maxGaps: number,
  extended: boolean,
): string {
  let m = pattern.length;
  // Pairing equal last symbols is always best: it costs nothing, and leaves the gaps to the left.
  let length = 0;
  for (; m > 0 && n > 0 && pattern[m - 1] === text[n - 1]; m--, n--) length++;

  // Row i of the band runs from column i - insertions to column i + deletions.
  const insertions = (maxGaps + m - n) >> 1;
  const deletions = insertions + n - m;
  const width = Math.min(insertions + deletions, n) + 1;
  const moves = findMoves(pattern, text, m, n, insertions, deletions, width);

  let cigar = '';
  let letter = extended ? '=' : 'M';
  for (let i = m, j = n; i > 0 || j > 0; length++) {
    const move = i > 0 ? moves[(i - 1) * width + j - Math.max(0, i - insertions)] : DELETION;
    if (move !== DELETION) i--;
    if (move !== INSERTION) j--;
    const next = extended && move === PAIR ? (pattern[i] === text[j] ? '=' : 'X') : 'MID'[move];
    if (next === letter) continue;
    if (length > 0) cigar = length + letter + cigar;
    letter = next;
    length = 0;
  }
  return length > 0 ? length + letter + cigar : cigar;
}

/** For each cell of the band below row 0, the last move of the best path to it. */
function findMoves(
  pattern: number[],
  text: number[],
  m: number,
  n: number,
  insertions: number,
  deletions: number,
  width: number,
): Uint8Array {
  const cells = m * width;
  if (cells > MAX_CELLS) throw new RangeError(`Cannot align: length times distance is over ${MAX_CELLS}`);
  const moves = cells > sharedMoves.length ? new Uint8Array(cells) : sharedMoves;

  // A substitution is cheaper than a gap by so little that it only decides among equally many edits.
  const substitution = Math.min(m, n) + 1;
  const gap = substitution + 1;
  // By diagonal, with a guard at each end: the cost of the best path, and the sum of i + j over its gaps.
  const costs: number[] = [];
  const positions: number[] = [];
  for (let j = -insertions - 1; j <= deletions + 1; j++) {
    costs.push(j < 0 || j > deletions ? Infinity : j * gap);
    positions.push((j * (j + 1)) / 2);
  }

  for (let i = 1; i <= m; i++) {
    const symbol = pattern[i - 1];
    const last = Math.min(n, i + deletions);
    for (let j = Math.max(0, i - insertions), cell = (i - 1) * width; j <= last; j++) {
      // Again equal symbols are paired, which leaves the diagonal's cost as it is.
      if (j > 0 && symbol === text[j - 1]) {
        moves[cell++] = PAIR;
        continue;
      }
      const diagonal = j - i + insertions + 1;
      let cost = costs[diagonal] + substitution;
      let position = positions[diagonal];
      let best = PAIR;
      // An insertion comes from the next diagonal, and a deletion from the one before.
      for (let move = INSERTION, from = diagonal + 1; move <= DELETION; move++, from -= 2) {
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
  return moves;
}
