// The kernel that finds where one pattern may be in any case: it ignores the bits in which the cases differ.
// asc: --converge
import { searchWindow } from './lib/search-window';

export { MASKS, PATTERN, PATTERN_BYTES, STARTS, WINDOW, WINDOW_BYTES } from './lib/search-window';

export function search(n: i32, m: i32, width: i32): i32 {
  return inline.always(searchWindow(n, m, width, true));
}
