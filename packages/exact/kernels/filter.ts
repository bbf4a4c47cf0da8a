// The kernel that finds one pattern exactly.
// asc: --converge
import { searchWindow, WINDOW } from './lib/search-window';

export { PATTERN, PATTERN_BYTES, STARTS, WINDOW, WINDOW_BYTES } from './lib/search-window';

export function search(n: i32, m: i32, width: i32): i32 {
  return inline.always(searchWindow(n, m, width, false));
}

/** How often a byte occurs in the first `n` of the window. */
export function countByte(n: i32, byte: i32): i32 {
  const sought = i8x16.splat(i8(byte));
  v128.store(n, v128.not(sought), WINDOW);
  let count = 0;
  for (let i = 0; i < n; i += 16) count += popcnt(i8x16.bitmask(i8x16.eq(v128.load(i, WINDOW), sought)));
  return count;
}
