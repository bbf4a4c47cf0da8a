// The two scans of SA-IS that place every suffix, given the LMS suffixes in order.
//
// There is no array of types: whoever places a suffix marks it if the one before it is of type S. Each scan
// goes bucket by bucket, over only the entries that are already filled, and takes them a block at a time. It
// first picks out those that induce a suffix, without a branch, and so can have many reads of the text under way.
import { bitsFrom, length, packed, symbolBits } from './packed-text';

const AFTER_S: u32 = 0x8000_0000;
const BLOCK_BYTES: u32 = 4096;
/** How far after a picked entry its symbol is kept. */
const SYMBOLS = BLOCK_BYTES + 64;
const PICKED = memory.data(2 * SYMBOLS, 16);

/**
 * Before: `suffixes` begins with the `lmsCount` sorted LMS offsets. After: it has them at the ends of their
 * buckets, and the L suffixes in place. `cursors` is scratch, with an entry for each symbol.
 */
export function induceL(
  suffixes: usize,
  lmsCount: u32,
  alphabetSize: u32,
  bucketStarts: usize,
  lmsCounts: usize,
  cursors: usize,
): void {
  for (let entry = alphabetSize << 2, from = suffixes + (lmsCount << 2); entry > 0;) {
    entry -= 4;
    const first = from - (load<u32>(lmsCounts + entry) << 2);
    let to = suffixes + (load<u32>(bucketStarts + entry, 4) << 2);
    if (from - first > 64) memory.copy(to - (from - first), first, from - first);
    else while (from > first) store<u32>((to -= 4), load<u32>((from -= 4)));
    from = first;
    store<u32>(cursors + entry, suffixes + (load<u32>(bucketStarts + entry) << 2));
  }

  // The empty suffix comes first of all, and induces the last unit's.
  store<u32>(PICKED, length);
  placeL(PICKED + 4, cursors);
  for (let entry: u32 = 0; entry < alphabetSize << 2; entry += 4) {
    // The bucket grows while it is read, if its symbol occurs twice in a row.
    let at = suffixes + (load<u32>(bucketStarts + entry) << 2);
    while (at < load<u32>(cursors + entry)) at = scanUp(at, load<u32>(cursors + entry), cursors);
    const end = suffixes + (load<u32>(bucketStarts + entry, 4) << 2);
    for (at = end - (load<u32>(lmsCounts + entry) << 2); at < end;) at = scanUp(at, end, cursors);
  }
}

/** Induces from one block of entries, and returns where it ends. */
export function scanUp(from: usize, limit: usize, cursors: usize): usize {
  const to = from + min<usize>(limit - from, BLOCK_BYTES);
  let picked = PICKED;
  for (let at = from; at < to; at += 4) {
    const entry = load<i32>(at);
    store<i32>(picked, entry);
    picked += (<usize>(entry > 0)) << 2;
  }
  inline.always(placeL(picked, cursors));
  return to;
}

/**
 * Replaces each picked offset by the one before it, and notes the symbol there. That suffix has the given type:
 * 1 for S, 0 for L. This is a pass of its own so that no store waits for a read of the text to learn its address.
 */
function stepBack(pickedEnd: usize, type: u32): void {
  const text = packed;
  const n = length;
  const bits = <u64>symbolBits;
  const mask = (1 << symbolBits) - 1;
  for (let at = PICKED; at < pickedEnd; at += 4) {
    const offset = load<u32>(at);
    const symbols = inline.always(bitsFrom(text, <u64>(n - offset) * bits));
    const symbol = (<u32>symbols) & mask;
    const before = (<u32>(symbols >> bits)) & mask;
    store<u32>(at, (offset - 1) | ((before - symbol - type) & AFTER_S));
    store<u32>(at, symbol << 2, SYMBOLS);
  }
}

/** Puts the suffix before each picked one at the front of its bucket's free part. */
function placeL(pickedEnd: usize, cursors: usize): void {
  inline.always(stepBack(pickedEnd, 0));
  for (let at = PICKED; at < pickedEnd; at += 4) {
    const cursor = cursors + load<u32>(at, SYMBOLS);
    const place = load<u32>(cursor);
    store<u32>(cursor, place + 4);
    store<u32>(place, load<u32>(at));
  }
}

/** Before: the L suffixes are in place. After: `suffixes` is the suffix array, with no marks left. */
export function induceS(suffixes: usize, alphabetSize: u32, bucketStarts: usize, cursors: usize): void {
  for (let entry: u32 = 0; entry < alphabetSize << 2; entry += 4)
    store<u32>(cursors + entry, suffixes + (load<u32>(bucketStarts + entry, 4) << 2));
  for (let entry = alphabetSize << 2, at = suffixes + (length << 2); entry > 0;) {
    entry -= 4;
    while (at > load<u32>(cursors + entry)) at = scanDown(at, load<u32>(cursors + entry), cursors);
    const start = suffixes + (load<u32>(bucketStarts + entry) << 2);
    while (at > start) at = scanDown(at, start, cursors);
  }
}

/** Induces from the block of entries below `from`, and returns where it starts. */
export function scanDown(from: usize, limit: usize, cursors: usize): usize {
  const to = from - min<usize>(from - limit, BLOCK_BYTES);
  let picked = PICKED;
  for (let at = from; at > to;) {
    at -= 4;
    const entry = load<u32>(at);
    store<u32>(at, entry & ~AFTER_S);
    store<u32>(picked, entry & ~AFTER_S);
    picked += (<usize>(entry > AFTER_S)) << 2;
  }

  inline.always(stepBack(picked, 1));
  for (let at = PICKED; at < picked; at += 4) {
    const cursor = cursors + load<u32>(at, SYMBOLS);
    const place = load<u32>(cursor) - 4;
    store<u32>(cursor, place);
    store<u32>(place, load<u32>(at));
  }
  return to;
}
