// Sorts the LMS suffixes by their first bits, most significant first, and marks those that are still tied.
//
// A group is a run of the list whose suffixes share `depth` bits. It is split further until it is deep enough
// and its suffixes share their whole LMS substring. Those substrings do not overlap, so the work is linear.
import { setBytes } from './lms';
import { increment, KEY_BITS, keyBelow, length, packed, symbolAt, symbolBits } from './packed-text';

/** On an entry of the list: it is tied with the one before it. */
export const TIED: u32 = 0x8000_0000;

/** Up to this many suffixes are sorted by comparing all with all, which SIMD does without a branch. */
const SMALL_GROUP: u32 = 64;
const MAX_DIGIT_BITS = 16;

/** All zero between passes. */
const DIGIT_COUNTS = memory.data(4 << MAX_DIGIT_BITS, 16);
const DIGITS_USED = memory.data(4 << MAX_DIGIT_BITS, 16);
const KEYS = memory.data(8 * (SMALL_GROUP + 4), 16);
const RANKS = memory.data(8 * (SMALL_GROUP + 4), 16);
const OFFSETS = memory.data(4 * SMALL_GROUP, 16);
const SIZES = memory.data(4 * SMALL_GROUP, 16);
const TIED_RANKS = memory.data(4 * SMALL_GROUP, 16);

let tieCount: u32 = 0;

// A group on the stack is its address, its size, and twice its depth plus one if it is due to be reviewed.
const GROUP_BYTES = 16;
/** While a group is split by a digit, scratch has the offset and the digit of each of its suffixes. */
const ENTRY_BYTES = 6;

/** Scratch holds the entries and then the stack, whose groups have two suffixes or more. */
export function scratchBytesPerSuffix(): u32 {
  if (MAX_DIGIT_BITS > 8 * (ENTRY_BYTES - 4)) ERROR('A digit must fit in its entry');
  if (SMALL_GROUP % 4 !== 0) ERROR('KEYS and RANKS are read four at a time');
  return ENTRY_BYTES + GROUP_BYTES / 2;
}

/** Pushes a group unless it has one suffix only, and returns the new top. */
function push(top: usize, group: usize, size: u32, state: u64): usize {
  store<u32>(top, group);
  store<u32>(top, size, 4);
  store<u64>(top, state, 8);
  return top + <usize>(size > 1) * GROUP_BYTES;
}

/** A review reads all that a group shares, so it is due only when the depth passes a power of two. */
function deepen(depth: u64, bits: u64): u64 {
  return ((depth + bits) << 1) | (<u64>(((depth + bits) ^ depth) > depth));
}

/** The bit of the packed text that is `depth` bits into suffix 0. */
function topBit(depth: u64): i64 {
  return <u64>length * symbolBits - depth;
}

/**
 * Sorts the `count` offsets of a set, which `list` has too. Groups may stay tied from `minDepth` bits on.
 * Returns the number of entries marked as tied.
 */
export function sortLms(set: usize, list: usize, count: u32, scratch: usize, minDepth: u32): u32 {
  const stack = (scratch + ENTRY_BYTES * count + 7) & ~7;
  tieCount = 0;
  // Many ties mean long duplicates. The next level will have to deal with those, so going deep would be in vain.
  for (let top = splitAll(stack, set, list, count); top > stack;)
    top = sortGroups(stack, top, scratch, tieCount > count / 16 ? minDepth / 8 : minDepth);
  return tieCount;
}

/** Takes some groups off the stack and splits them. Returns the new top. */
export function sortGroups(stack: usize, top: usize, scratch: usize, minDepth: u32): usize {
  for (let turns = 0; turns < 256 && top > stack; turns++) {
    top -= GROUP_BYTES;
    const group = <usize>load<u32>(top);
    const size = load<u32>(top, 4);
    const state = load<u64>(top, 8);
    const depth = state >> 1;
    // Going on is cheaper for a small group, whose text is in the cache, than for a large one.
    const isDeep = depth >= <u64>(size > SMALL_GROUP ? minDepth : 4 * minDepth);
    if (isDeep && state & 1 && spansLmsSubstring(load<u32>(group), <u32>(depth / symbolBits))) {
      for (let at = group + 4; at < group + (size << 2); at += 4) store<u32>(at, load<u32>(at) | TIED);
      tieCount += size - 1;
    } else if (size === 2) top = splitPair(top, group, depth);
    else if (size <= SMALL_GROUP) top = splitByKeys(top, group, size, depth);
    else top = splitByDigit(top, group, size, depth, scratch);
  }
  return top;
}

