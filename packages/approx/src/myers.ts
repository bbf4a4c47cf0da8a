import type { Rules } from './pattern.js';
import type { Place } from './places.js';

/** By symbol, the rows of the current strip that it matches. All zero between calls. */
export const sharedMasks = /* @__PURE__ */ new Int32Array(0x20000);

/**
 * The last row of the edit-distance table, by Myers' bit-parallel algorithm (1999): entry j is the least
 * distance from the pattern to a span of the text that ends at j and starts at `lastStart` or before.
 * Distances above `limit` come out as `limit + 1`.
 *
 * The table is filled in strips of 32 rows, so that a column is two words of differences between neighbours.
 * A cell is live if it is within the limit, and a strip is only filled where a live cell above it can reach
 * (Ukkonen's cut-off). That takes O(mn / 32) time at worst, O(n + m) times `limit / 32` as a rule, and O(n) space.
 * Swaps are Hyyrö's extension (2003). For `'hamming'` it gives edit distances, which are lower bounds.
 */
export function lastRow(
  pattern: Place[],
  text: number[],
  limit: number,
  lastStart: number,
  { symbolCount, metric }: Rules,
): number[] {
  const m = pattern.length;
  const n = text.length;
  const dead = limit + 1;

  const masks = symbolCount > sharedMasks.length ? new Int32Array(symbolCount) : sharedMasks;
  const row = new Array<number>(n + 1);
  for (let j = 0; j <= n; j++) row[j] = j <= lastStart ? 0 : Math.min(j - lastStart, dead);
  const swaps = metric === 'damerau' ? new Array<number>(n + 1).fill(0) : undefined;

  // No live cell of `row` lies outside first..last.
  for (let top = 0, first = 0, last = n; top < m; top += 32) {
    while (first <= last && row[first] > limit) first++;
    if (first > last) break;
    while (row[last] > limit) last--;
    const height = Math.min(32, m - top);
    const wildcards = flipRows(masks, pattern, top, height);
    for (let j = first; j <= last; j++) {
      if (row[j] > limit) continue;
      if (swaps || wildcards) j = fillGeneralStrip(row, swaps, text, masks, wildcards, height, limit, j);
      else j = fillStrip(row, text, masks, height, limit, j);
    }
    flipRows(masks, pattern, top, height);
    last = Math.min(n, last + height + limit);
  }
  return row;
}

/**
 * Sets or clears the bit of each row of a strip in the masks of the symbols that it matches. Returns the rows that
 * match any symbol.
 */
function flipRows(masks: Int32Array, pattern: Place[], top: number, height: number): number {
  let wildcards = 0;
  for (let i = 0; i < height; i++) {
    const place = pattern[top + i];
    if (typeof place === 'number') masks[place] ^= 1 << i;
    else if (place === true) wildcards |= 1 << i;
    else for (let member = 0; member < place.length; member++) masks[place[member]] ^= 1 << i;
  }
  return wildcards;
}

/** Moves `row` down by `height` from the live column `j` on, as far as live cells reach. Returns that column. */
function fillStrip(
  row: number[],
  text: number[],
  masks: Int32Array,
  height: number,
  limit: number,
  j: number,
): number {
  const n = text.length;
  const bottomBit = height - 1;
  // Bit i is set where row i is one more, or one less, than the cell above it.
  let downPlus = -1;
  let downMinus = 0;
  let above = row[j];
  let bottom = above + height;
  let reach = j + height + limit - above;
  row[j] = Math.min(bottom, limit + 1);

  while (j < reach && j < n) {
    const equal = masks[text[j++]];
    const next = row[j];
    const carryPlus = (above - next) >>> 31;
    const carryMinus = (next - above) >>> 31;
    above = next;
    if (above <= limit) reach = (j + height + limit - above) | 0;

    // `level` has the cells that equal their upper left neighbour; `right...` compare with the left one.
    const seed = equal | carryMinus;
    const level = (((seed & downPlus) + downPlus) ^ downPlus) | seed | downMinus;
    const rightPlus = downMinus | ~(level | downPlus);
    const rightMinus = level & downPlus;
    const shiftedPlus = (rightPlus << 1) | carryPlus;
    downPlus = (rightMinus << 1) | carryMinus | ~(level | shiftedPlus);
    downMinus = level & shiftedPlus;

    bottom = (bottom + ((rightPlus >> bottomBit) & 1) - ((rightMinus >> bottomBit) & 1)) | 0;
    row[j] = bottom > limit ? limit + 1 : bottom;
  }
  return j;
}

/**
 * {@link fillStrip} with swaps and wildcards. It is a loop of its own because their state does not fit the
 * processor's registers, which would cost every other comparison a fifth more time.
 *
 * @param swaps - If swaps count: by column, 1 where one can begin in the last row above and end in the first below.
 */
function fillGeneralStrip(
  row: number[],
  swaps: number[] | undefined,
  text: number[],
  masks: Int32Array,
  wildcards: number,
  height: number,
  limit: number,
  j: number,
): number {
  const n = text.length;
  const bottomBit = height - 1;
  let downPlus = -1;
  let downMinus = 0;
  let above = row[j];
  let bottom = above + height;
  // The column after the last live one may begin a swap.
  const span = height + limit + (swaps ? 1 : 0);
  let reach = j + span - above;
  let lastEqual = swaps && j > 0 ? masks[text[j - 1]] | wildcards : 0;
  let level = -1;
  row[j] = Math.min(bottom, limit + 1);

  while (j < reach && j < n) {
    const equal = masks[text[j++]] | wildcards;
    const next = row[j];
    const carryPlus = (above - next) >>> 31;
    const carryMinus = (next - above) >>> 31;
    above = next;
    if (above <= limit) reach = (j + span - above) | 0;

    let seed = equal | carryMinus;
    if (swaps) {
      // A swap gains only if the cell between its ends is one more than that cell's upper left neighbour.
      const begun = equal & ~level;
      seed |= ((begun << 1) | swaps[j]) & lastEqual;
      swaps[j] = begun >>> 31;
      lastEqual = equal;
    }
    level = (((seed & downPlus) + downPlus) ^ downPlus) | seed | downMinus;
    const rightPlus = downMinus | ~(level | downPlus);
    const rightMinus = level & downPlus;
    const shiftedPlus = (rightPlus << 1) | carryPlus;
    downPlus = (rightMinus << 1) | carryMinus | ~(level | shiftedPlus);
    downMinus = level & shiftedPlus;

    bottom = (bottom + ((rightPlus >> bottomBit) & 1) - ((rightMinus >> bottomBit) & 1)) | 0;
    row[j] = bottom > limit ? limit + 1 : bottom;
  }
  return j;
}
