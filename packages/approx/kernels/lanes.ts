// A filter for a group of patterns at once. Each has a lane of 16 or 32 bits in one of two vectors, in which Myers'
// algorithm runs on a prefix of it, from right to left. src/many/lanes.ts fills the memory.
// asc: --initialMemory 10
import { MAX_BLOCKS, TEXT, WINDOW_END } from './lib/window';

export { MAX_UNITS, narrow, PAIRS, TEXT } from './lib/window';

/** A group is a table with two vectors in each line. Line b holds the rows that the text byte b matches. */
export const GROUP: usize = WINDOW_END;
/** The line with the rows below each prefix, which match any byte. */
export const SPARE_LINE: usize = 256;
/** The line with each prefix's length less its errors + 1. Carried on as a distance, its sign tells of a match. */
export const EXCESS_LINE: usize = 257;
export const LINES: usize = 258;
/** For each block with a match, from the last to the first: its number, then a bit for each lane that has one. */
export const HITS: usize = GROUP + 32 * LINES;
const END: usize = HITS + 8 * MAX_BLOCKS;

if (END > 10 << 16) ERROR('The memory map does not fit the initial memory');

/** Finds the blocks of the window's `size` bytes in which a prefix starts, and returns their number. */
export function findHits(size: i32, laneBits: i32, swaps: bool): i32 {
  if (laneBits === 16)
    return swaps ? inline.always(sweep<i16>(size, true)) : inline.always(sweep<i16>(size, false));
  return swaps ? inline.always(sweep<i32>(size, true)) : inline.always(sweep<i32>(size, false));
}

/** A step must wait for the one before, so two vectors, A and B, take turns. The step is that of kernels/filter.ts. */
function sweep<Lane>(size: i32, swaps: bool): i32 {
  const top = 8 * (sizeof<Lane>() as i32) - 1;
  const none = i32x4.splat(0);
  let excessA = v128.load(GROUP + 32 * EXCESS_LINE);
  let excessB = v128.load(GROUP + 32 * EXCESS_LINE + 16);
  let notDownPlusA = v128.load(GROUP + 32 * SPARE_LINE);
  let notDownPlusB = v128.load(GROUP + 32 * SPARE_LINE + 16);
  let downMinusA = none;
  let downMinusB = none;
  let levelA = none;
  let levelB = none;
  let lastLine = 32 * SPARE_LINE;
  let hits = 0;

  for (let block = (size - 1) >> 5, at = size - 1; block >= 0; block--) {
    let matchedA = none;
    let matchedB = none;
    for (; at >= block << 5; at--) {
      const line = (load<u8>(at, TEXT) as usize) << 5;
      levelA = inline.always(nextLevel<Lane>(line, lastLine, notDownPlusA, downMinusA, levelA, swaps));
      const rightPlusA = v128.or(downMinusA, v128.andnot(notDownPlusA, levelA));
      const rightMinusA = v128.andnot(levelA, notDownPlusA);
      // A signed shift turns the top bit into -1.
      excessA = v128.add<Lane>(
        v128.sub<Lane>(excessA, v128.shr<Lane>(rightPlusA, top)),
        v128.shr<Lane>(rightMinusA, top),
      );
      matchedA = v128.or(matchedA, excessA);
      const shiftedPlusA = v128.add<Lane>(rightPlusA, rightPlusA);
      notDownPlusA = v128.andnot(v128.or(levelA, shiftedPlusA), v128.add<Lane>(rightMinusA, rightMinusA));
      downMinusA = v128.and(levelA, shiftedPlusA);

      levelB = inline.always(
        nextLevel<Lane>(line + 16, lastLine + 16, notDownPlusB, downMinusB, levelB, swaps),
      );
      const rightPlusB = v128.or(downMinusB, v128.andnot(notDownPlusB, levelB));
      const rightMinusB = v128.andnot(levelB, notDownPlusB);
      excessB = v128.add<Lane>(
        v128.sub<Lane>(excessB, v128.shr<Lane>(rightPlusB, top)),
        v128.shr<Lane>(rightMinusB, top),
      );
      matchedB = v128.or(matchedB, excessB);
      const shiftedPlusB = v128.add<Lane>(rightPlusB, rightPlusB);
      notDownPlusB = v128.andnot(v128.or(levelB, shiftedPlusB), v128.add<Lane>(rightMinusB, rightMinusB));
      downMinusB = v128.and(levelB, shiftedPlusB);
      lastLine = line;
    }
    const lanes = v128.bitmask<Lane>(matchedA) | (v128.bitmask<Lane>(matchedB) << (128 / (top + 1)));
    if (lanes === 0) continue;
    store<i32>(8 * hits, block, HITS);
    store<i32>(8 * hits++, lanes, HITS + 4);
  }
  return hits;
}

/** The cells of the next column that equal their upper left neighbour. */
function nextLevel<Lane>(
  line: usize,
  lastLine: usize,
  notDownPlus: v128,
  downMinus: v128,
  lastLevel: v128,
  swaps: bool,
): v128 {
  const equal = v128.load(line, GROUP);
  const notSum = v128.sub<Lane>(notDownPlus, v128.andnot(equal, notDownPlus));
  let direct = v128.or(equal, downMinus);
  if (swaps) {
    const begun = v128.andnot(equal, lastLevel);
    direct = v128.or(direct, v128.and(v128.add<Lane>(begun, begun), v128.load(lastLine, GROUP)));
  }
  return v128.or(v128.xor(notSum, notDownPlus), direct);
}