/** Whether a fall and then a rise come within `count` symbols, which settles where the next LMS suffix is. */
function spansLmsSubstring(offset: u32, count: u32): bool {
  let hasFallen = false;
  let previous = symbolAt(offset);
  for (let i = offset + 1, end = min(offset + count, length); i < end; i++) {
    const symbol = symbolAt(i);
    if (symbol < previous) hasFallen = true;
    else if (symbol > previous && hasFallen) return true;
    previous = symbol;
  }
  return false;
}

/** Compares two suffixes until they differ or a review is due. */
function splitPair(top: usize, group: usize, depth: u64): usize {
  const a = load<u32>(group);
  const b = load<u32>(group, 4);
  let state = depth << 1;
  do {
    const origin = topBit(state >> 1);
    const keyA = inline.always(keyBelow(packed, origin - <u64>a * symbolBits));
    const keyB = inline.always(keyBelow(packed, origin - <u64>b * symbolBits));
    if (keyA !== keyB) {
      const swap = (a ^ b) & -(<u32>(keyA > keyB));
      store<u32>(group, a ^ swap);
      store<u32>(group, b ^ swap, 4);
      return top;
    }
    state = inline.always(deepen(state >> 1, KEY_BITS));
  } while (!(state & 1));
  return inline.always(push(top, group, 2, state));
}

/** Each suffix goes to the place given by the number of smaller keys. Equal keys make the new groups. */
export function splitByKeys(top: usize, group: usize, size: u32, depth: u64): usize {
  const text = packed;
  const bits = <u64>symbolBits;
  const origin = topBit(depth);
  const state = deepen(depth, KEY_BITS);
  let differing: u64 = 0;
  for (let i: u32 = 0; i < size; i++) {
    const offset = load<u32>(group + (i << 2));
    store<u32>(i << 2, offset, OFFSETS);
    store<u32>(i << 2, 0, SIZES);
    const key = inline.always(keyBelow(text, origin - offset * bits));
    store<u64>(i << 3, key, KEYS);
    differing |= key ^ load<u64>(KEYS);
  }
  if (differing === 0) return push(top, group, size, state);

  // Four keys at a time. They were just stored one by one, and a wider load would have to wait for that.
  for (let i: u32 = 0; i < size << 3; i += 32) {
    const first = v128.load64_lane(i, v128.load64_zero(i, KEYS), 1, KEYS + 8);
    const second = v128.load64_lane(i, v128.load64_zero(i, KEYS + 16), 1, KEYS + 24);
    let firstRanks = i64x2.splat(0);
    let secondRanks = firstRanks;
    for (let j: u32 = 0; j < size << 3; j += 8) {
      const key = v128.load64_splat(j, KEYS);
      firstRanks = i64x2.sub(firstRanks, i64x2.gt_s(first, key));
      secondRanks = i64x2.sub(secondRanks, i64x2.gt_s(second, key));
    }
    v128.store(i, firstRanks, RANKS);
    v128.store(i, secondRanks, RANKS + 16);
  }

  let tiesEnd = TIED_RANKS;
  for (let i: u32 = 0; i < size; i++) {
    const rank = load<u32>(i << 3, RANKS);
    const earlier = inline.always(increment(SIZES, rank));
    store<u32>(group + ((rank + earlier) << 2), load<u32>(i << 2, OFFSETS));
    store<u32>(tiesEnd, rank << 2);
    tiesEnd += (<usize>(earlier === 1)) << 2;
  }
  for (let at = TIED_RANKS; at < tiesEnd; at += 4)
    top = inline.always(push(top, group + load<u32>(at), load<u32>(load<u32>(at), SIZES), state));
  return top;
}

/** A counting sort's digit is the wider the larger the group is. */
function digitBitsFor(size: u32): u32 {
  return min<u32>(MAX_DIGIT_BITS, 34 - clz(size));
}

