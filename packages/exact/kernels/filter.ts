// Finds a pattern in a window of text. Both are in memory, as src/search/simd-filter.ts lays them out.

const STARTS: usize = 0;
const PATTERN: usize = 0x20000;
const WINDOW: usize = 0x40000;

/** Verifying that is free of charge, in bytes: a ruled line or some indentation is no reason to give up. */
const ALLOWANCE = 0x8000;

/** Which of the 16 starts from `block` on have both bytes, each at its offset. */
function agree(block: i32, i: i32, byteAtI: v128, j: i32, byteAtJ: v128): v128 {
  return v128.and(
    i8x16.eq(v128.load(block + i, WINDOW), byteAtI),
    i8x16.eq(v128.load(block + j, WINDOW), byteAtJ),
  );
}

/** The length of the common prefix of the pattern and the text at `start`. */
function commonPrefix(start: i32, m: i32): i32 {
  for (let length = 0; length < m; length += 16) {
    const different = i8x16.bitmask(i8x16.ne(v128.load(start + length, WINDOW), v128.load(length, PATTERN)));
    if (different) return min(length + ctz(different), m);
  }
  return m;
}

/**
 * Tests 32 starts at a time on four bytes of the pattern, and verifies those that pass. `n` and `m` count
 * bytes, and a unit has `width` of them. Loads run up to 64 bytes past the window, but decide nothing there.
 *
 * Returns the number of starts written, in units, or -1 once verifying has cost twice the text passed.
 */
export function search(n: i32, m: i32, width: i32): i32 {
  // The four offsets are spread out, since neighbours tell less, and sit on low bytes, which vary most.
  const second = (m / 3) & -width;
  const fourth = m - width;
  let third = fourth - second;
  const firstByte = v128.load8_splat(0, PATTERN);
  const secondByte = v128.load8_splat(second, PATTERN);
  const fourthByte = v128.load8_splat(fourth, PATTERN);
  let thirdByte = v128.load8_splat(third, PATTERN);
  const unitStarts = u32.MAX_VALUE / ((1 << width) - 1); // every bit, every second or every fourth

  const last = n - m;
  let count = 0;
  let work = 0;
  for (let block = -32; block <= last;) {
    // A loop of its own, so that the engine keeps the vectors in registers.
    let low: v128, high: v128;
    do {
      block += 32;
      low = v128.and(
        inline.always(agree(block, 0, firstByte, second, secondByte)),
        inline.always(agree(block, third, thirdByte, fourth, fourthByte)),
      );
      high = v128.and(
        inline.always(agree(block + 16, 0, firstByte, second, secondByte)),
        inline.always(agree(block + 16, third, thirdByte, fourth, fourthByte)),
      );
    } while (!v128.any_true(v128.or(low, high)) && block <= last);

    let candidates = (i8x16.bitmask(low) | (i8x16.bitmask(high) << 16)) & unitStarts;
    for (; candidates; candidates &= candidates - 1) {
      const start = block + ctz(candidates);
      if (start > last) break;
      // `third` may have changed since the candidate passed.
      if (load<u8>(start + third, WINDOW) !== load<u8>(third, PATTERN)) continue;
      const matched = commonPrefix(start, m);
      if (matched === m) {
        store<i32>(count++ << 2, start >> ctz(width), STARTS);
      } else {
        // The byte that told them apart is likely to do so again: the filter learns from the text.
        third = matched;
        thirdByte = v128.load8_splat(third, PATTERN);
      }
      work += matched;
      if (work > 2 * (start + m) + ALLOWANCE) return -1;
    }
  }
  return count;
}
