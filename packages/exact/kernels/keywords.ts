// Finds where any of many patterns may start: shift-or over pairs of bytes, eight starts per round, after the
// FDR matcher of Hyperscan (Wang et al., 2019). src/keywords/prefilter.ts fills the table, which is at address 0.
const TEXT = 0x10000;
const CANDIDATES = 0x18000;

/** What the pair of bytes at an offset rules out: byte j has the buckets that cannot start 7 - j bytes earlier. */
function ruledOut(offset: i32): v128 {
  return v128.load64_zero((load<u16>(offset, TEXT) & 0x1fff) << 3);
}

/** Moves each byte up one lane. */
function shifted(lanes: v128): v128 {
  return i8x16.shuffle(lanes, i8x16.splat(0), 16, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14);
}

/** Writes the offsets below `limit` that some bucket lets through, and returns how many there are. */
export function filter(limit: i32): i32 {
  let count = 0;
  // Lane j speaks of the start `offset + j - 7`. The seven starts before the text are ruled out.
  let carried: u64 = 0xff_ffff_ffff_ffff;
  for (let offset = 0; offset - 7 < limit; offset += 8) {
    let lanes = inline.always(ruledOut(offset + 7));
    lanes = v128.or(inline.always(shifted(lanes)), inline.always(ruledOut(offset + 6)));
    lanes = v128.or(inline.always(shifted(lanes)), inline.always(ruledOut(offset + 5)));
    lanes = v128.or(inline.always(shifted(lanes)), inline.always(ruledOut(offset + 4)));
    lanes = v128.or(inline.always(shifted(lanes)), inline.always(ruledOut(offset + 3)));
    lanes = v128.or(inline.always(shifted(lanes)), inline.always(ruledOut(offset + 2)));
    lanes = v128.or(inline.always(shifted(lanes)), inline.always(ruledOut(offset + 1)));
    lanes = v128.or(inline.always(shifted(lanes)), inline.always(ruledOut(offset)));

    // The low eight starts have now met all their pairs. The high ones meet the rest next round.
    let passed = ~(carried | i64x2.extract_lane(lanes, 0));
    carried = i64x2.extract_lane(lanes, 1);
    while (passed) {
      const bit = ctz(passed) & 56;
      const start = offset + (i32(bit) >> 3) - 7;
      store<u16>(count << 1, start, CANDIDATES);
      count += i32(start < limit);
      passed &= ~(u64(0xff) << bit);
    }
  }
  return count;
}