/** The first pass of a counting sort. It can read the set, so the whole list needs no copy. */
export function splitAll(top: usize, set: usize, list: usize, count: u32): usize {
  const text = packed;
  const bits = <u64>symbolBits;
  const origin = topBit(0);
  const digitBits = digitBitsFor(count);
  const shift = <u64>(KEY_BITS - digitBits);
  for (let at = list, end = list + (count << 2); at < end; at += 4) {
    const key = inline.always(keyBelow(text, origin - load<u32>(at) * bits));
    inline.always(increment(DIGIT_COUNTS, <u32>(key >> shift)));
  }
  const usedEnd = openDigits(list, digitBits);
  for (let word: u32 = 0, end = setBytes(length); word < end; word += 8) {
    for (let members = load<u64>(set + word); members !== 0; members &= members - 1) {
      const offset = (word << 3) + <u32>ctz(members);
      const key = inline.always(keyBelow(text, origin - offset * bits));
      inline.always(placeByDigit(offset, <u32>(key >> shift)));
    }
  }
  return closeDigits(top, list, usedEnd, deepen(0, digitBits));
}

/** A later pass of the counting sort. */
export function splitByDigit(top: usize, group: usize, size: u32, depth: u64, scratch: usize): usize {
  const digitBits = digitBitsFor(size);
  const differing = readDigits(group, size, topBit(depth), KEY_BITS - digitBits, scratch);
  const shared = clz(differing) - (64 - KEY_BITS);
  if (shared >= digitBits) return push(top, group, size, deepen(depth, shared));
  const end = scratch + ENTRY_BYTES * size;
  for (let at = scratch; at < end; at += ENTRY_BYTES)
    inline.always(increment(DIGIT_COUNTS, load<u16>(at, 4)));
  const usedEnd = openDigits(group, digitBits);
  for (let at = scratch; at < end; at += ENTRY_BYTES)
    inline.always(placeByDigit(load<u32>(at), load<u16>(at, 4)));
  return closeDigits(top, group, usedEnd, deepen(depth, digitBits));
}

/** Turns each digit's count into its address in the group. Lists the digits that occur, and returns the end. */
function openDigits(group: usize, digitBits: u32): usize {
  let usedEnd = DIGITS_USED;
  // Most digits do not occur, so they are passed over 16 at a time.
  for (let row: u32 = 0; row < (<u32>4) << digitBits; row += 64) {
    const low = i16x8.narrow_i32x4_s(v128.load(row, DIGIT_COUNTS), v128.load(row, DIGIT_COUNTS + 16));
    const high = i16x8.narrow_i32x4_s(v128.load(row, DIGIT_COUNTS + 32), v128.load(row, DIGIT_COUNTS + 48));
    let used = i8x16.bitmask(i8x16.gt_s(i8x16.narrow_i16x8_s(low, high), i8x16.splat(0)));
    for (; used !== 0; used &= used - 1, usedEnd += 4) {
      const entry = row + (ctz(used) << 2);
      const count = load<u32>(entry, DIGIT_COUNTS);
      store<u32>(entry, group, DIGIT_COUNTS);
      store<u32>(usedEnd, entry);
      group += count << 2;
    }
  }
  return usedEnd;
}

function placeByDigit(offset: u32, digit: u32): void {
  const place = load<u32>(digit << 2, DIGIT_COUNTS);
  store<u32>(digit << 2, place + 4, DIGIT_COUNTS);
  store<u32>(place, offset);
}

/** Pushes the group of each digit, and clears the counts. Returns the new top. */
function closeDigits(top: usize, group: usize, usedEnd: usize, state: u64): usize {
  for (let at = DIGITS_USED; at < usedEnd; at += 4) {
    const end = <usize>load<u32>(load<u32>(at), DIGIT_COUNTS);
    store<u32>(load<u32>(at), 0, DIGIT_COUNTS);
    top = inline.always(push(top, group, (<u32>(end - group)) >> 2, state));
    group = end;
  }
  return top;
}

/** Copies each offset and its digit to `scratch`. Returns the bits in which keys differ. */
export function readDigits(group: usize, size: u32, origin: i64, shift: u64, scratch: usize): u64 {
  const text = packed;
  const bits = <u64>symbolBits;
  const firstKey = keyBelow(text, origin - load<u32>(group) * bits);
  let differing: u64 = 0;
  for (let at = group, end = group + (size << 2); at < end; at += 4, scratch += ENTRY_BYTES) {
    const offset = load<u32>(at);
    const key = inline.always(keyBelow(text, origin - offset * bits));
    differing |= key ^ firstKey;
    store<u32>(scratch, offset);
    store<u16>(scratch, <u16>(key >> shift), 4);
  }
  return differing;
}
