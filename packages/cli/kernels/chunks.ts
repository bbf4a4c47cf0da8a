// Three passes over the bytes of a file that are too slow in JavaScript. src/reading/kernel.ts lays the memory out.

const LF: i8 = 0x0a;

/** Each lane gains up to 4 in a step of 64 bytes, and holds 255. */
const BYTES_PER_SUM = 63 * 64;

/** -1 in the lanes that hold a line feed. */
function lineFeedsAt(address: i32, lineFeed: v128): v128 {
  return i8x16.eq(v128.load(address), lineFeed);
}

/** The number of line feeds between two addresses. */
export function countLineFeeds(start: i32, end: i32): i32 {
  const lineFeed = i8x16.splat(LF);
  let count = 0;
  while (start + 64 <= end) {
    let lanes = i8x16.splat(0);
    for (const stop = min(end, start + BYTES_PER_SUM); start + 64 <= stop; start += 64) {
      const low = i8x16.add(lineFeedsAt(start, lineFeed), lineFeedsAt(start + 16, lineFeed));
      const high = i8x16.add(lineFeedsAt(start + 32, lineFeed), lineFeedsAt(start + 48, lineFeed));
      lanes = i8x16.sub(lanes, i8x16.add(low, high));
    }
    const sums = i32x4.extadd_pairwise_i16x8_u(i16x8.extadd_pairwise_i8x16_u(lanes));
    count += i32x4.extract_lane(sums, 0) + i32x4.extract_lane(sums, 1);
    count += i32x4.extract_lane(sums, 2) + i32x4.extract_lane(sums, 3);
  }
  for (; start < end; start++) count += i32(load<i8>(start) === LF);
  return count;
}

/** Copies bytes and sets some bits in each. It may read and write up to 63 bytes more. */
export function copySettingBits(source: i32, target: i32, length: i32, bits: i32): void {
  const mask = i8x16.splat(i8(bits));
  for (const end = source + length; source < end; source += 64, target += 64) {
    v128.store(target, v128.or(v128.load(source), mask));
    v128.store(target, v128.or(v128.load(source, 16), mask), 16);
    v128.store(target, v128.or(v128.load(source, 32), mask), 32);
    v128.store(target, v128.or(v128.load(source, 48), mask), 48);
  }
}

/** Which of 16 bytes are at least as high as those of `floor`. */
function atLeastAt(address: i32, floor: v128): u64 {
  return u64(i8x16.bitmask(i8x16.ge_u(v128.load(address), floor)));
}

/** Writes the offsets of the bytes that are `least` or more to a list of 16-bit numbers, and returns how many. */
export function listAtLeast(start: i32, length: i32, least: i32, list: i32): i32 {
  const floor = i8x16.splat(i8(least));
  let count = 0;
  let offset = 0;
  for (; offset + 64 <= length; offset += 64) {
    const at = start + offset;
    const low = atLeastAt(at, floor) | (atLeastAt(at + 16, floor) << 16);
    const high = atLeastAt(at + 32, floor) | (atLeastAt(at + 48, floor) << 16);
    for (let bits = low | (high << 32); bits; bits &= bits - 1)
      store<u16>(list + 2 * count++, offset + i32(ctz(bits)));
  }
  for (; offset < length; offset++)
    if (i32(load<u8>(start + offset)) >= least) store<u16>(list + 2 * count++, offset);
  return count;
}
