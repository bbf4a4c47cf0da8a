// A window of the text, which every kernel of this package keeps at the start of its memory.
// src/scan/window.ts fills it.

/** The most units in a window. */
export const MAX_UNITS: usize = 0x42000;
/** A block is 32 characters of the window. */
export const MAX_BLOCKS: usize = MAX_UNITS >> 5;

/** For each block, how many of its characters are surrogate pairs. */
export const PAIRS: usize = 0;
/** The low byte of each character. A string arrives as two bytes per unit, and `narrow` halves it. */
export const TEXT: usize = PAIRS + MAX_BLOCKS;
/** The first free address. The filters may read past a window's characters, but not past this. */
export const WINDOW_END: usize = TEXT + 2 * MAX_UNITS;

/** Whether any of 16 units is a high surrogate. Most text has no unit with the top bit set, which is quick to tell. */
function hasHighSurrogate(left: v128, right: v128): bool {
  if (i16x8.bitmask(v128.or(left, right)) === 0) return false;
  const tops = i8x16.narrow_i16x8_u(i16x8.shr_u(left, 10), i16x8.shr_u(right, 10));
  return v128.any_true(i8x16.eq(tops, i8x16.splat((0xd800 >> 10) as i8)));
}

function isSurrogatePair(before: u32, after: u32): bool {
  return before >= 0xd800 && before < 0xdc00 && after >= 0xdc00 && after < 0xe000;
}

/**
 * Turns `size` UTF-16 units into the low byte of each character, in place, and returns their number. The low byte of
 * a pair's code point is that of its second half, so the first half is dropped.
 */
export function narrow(size: usize): usize {
  memory.fill(PAIRS, 0, (size + 31) >> 5);
  const end = size * 2;
  let to: usize = 0;
  for (let from: usize = 0; from < end;) {
    const left = v128.load(from, TEXT);
    const right = v128.load(from, TEXT + 16);
    if (from + 32 <= end && !inline.always(hasHighSurrogate(left, right))) {
      v128.store(
        to,
        i8x16.shuffle(left, right, 0, 2, 4, 6, 8, 10, 12, 14, 16, 18, 20, 22, 24, 26, 28, 30),
        TEXT,
      );
      from += 32;
      to += 16;
      continue;
    }
    for (const stop = min(from + 32, end); from < stop; from += 2) {
      const unit = load<u16>(from, TEXT);
      if (from + 2 < end && isSurrogatePair(unit, load<u16>(from, TEXT + 2)))
        store<u8>(to >> 5, load<u8>(to >> 5, PAIRS) + 1, PAIRS);
      else store<u8>(to++, unit as u8, TEXT);
    }
  }
  return to;
}
