// Two filters over a window of text bytes. Each marks the blocks of 32 bytes that betray a match, and may mark
// more. src/scan/filter.ts fills the memory, at the addresses that are exported here.
// asc: --initialMemory 13
import { MAX_BLOCKS, TEXT, WINDOW_END } from './lib/window';

export { MAX_UNITS, narrow, PAIRS, TEXT } from './lib/window';

/** The filters see this much of the pattern. */
export const MAX_PREFIX: usize = 0x1000;
const MAX_WORDS: usize = MAX_PREFIX >> 5;
/** 2^17 bits. */
const BLOOM_SIZE: usize = 0x4000;

/** A byte per block: 1 if it is marked. */
export const MARKS: usize = WINDOW_END;
/** The low bytes of the pattern's pieces, side by side. */
export const PIECES: usize = MARKS + MAX_BLOCKS;
const BLOOM: usize = PIECES + MAX_PREFIX;
/** For each word of the prefix, 256 masks: the rows that a text byte matches. */
export const MASKS: usize = BLOOM + BLOOM_SIZE;
/** For each of four groups of four stripes, four vectors per word and then one for the distance. Swaps need the
 * third and fourth: the column before's `level` and `equal`. */
const STATE: usize = MASKS + MAX_WORDS * 0x400;
const END: usize = STATE + 4 * (MAX_WORDS * 64 + 16);

if (END > 13 << 16) ERROR('The memory map does not fit the initial memory');

/** Hashes so many bytes at an address; of over 16, the first and last 8. The top 34 bits are two Bloom bits. */
function hashEnds(at: usize, length: usize): u64 {
  // Of fewer than 8 bytes, the loads read past the end. Shifting the factors drops that excess from the products.
  const excess = max<usize>(length, 8) - length;
  const first = load<u64>(at) * ((0x9e3779b97f4a7c15 as u64) << (8 * excess));
  return first + load<u64>(at + (length + excess - 8)) * ((0xc2b2ae3d27d4eb4f as u64) << (8 * excess));
}

function setBit(bit: u32): void {
  const word = (bit >> 3) & 0x3ffc;
  store<u32>(word, load<u32>(word, BLOOM) | (1 << bit), BLOOM);
}

function hasBit(bit: u32): bool {
  return ((load<u32>((bit >> 3) & 0x3ffc, BLOOM) >> bit) & 1) !== 0;
}

function remember(at: usize, length: usize): void {
  const hash = hashEnds(at, length);
  setBit((hash >> 47) as u32);
  setBit((hash >> 30) as u32);
}

function isRemembered(at: usize, length: usize): bool {
  const hash = inline.always(hashEnds(at, length));
  return inline.always(hasBit((hash >> 47) as u32)) && inline.always(hasBit((hash >> 30) as u32));
}

/**
 * Marks where a piece of the pattern may occur unchanged, or returns false after `maxHits` hits or too many near
 * misses. A piece holds `step` grams in a row, so it is enough to look every `step`th gram of the text up in a Bloom
 * filter of them. A rare piece may hold a common gram, so the pieces around a known gram are looked up too.
 */
export function markGrams(size: usize, pieces: usize, pieceLength: usize, gram: usize, maxHits: i32): bool {
  const step = pieceLength - gram + 1;
  memory.fill(BLOOM, 0, BLOOM_SIZE);
  for (let piece = PIECES; piece < PIECES + pieces * pieceLength; piece += pieceLength) {
    remember(piece, pieceLength);
    for (let i: usize = 0; i < step; i++) remember(piece + i, gram);
  }
  // One look-up of a piece for every 8 bytes takes less time than `markPrefix`, which runs if this gives up.
  let lookUpsLeft = (size >> 3) as i32;
  for (let at = TEXT; at < TEXT + size; at += step) {
    if (!inline.always(isRemembered(at, gram))) continue;
    if ((lookUpsLeft -= step as i32) < 0) return false;
    for (let start = at; start > at - step; start--) {
      if (!inline.always(isRemembered(start, pieceLength))) continue;
      store<u8>((at - TEXT) >> 5, 1, MARKS);
      if (--maxHits < 0) return false;
      break;
    }
  }
  return true;
}

/**
 * Marks where a prefix of the pattern starts with up to `errors` errors, by Myers' algorithm from right to left
 * in 16 stripes of the window at once. A step must wait for the one before, so four vectors take turns.
 * The prefix's first byte is the top bit of the last word.
 */
