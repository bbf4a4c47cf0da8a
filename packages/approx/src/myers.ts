import type { Place, Rules } from './pattern.js';

/**
 * The last row of the edit-distance table, by Myers' bit-parallel algorithm (1999): entry j is the least
 * distance from the pattern to a span of the text that ends at j and starts at `lastStart` or before.
 * Distances above `limit` come out as `limit + 1`.
 *
 * The table is filled in strips of 32 rows, so that a column is two words of differences between neighbours.
 * A cell is live if it is within the limit, and a strip is only filled where a live cell above it can reach
 * (Ukkonen's cut-off). That takes O(mn / 32) time at worst, O(n + m) times `limit / 32` as a rule, and O(n) space.
 */
export function lastRow(
  pattern: Place[],
  text: number[],
  limit: number,
  lastStart: number,
  { masks }: Rules,
): number[] {
  const m = pattern.length;
  const n = text.length;
  const dead = limit + 1;

  const row = new Array<number>(n + 1);
  for (let j = 0; j <= n; j++) row[j] = j <= lastStart ? 0 : Math.min(j - lastStart, dead);

  // No live cell of `row` lies outside first..last.
  for (let top = 0, first = 0, last = n; top < m; top += 32) {
    while (first <= last && row[first] > limit) first++;
    if (first > last) break;
    while (row[last] > limit) last--;
    const height = Math.min(32, m - top);
    for (let i = 0; i < height; i++) flipRow(masks, pattern[top + i], 1 << i);
    for (let j = first; j <= last; j++)
      if (row[j] <= limit) j = fillStrip(row, text, masks, height, limit, j);
    for (let i = 0; i < height; i++) flipRow(masks, pattern[top + i], 1 << i);
    last = Math.min(n, last + height + limit);
  }
  return row;
}

/** Sets or clears a row's bit in the masks of the symbols that it matches. */
function flipRow(masks: Int32Array, place: Place, bit: number): void {
  if (typeof place === 'number') masks[place] ^= bit;
  else for (let i = 0; i < place.length; i++) masks[place[i]] ^= bit;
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
