// asc: --importMemory --zeroFilledMemory
// Compares each suffix with its neighbour in the suffix array, 16 bytes at a time. The kernel has no data of its
// own: src/lcp.ts lays out the memory, with the text at address 0.

/**
 * Replaces each of the `count` offsets at `window` by the number of units that its suffix shares with the one
 * before it. A unit has `1 << shift` bytes.
 *
 * Each step of 16 bytes after a pair's first costs one of `budget`. Returns what is left of it, or -1 on
 * giving up.
 */
export function compareNeighbours(
  textBytes: u32,
  shift: u32,
  previous: u32,
  window: usize,
  count: u32,
  budget: i32,
): i32 {
  let a = previous << shift;
  for (let at = window, end = window + (count << 2); at < end; at += 4) {
    const b = load<u32>(at) << shift;
    const room = textBytes - max(a, b);
    let shared: u32 = 0;
    let differing = i8x16.bitmask(i8x16.ne(v128.load(a), v128.load(b)));
    while (differing === 0) {
      shared += 16;
      if (shared >= room) break;
      if (--budget < 0) return -1;
      differing = i8x16.bitmask(i8x16.ne(v128.load(a + shared), v128.load(b + shared)));
    }
    store<u32>(at, min(shared + <u32>ctz(differing), room) >> shift);
    a = b;
  }
  return budget;
}
