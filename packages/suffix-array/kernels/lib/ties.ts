// Leaves the LMS suffixes that the radix sort could not tell apart to the next level.
//
// As in SA-IS, its text names each LMS suffix by its group. But no comparison there goes past a name that occurs
// once, so it keeps only the tied suffixes and the one after each run of them: in most texts, very few.
import { setBytes } from './lms';
import { TIED } from './radix-sort';

/** On an entry of the list, once `writeNames` has run: the next level decides what goes here. */
const KEPT = TIED;

function addTo(set: usize, offset: u32): void {
  store<u8>(set + (offset >> 3), (<u32>load<u8>(set + (offset >> 3))) | (1 << (offset & 7)));
}

/**
 * Makes the set of the offsets to keep, and returns their number. For each word of it, `keptBefore` gets the
 * number in the words before.
 */
export function chooseKept(list: usize, count: u32, n: u32, lms: usize, kept: usize, keptBefore: usize): u32 {
  const bytes = setBytes(n);
  memory.fill(kept, 0, bytes);
  for (let at = list + 4, end = list + (count << 2); at < end; at += 4) {
    if (!(load<u32>(at) & TIED)) continue;
    addTo(kept, load<u32>(at) & ~TIED);
    addTo(kept, load<u32>(at - 4) & ~TIED);
  }

  let total: u32 = 0;
  for (let word: u32 = 0, carry: u64 = 0; word < bytes; word += 8) {
    // Adding a bit just above a tied offset carries it through the gap, up to the next LMS offset.
    const tied = load<u64>(kept + word);
    const gaps = ~load<u64>(lms + word);
    const sum = gaps + ((tied << 1) | carry);
    carry = (tied >> 63) | (<u64>(sum < gaps));
    const both = tied | (sum & ~gaps);
    store<u64>(kept + word, both);
    store<u32>(keptBefore + (word >> 1), total);
    total += <u32>popcnt(both);
  }
  return total;
}

/** Writes the next level's plain text, and marks the kept entries. */
export function writeNames(list: usize, count: u32, kept: usize, keptBefore: usize, names: usize): void {
  let nameCount: u32 = 0;
  for (let at = list, end = list + (count << 2); at < end; at += 4) {
    const entry = load<u32>(at);
    const offset = entry & ~TIED;
    const word = load<u64>(kept + ((offset >> 6) << 3));
    if (!((word >> offset) & 1)) continue;
    nameCount += <u32>!(entry & TIED);
    const place =
      load<u32>(keptBefore + ((offset >> 6) << 2)) + <u32>popcnt(word & (((<u64>1) << offset) - 1));
    store<u32>(names + (place << 2), nameCount - 1);
    store<u32>(at, entry | KEPT);
  }
}

/** Fills the kept entries from `sorted`, which lists the kept offsets in the order that the next level found. */
export function breakTies(list: usize, count: u32, sorted: usize): void {
  for (let at = list, end = list + (count << 2); at < end; at += 4) {
    if (!(load<u32>(at) & KEPT)) continue;
    store<u32>(at, load<u32>(sorted));
    sorted += 4;
  }
}
