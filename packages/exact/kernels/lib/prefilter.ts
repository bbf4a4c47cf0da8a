// Finds the offsets in a window where a pattern may start, in two stages. The first is one of three quick tests, and
// marks in `LENGTHS` the starts that pass. The second looks the prefixes at those starts up in a Bloom filter.
import { LENGTHS, NIBBLES, OFFSETS, PLACES, PREFIXES, SPARE, TEXT, TRIPLES, WINDOW } from './keyword-memory';

/** The same vector, by way of memory: V8 builds a constant anew in each round of a loop, but holds what it has loaded. */
function held(lanes: v128): v128 {
  v128.store(SPARE, lanes);
  return v128.load(SPARE);
}

/** For each of 16 bytes, the groups of patterns that may have it at the place that the table is for. */
function groupsOf(bytes: v128, lowHalf: v128, table: v128): v128 {
  return i8x16.swizzle(table, v128.and(bytes, lowHalf));
}

/**
 * The first stage for few patterns: tests 16 starts at once on the low halves of their first six bytes, with a
 * shuffle for each, after Hyperscan's Teddy. A start that passes may have any of the `lengths`.
 */
export function markByNibbles(limit: i32, lengths: i32): void {
  const table0 = v128.load(0, NIBBLES);
  const table1 = v128.load(16, NIBBLES);
  const table2 = v128.load(32, NIBBLES);
  const table3 = v128.load(48, NIBBLES);
  const table4 = v128.load(64, NIBBLES);
  const table5 = v128.load(80, NIBBLES);
  const lowHalf = held(i8x16.splat(15));
  const all = held(i8x16.splat(i8(lengths)));
  for (let start = 0; start < limit; start += 16) {
    let groups = groupsOf(v128.load(start, TEXT), lowHalf, table0);
    groups = v128.and(groups, groupsOf(v128.load(start, TEXT + 1), lowHalf, table1));
    groups = v128.and(groups, groupsOf(v128.load(start, TEXT + 2), lowHalf, table2));
    groups = v128.and(groups, groupsOf(v128.load(start, TEXT + 3), lowHalf, table3));
    groups = v128.and(groups, groupsOf(v128.load(start, TEXT + 4), lowHalf, table4));
    groups = v128.and(groups, groupsOf(v128.load(start, TEXT + 5), lowHalf, table5));
    v128.store(start, v128.andnot(all, i8x16.eq(groups, i8x16.splat(0))), LENGTHS);
  }
}

/** Writes the places in `TRIPLES` of every second triple from the offset `first` on, to `PLACES` from `target` on. */
function placeTriples(first: i32, limit: i32, target: i32): void {
  const fiveBitsEach = held(i16x8.splat(0x1f1f));
  const threeBits = held(i16x8.splat(7));
  for (let offset = first, end = first + limit + 8; offset < end; offset += 16, target += 16) {
    const firstTwo = v128.and(v128.load(offset, TEXT), fiveBitsEach);
    const third = v128.and(v128.load(offset, TEXT + 2), threeBits);
    v128.store(target, i16x8.shl(v128.or(firstTwo, i16x8.shl(third, 5)), 3), PLACES);
  }
}

/** What the triple at a place rules out: byte j has the lengths that cannot start 7 - j bytes before it. */
function ruledOut(place: i32): v128 {
  return v128.load64_zero(place, TRIPLES);
}

