// Finds a pattern in a window of text. Both are in memory, as src/search/layout.ts lays them out.

const WINDOW: usize = 0;
const PATTERN: usize = 1_600_000;
const STARTS: usize = 1_800_000;

/** Verifying that is free of charge, in bytes: a ruled line or some indentation is no reason to give up. */
const ALLOWANCE = 0x8000;

/** The length of the common prefix of the pattern and the text at `start`. */
function commonPrefix(start: i32, m: i32): i32 {
  for (let length = 0; length < m; length += 16) {
    const different = i8x16.bitmask(i8x16.ne(v128.load(start + length, WINDOW), v128.load(length, PATTERN)));
    if (different) return min(length + ctz(different), m);
  }
  return m;
}

/** Which of 16 starts have both bytes. `i` and `j` are where the first start would have them. */
function agree(i: i32, byteAtI: v128, j: i32, byteAtJ: v128): v128 {
  return v128.and(i8x16.eq(v128.load(i, WINDOW), byteAtI), i8x16.eq(v128.load(j, WINDOW), byteAtJ));
}

/** The lanes of two vectors as 32 bits. */
function bitsOf(low: v128, high: v128): u64 {
  return u32(i8x16.bitmask(low) | (i8x16.bitmask(high) << 16));
}

/**
 * Tests 64 starts at a time on two bytes of the pattern. Where one passes it tests two more, and verifies the starts
 * that pass all four. `n` and `m` count bytes, and a unit has `width` of them. Loads run up to 128 bytes past the
 * window, but decide nothing there.
 *
 * Returns the number of starts written, in units, or -1 once verifying has cost twice the text passed.
 */
export function search(n: i32, m: i32, width: i32): i32 {
  // The four offsets are spread out, since neighbours tell less, and sit on low bytes, which vary most.
  let b = m - width;
  let c = (m / 3) & -width;
  let a = b - c;
  let d = 0;
  const unitStarts = u64.MAX_VALUE / ((1 << width) - 1); // every bit, every second or every fourth

  const last = n - m;
  let count = 0;
  let work = 0;
  for (let block = -64; block <= last;) {
    // A loop of its own, so that the engine keeps the vectors in registers.
    const byteA = v128.load8_splat(a, PATTERN);
    const byteB = v128.load8_splat(b, PATTERN);
    let v0: v128, v1: v128, v2: v128, v3: v128;
    do {
      block += 64;
      v0 = agree(block + a, byteA, block + b, byteB);
      v1 = agree(block + a + 16, byteA, block + b + 16, byteB);
      v2 = agree(block + a + 32, byteA, block + b + 32, byteB);
      v3 = agree(block + a + 48, byteA, block + b + 48, byteB);
    } while (!v128.any_true(v128.or(v128.or(v0, v1), v128.or(v2, v3))) && block <= last);

    const byteC = v128.load8_splat(c, PATTERN);
    const byteD = v128.load8_splat(d, PATTERN);
    v0 = v128.and(v0, agree(block + c, byteC, block + d, byteD));
    v1 = v128.and(v1, agree(block + c + 16, byteC, block + d + 16, byteD));
    v2 = v128.and(v2, agree(block + c + 32, byteC, block + d + 32, byteD));
    v3 = v128.and(v3, agree(block + c + 48, byteC, block + d + 48, byteD));

    // A pair that lets a start through yields to the next, so the rarest pair runs for longest.
    const yielded = a;
    a = b;
    b = c;
    c = d;
    d = yielded;

    let candidates = (bitsOf(v0, v1) | (bitsOf(v2, v3) << 32)) & unitStarts;
    for (; candidates; candidates &= candidates - 1) {
      const start = block + i32(ctz(candidates));
      if (start > last) break;
      // `a` may have changed since the candidate passed.
      if (load<u8>(start + a, WINDOW) !== load<u8>(a, PATTERN)) continue;
      const matched = commonPrefix(start, m);
      if (matched === m) store<i32>(count++ << 2, start >> ctz(width), STARTS);
      // The byte that told them apart is likely to do so again: the filter learns from the text.
      else a = matched;
      work += matched;
      if (work > 2 * (start + m) + ALLOWANCE) return -1;
    }
  }
  return count;
}
