// Two filters over a window of text bytes. Each marks the blocks of 32 bytes in which a piece of a match may
// start, and may mark more. src/scan/filter.ts fills the memory, and has the same addresses.

/** A byte per block, for each filter. */
const GRAM_MARKS: usize = 0;
const PIECE_MARKS: usize = 0x400;
/** By text byte, the rows of the piece that it matches. */
const MASKS: usize = 0x800;
/** Three vectors for each of the four groups of lanes. */
const STATE: usize = 0xc00;
const BLOOM: usize = 0x1000;
const BLOOM_SIZE: usize = 0x4000;
const TEXT: usize = 0x5000;
const PATTERN: usize = 0xd000;

/** A piece of 32 bytes with up to 31 errors ends within this many bytes of its start. */
const LOOKAHEAD: usize = 64;

/** The hash of the 8 to 16 bytes at an address, which two loads cover. */
function hashGram(at: usize, gram: usize): u64 {
  return load<u64>(at) * 0x9e3779b97f4a7c15 + load<u64>(at + gram - 8) * 0xc2b2ae3d27d4eb4f;
}

function firstSlot(hash: u64): usize {
  return (hash >> 50) as usize;
}

function secondSlot(hash: u64): usize {
  return ((hash >> 36) as usize) & (BLOOM_SIZE - 1);
}

/**
 * Looks for exact pieces. A piece holds `step` grams in a row, so it is enough to look every `step`th gram of
 * the text up in a Bloom filter of them. Returns the number of hits.
 */
export function markGrams(size: usize, pieces: usize, pieceLength: usize, gram: usize, step: usize): i32 {
  memory.fill(BLOOM, 0, BLOOM_SIZE);
  for (let piece: usize = 0; piece < pieces; piece++) {
    for (let i: usize = 0; i < step; i++) {
      const hash = inline.always(hashGram(PATTERN + piece * pieceLength + i, gram));
      store<u8>(firstSlot(hash), 1, BLOOM);
      store<u8>(secondSlot(hash), 1, BLOOM);
    }
  }
  let hits = 0;
  for (let at = TEXT; at < TEXT + size; at += step) {
    const hash = inline.always(hashGram(at, gram));
    if (load<u8>(firstSlot(hash), BLOOM) && load<u8>(secondSlot(hash), BLOOM)) {
      store<u8>((at - TEXT) >> 5, 1, GRAM_MARKS);
      hits++;
    }
  }
  return hits;
}

function maskAddress(at: usize): usize {
  return (load<u8>(at, TEXT) as usize) << 2;
}

/**
 * Looks for one piece with errors, by Myers' algorithm from right to left in 16 stripes of the window at once.
 * One step must wait for the one before, so four vectors take turns. The piece's first byte is bit 31.
 */
export function markPiece(size: usize, pieceLength: i32, errors: i32): void {
  // The bits below a short piece are rows that match anything.
  const spare = (0x7fffffff as u32) >> (pieceLength - 1);
  for (let at = MASKS; at < STATE; at += 4) store<u32>(at, load<u32>(at) | spare);
  for (let state = STATE; state < STATE + 192; state += 48) {
    v128.store(state, i32x4.splat(-1));
    v128.store(state, i32x4.splat(0), 16);
    v128.store(state, i32x4.splat(31 - errors), 32);
  }

  const stripe = (size + 15) >> 4;
  const one = i32x4.splat(1);
  for (let column = stripe + LOOKAHEAD; column-- > 0;) {
    for (let state = STATE, at = column; state < STATE + 192; state += 48, at += 4 * stripe) {
      let equal = v128.load32_zero(maskAddress(at), MASKS);
      equal = v128.load32_lane(maskAddress(at + stripe), equal, 1, MASKS);
      equal = v128.load32_lane(maskAddress(at + 2 * stripe), equal, 2, MASKS);
      equal = v128.load32_lane(maskAddress(at + 3 * stripe), equal, 3, MASKS);

      // As in src/myers.ts, but with `rightPlus` inverted, which saves two steps.
      const downPlus = v128.load(state);
      const downMinus = v128.load(state, 16);
      const sum = i32x4.add(v128.and(equal, downPlus), downPlus);
      const level = v128.or(v128.xor(sum, downPlus), v128.or(equal, downMinus));
      const notRightPlus = v128.andnot(v128.or(level, downPlus), downMinus);
      const rightMinus = v128.and(level, downPlus);
      const shifted = v128.or(i32x4.add(notRightPlus, notRightPlus), one);
      v128.store(state, v128.or(i32x4.add(rightMinus, rightMinus), v128.andnot(shifted, level)));
      v128.store(state, v128.andnot(level, shifted), 16);

      // The distance less errors + 1: its sign bit says that the piece starts here.
      const drop = i32x4.add(i32x4.shr_u(notRightPlus, 31), i32x4.shr_u(rightMinus, 31));
      const excess = i32x4.sub(i32x4.add(v128.load(state, 32), one), drop);
      v128.store(state, excess, 32);
      for (let lanes = i32x4.bitmask(excess); lanes; lanes &= lanes - 1)
        store<u8>((at + ctz(lanes) * stripe) >> 5, 1, PIECE_MARKS);
    }
  }
}