/** Moves each byte up one lane. With consecutive indices, V8 makes this one instruction. */
function upOne(lanes: v128): v128 {
  return i8x16.shuffle(i8x16.splat(0), lanes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
}

function upTwo(lanes: v128): v128 {
  return i8x16.shuffle(i8x16.splat(0), lanes, 14, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29);
}

/** What four triples, two bytes apart, rule out together. Lane j speaks of the start 7 - j bytes before the first. */
function ruledOutByFour(at: i32): v128 {
  let lanes = inline.always(ruledOut(load<u16>(at, PLACES + 6)));
  lanes = v128.or(inline.always(upTwo(lanes)), inline.always(ruledOut(load<u16>(at, PLACES + 4))));
  lanes = v128.or(inline.always(upTwo(lanes)), inline.always(ruledOut(load<u16>(at, PLACES + 2))));
  return v128.or(inline.always(upTwo(lanes)), inline.always(ruledOut(load<u16>(at, PLACES))));
}

/** Where in `PLACES` those of the odd offsets begin. */
const ODD = WINDOW + 128;

/**
 * The first stage for many patterns: shift-or over triples of bytes, eight starts per round, after Hyperscan's FDR
 * (Wang et al., 2019). With a `stride` of 2 it reads every second triple, which is quicker and lets more through.
 */
export function markByTriples(limit: i32, lengths: i32, stride: i32): void {
  placeTriples(0, limit, 0);
  if (stride === 1) placeTriples(1, limit, ODD);
  const all = held(i8x16.splat(i8(lengths)));
  let carried = i8x16.splat(0);
  for (let offset = 0, end = limit + 7; offset < end; offset += 8) {
    let lanes = inline.always(ruledOutByFour(offset));
    if (stride === 1)
      lanes = v128.or(lanes, inline.always(upOne(inline.always(ruledOutByFour(offset + ODD)))));
    // The low eight starts have now met all their triples. The high ones meet the rest next round.
    v128.store64_lane(offset, v128.andnot(all, v128.or(lanes, carried)), 0, LENGTHS - 7);
    carried = i64x2.shuffle(lanes, lanes, 1, 1);
  }
}

/** Which of 16 starts are marked. */
function markedAt(start: i32): u64 {
  return u64(i8x16.bitmask(i8x16.eq(v128.load(start, LENGTHS), i8x16.splat(0))) ^ 0xffff);
}

/** Writes the marked starts below `limit`, and returns how many there are. */
export function listMarked(limit: i32): i32 {
  memory.fill(LENGTHS + limit, 0, 64);
  let count = 0;
  for (let block = 0; block < limit; block += 64) {
    const low = v128.or(v128.load(block, LENGTHS), v128.load(block, LENGTHS + 16));
    const high = v128.or(v128.load(block, LENGTHS + 32), v128.load(block, LENGTHS + 48));
    if (!v128.any_true(v128.or(low, high))) continue;
    let marked =
      markedAt(block) |
      (markedAt(block + 16) << 16) |
      (markedAt(block + 32) << 32) |
      (markedAt(block + 48) << 48);
    for (; marked; marked &= marked - 1) store<u16>(count++ << 1, block + i32(ctz(marked)), OFFSETS);
  }
  return count;
}

/**
 * The second stage: keeps those of the listed starts at which the Bloom filter has a prefix of one of the marked
 * lengths, and returns how many there are.
 *
 * @param byteBits - The bits of a byte that are compared.
 * @param shift - Takes a hash to a place in the filter.
 */
export function keepPrefixes(listed: i32, byteBits: i32, shift: i32): i32 {
  const compared = u64(byteBits) * 0x0101_0101_0101_0101;
  let count = 0;
  for (let i = 0; i < listed; i++) {
    const start = i32(load<u16>(i << 1, OFFSETS));
    const bytes = load<u64>(start, TEXT) & compared;
    let found = 0;
    let lengths = i32(load<u8>(start, LENGTHS));
    do {
      const last = ctz(lengths);
      const prefix = bytes & (u64.MAX_VALUE >> (56 - 8 * last));
      // src/keywords/prefilter.ts has the same hash.
      const place = (i32(prefix) * 0x2c1b3c6d + (i32(prefix >> 32) + last) * 0x61c88647) >>> shift;
      found |= load<i32>((place >>> 5) << 2, PREFIXES) >>> place;
    } while ((lengths &= lengths - 1));
    store<u16>(count << 1, start, OFFSETS);
    count += found & 1;
  }
  return count;
}
