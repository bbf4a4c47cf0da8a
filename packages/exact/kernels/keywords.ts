// The two ways in which AhoCorasick reads a window of text fast. src/keywords/kernel.ts has the same layout.
// asc: --initialMemory 21

// The prefilter's table is at address 0.
const TEXT = 0x10000;
const BYTE_SYMBOLS = 0x17000;
const OFFSETS = 0x18000;
const SYMBOLS = 0x20000;
const CODES = 0x30800;
const CACHE = 0x50000;

/** Enough independent walks that the processor always has loads to overlap. */
const LANES = 16;

/** The automaton's own step. A code is twice a state, plus 1 if that has an output. */
declare function resolve(code: i32, symbol: i32): i32;

/** What the three bytes at an offset rule out: byte j has the buckets that cannot start 7 - j bytes earlier. */
function ruledOut(offset: i32): v128 {
  const bytes = load<i32>(offset, TEXT);
  return v128.load64_zero(((bytes & 0x1f1f) | ((bytes >>> 11) & 0xe0)) << 3);
}

/** Moves each byte up one lane. With consecutive indices, V8 makes this one instruction. */
function shifted(lanes: v128): v128 {
  return i8x16.shuffle(i8x16.splat(0), lanes, 15, 16, 17, 18, 19, 20, 21, 22, 23, 24, 25, 26, 27, 28, 29, 30);
}

/**
 * Writes the offsets below `limit` where a pattern may start, and returns how many there are. This is shift-or over
 * triples of bytes, eight starts per round, after Hyperscan's FDR matcher (Wang et al., 2019).
 */
export function filter(limit: i32): i32 {
  let count = 0;
  // Lane j speaks of the start `offset + j - 7`. The seven starts before the text are ruled out.
  let carried: u64 = 0xff_ffff_ffff_ffff;
  for (let offset = 0; offset - 7 < limit; offset += 8) {
    let lanes = inline.always(ruledOut(offset + 7));
    lanes = v128.or(inline.always(shifted(lanes)), inline.always(ruledOut(offset + 6)));
    lanes = v128.or(inline.always(shifted(lanes)), inline.always(ruledOut(offset + 5)));
    lanes = v128.or(inline.always(shifted(lanes)), inline.always(ruledOut(offset + 4)));
    lanes = v128.or(inline.always(shifted(lanes)), inline.always(ruledOut(offset + 3)));
    lanes = v128.or(inline.always(shifted(lanes)), inline.always(ruledOut(offset + 2)));
    lanes = v128.or(inline.always(shifted(lanes)), inline.always(ruledOut(offset + 1)));
    lanes = v128.or(inline.always(shifted(lanes)), inline.always(ruledOut(offset)));

    // The low eight starts have now met all their triples. The high ones meet the rest next round.
    let passed = ~(carried | i64x2.extract_lane(lanes, 0));
    carried = i64x2.extract_lane(lanes, 1);
    while (passed) {
      const bit = ctz(passed) & 56;
      const start = offset + (i32(bit) >> 3) - 7;
      store<u16>(count << 1, start, OFFSETS);
      count += i32(start < limit);
      passed &= ~(u64(0xff) << bit);
    }
  }
  return count;
}

/** Turns the bytes of the window into symbols. */
export function spell(length: i32): void {
  for (let i = 0; i < length; i++)
    store<i32>(i << 2, load<i32>(i32(load<u8>(i, TEXT)) << 2, BYTE_SYMBOLS), SYMBOLS);
}

/**
 * The cache has 2^17 slots of a tag and a result. A slot and a code determine the symbol, so the tag need only name
 * the code. Here and below, `at` is four times an offset.
 */
function slotOf(code: i32, at: i32): i32 {
  return (((code * 0x61c88647) >>> 15) ^ load<i32>(at, SYMBOLS)) << 3;
}

/** The code after a symbol, from the code before it. */
function follow(at: i32): i32 {
  const code = load<i32>(at, CODES);
  const slot = inline.always(slotOf(code, at));
  if (load<i32>(slot, CACHE) !== code) {
    store<i32>(slot, resolve(code, load<i32>(at, SYMBOLS)), CACHE + 4);
    store<i32>(slot, code, CACHE);
  }
  return load<i32>(slot, CACHE + 4);
}

/**
 * Given the code before the first symbol, writes the code after each. Then writes the numbers of symbols read at which
 * there is an output, and returns how many there are.
 */
export function walk(length: i32): i32 {
  // Each step waits for the one before it, so the window is cut into lanes that take turns. All but the first
  // guess that they start at the root. An uneven stride keeps them from competing for the same cache lines.
  const end = length << 2;
  const stride = (length / LANES + 17) << 2;
  for (let start = stride; start < end; start += stride) store<i32>(start, 0, CODES);
  for (let round = 0; round < stride; round += 4) {
    for (let at = round; at < end; at += stride) {
      // Cached steps have a loop of their own, in which no call forces values out of the registers.
      do {
        const code = load<i32>(at, CODES);
        const slot = inline.always(slotOf(code, at));
        if (load<i32>(slot, CACHE) !== code) break;
        store<i32>(at, load<i32>(slot, CACHE + 4), CODES + 4);
        at += stride;
      } while (at < end);
      if (at < end) store<i32>(at, follow(at), CODES + 4);
    }
  }

  // The true walk carries on into each lane until it meets the guess, which in prose is within a word.
  for (let start = stride; start < end; start += stride) {
    for (let at = start; at < end; at += 4) {
      const code = follow(at);
      if (code === load<i32>(at, CODES + 4)) break;
      store<i32>(at, code, CODES + 4);
    }
  }

  let count = 0;
  for (let i = 1; i <= length; i++) {
    store<u16>(count << 1, i, OFFSETS);
    count += load<i32>(i << 2, CODES) & 1;
  }
  return count;
}
