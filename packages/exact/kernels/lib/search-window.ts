// Finds a pattern in a window of text. With `masked`, which is a constant of each kernel, a byte of the text is
// compared after the bits of the mask at that place in the pattern have been set in it.

export const WINDOW_BYTES = 1_600_000;
export const PATTERN_BYTES = 160_000;

/** The most occurrences that one call reports. */
const MAX_STARTS = 0x1_0000;

/** Loads run this far past the window and the pattern, but decide nothing there. */
const SLACK = 256;

// The memory. The compiler lays it out, and makes it large enough that it never grows.
export const WINDOW = memory.data(WINDOW_BYTES + SLACK, 64);
export const PATTERN = memory.data(PATTERN_BYTES + SLACK, 64);
export const MASKS = memory.data(PATTERN_BYTES + SLACK, 64);
export const STARTS = memory.data(4 * MAX_STARTS, 64);

/** Verifying that is free of charge, in bytes: a ruled line or some indentation is no reason to give up. */
const ALLOWANCE = 0x8000;

/** Sixteen bytes of the window, as they are compared. */
function compared(bytes: v128, mask: v128, masked: bool): v128 {
  return masked ? v128.or(bytes, mask) : bytes;
}

/** The length of the common prefix of the pattern and the text at `start`. */
function commonPrefix(start: i32, m: i32, masked: bool): i32 {
  for (let length = 0; length < m; length += 16) {
    const text = inline.always(compared(v128.load(start + length, WINDOW), v128.load(length, MASKS), masked));
    const different = i8x16.bitmask(i8x16.ne(text, v128.load(length, PATTERN)));
    if (different) return min(length + ctz(different), m);
  }
  return m;
}

/** Which of 16 bytes of the window are a byte of the pattern. */
function agree(bytes: v128, byte: v128, mask: v128, masked: bool): v128 {
  return i8x16.eq(inline.always(compared(bytes, mask, masked)), byte);
}

/** The lanes of two vectors as 32 bits. */
function bitsOf(low: v128, high: v128): u64 {
  return u32(i8x16.bitmask(low) | (i8x16.bitmask(high) << 16));
}

/**
 * Tests 64 starts at a time on two bytes of the pattern. Where one passes it tests two more, and verifies the starts
 * that pass all four. `n` and `m` count bytes, and a unit has `width` of them.
 *
 * Returns the number of starts written, in units, or -1 once verifying has cost twice the text passed, or
 * there is no room for more.
 */
export function searchWindow(n: i32, m: i32, width: i32, masked: bool): i32 {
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
    // A loop of its own, so that the engine keeps the vectors in registers. A constant offset in a load costs nothing.
    const byteA = v128.load8_splat(a, PATTERN);
    const maskA = v128.load8_splat(a, MASKS);
    const byteB = v128.load8_splat(b, PATTERN);
    const maskB = v128.load8_splat(b, MASKS);
    let v0: v128, v1: v128, v2: v128, v3: v128;
    do {
      block += 64;
      v0 = v128.and(
        agree(v128.load(block + a, WINDOW), byteA, maskA, masked),
        agree(v128.load(block + b, WINDOW), byteB, maskB, masked),
      );
      v1 = v128.and(
        agree(v128.load(block + a, WINDOW + 16), byteA, maskA, masked),
        agree(v128.load(block + b, WINDOW + 16), byteB, maskB, masked),
      );
      v2 = v128.and(
        agree(v128.load(block + a, WINDOW + 32), byteA, maskA, masked),
        agree(v128.load(block + b, WINDOW + 32), byteB, maskB, masked),
      );
      v3 = v128.and(
        agree(v128.load(block + a, WINDOW + 48), byteA, maskA, masked),
        agree(v128.load(block + b, WINDOW + 48), byteB, maskB, masked),
      );
    } while (!v128.any_true(v128.or(v128.or(v0, v1), v128.or(v2, v3))) && block <= last);

    const byteC = v128.load8_splat(c, PATTERN);
    const maskC = v128.load8_splat(c, MASKS);
    const byteD = v128.load8_splat(d, PATTERN);
    const maskD = v128.load8_splat(d, MASKS);
    v0 = v128.and(
      v0,
      v128.and(
        agree(v128.load(block + c, WINDOW), byteC, maskC, masked),
        agree(v128.load(block + d, WINDOW), byteD, maskD, masked),
      ),
    );
    v1 = v128.and(
      v1,
      v128.and(
        agree(v128.load(block + c, WINDOW + 16), byteC, maskC, masked),
        agree(v128.load(block + d, WINDOW + 16), byteD, maskD, masked),
      ),
    );
    v2 = v128.and(
      v2,
      v128.and(
        agree(v128.load(block + c, WINDOW + 32), byteC, maskC, masked),
        agree(v128.load(block + d, WINDOW + 32), byteD, maskD, masked),
      ),
    );
    v3 = v128.and(
      v3,
      v128.and(
        agree(v128.load(block + c, WINDOW + 48), byteC, maskC, masked),
        agree(v128.load(block + d, WINDOW + 48), byteD, maskD, masked),
      ),
    );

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
      if (!masked && load<u8>(start + a, WINDOW) !== load<u8>(a, PATTERN)) continue;
      if (count === MAX_STARTS) return -1;
      const matched = commonPrefix(start, m, masked);
      if (matched === m) store<i32>(count++ << 2, start >> ctz(width), STARTS);
      // The byte that told them apart is likely to do so again: the filter learns from the text.
      else a = matched;
      work += matched;
      if (work > 2 * (start + m) + ALLOWANCE) return -1;
    }
  }
  return count;
}