export function markPrefix(size: usize, length: i32, errors: i32, swaps: bool): void {
  const words = (length + 31) >> 5;
  // The bits below the prefix are rows that match anything.
  const spare = (0x7fffffff as u32) >> (length - 1);
  for (let at = MASKS; at < MASKS + 0x400; at += 4) store<u32>(at, load<u32>(at) | spare);
  let stateEnd = STATE;
  for (let group = 0; group < 4; group++, stateEnd += 16) {
    for (let word = 0; word < words; word++, stateEnd += 64) {
      v128.store(stateEnd, i32x4.splat(0));
      v128.store(stateEnd, i32x4.splat(0), 16);
      v128.store(stateEnd, i32x4.splat(-1), 32);
      v128.store(stateEnd, i32x4.splat(0), 48);
    }
    v128.store(stateEnd, i32x4.splat(32 * words - errors - 1));
  }

  // The copies for one word, the usual case, have no carries.
  if (words > 1) inline.always(sweep(size, words, true, errors, swaps, stateEnd));
  else if (swaps) inline.always(sweep(size, 1, false, errors, true, stateEnd));
  else inline.always(sweep(size, 1, false, errors, false, stateEnd));
}

/** Moves each bit to the next row, with the carry from the word before. */
function shifted(rows: v128, carry: v128, carries: bool): v128 {
  return carries ? v128.or(i32x4.add(rows, rows), carry) : i32x4.add(rows, rows);
}

function sweep(size: usize, words: i32, carries: bool, errors: i32, swaps: bool, stateEnd: usize): void {
  const stripe = (size + 15) >> 4;
  // Each stripe takes a run-up as long as a match can be.
  for (let column = stripe + 32 * words + errors; column-- > 0;) {
    for (let state = STATE, at = column; state < stateEnd; state += 16, at += 4 * stripe) {
      const first = (load<u8>(at, TEXT) as usize) << 2;
      const second = (load<u8>(at + stripe, TEXT) as usize) << 2;
      const third = (load<u8>(at + 2 * stripe, TEXT) as usize) << 2;
      const fourth = (load<u8>(at + 3 * stripe, TEXT) as usize) << 2;
      let carryPlus = i32x4.splat(0);
      let carryMinus = i32x4.splat(0);
      let carryBegun = i32x4.splat(0);
      let masks: usize = 0;
      do {
        let equal = v128.load32_zero(masks + first, MASKS);
        equal = v128.load32_lane(masks + second, equal, 1, MASKS);
        equal = v128.load32_lane(masks + third, equal, 2, MASKS);
        equal = v128.load32_lane(masks + fourth, equal, 3, MASKS);

        // As in src/myers.ts, but with `downPlus` inverted: vectors have an and-not, and no quick not.
        const notDownPlus = v128.load(state);
        const downMinus = v128.load(state, 16);
        const seed = carries ? v128.or(equal, carryMinus) : equal;
        const notSum = i32x4.sub(notDownPlus, v128.andnot(seed, notDownPlus));
        let level = v128.or(v128.xor(notSum, notDownPlus), v128.or(seed, downMinus));
        if (swaps) {
          const begun = v128.andnot(equal, v128.load(state, 32));
          level = v128.or(
            level,
            v128.and(inline.always(shifted(begun, carryBegun, carries)), v128.load(state, 48)),
          );
          carryBegun = i32x4.shr_u(begun, 31);
          v128.store(state, level, 32);
          v128.store(state, equal, 48);
        }
        const rightPlus = v128.or(downMinus, v128.andnot(notDownPlus, level));
        const rightMinus = v128.andnot(level, notDownPlus);
        const shiftedPlus = inline.always(shifted(rightPlus, carryPlus, carries));
        v128.store(
          state,
          v128.andnot(v128.or(level, shiftedPlus), inline.always(shifted(rightMinus, carryMinus, carries))),
        );
        v128.store(state, v128.and(level, shiftedPlus), 16);
        carryPlus = i32x4.shr_u(rightPlus, 31);
        carryMinus = i32x4.shr_u(rightMinus, 31);
        state += 64;
        masks += 0x400;
      } while (carries && masks < ((words << 10) as usize));

      // The distance less errors + 1, so that the sign bit tells of a match.
      const excess = i32x4.sub(i32x4.add(v128.load(state), carryPlus), carryMinus);
      v128.store(state, excess);
      for (let lanes = i32x4.bitmask(excess); lanes; lanes &= lanes - 1)
        store<u8>((at + ctz(lanes) * stripe) >> 5, 1, MARKS);
    }
  }
}
