// Walks an automaton over a window, in several lanes at once.
import { CACHE, CODES, OFFSETS, SYMBOL_TABLE, SYMBOLS, TEXT } from './keyword-memory';

/** Enough independent walks that the processor always has loads to overlap. */
const LANES = 16;

/** The automaton's own step. A code is twice a state, plus 1 if that has an output. */
declare function resolve(code: i32, symbol: i32): i32;

/** Turns the window's units, of `width` bytes each, into symbols. */
export function spell(length: i32, width: i32): void {
  const unitBits = (1 << (8 * width)) - 1;
  for (let i = 0; i < length; i++)
    store<i32>(i << 2, load<i32>((load<i32>(i * width, TEXT) & unitBits) << 2, SYMBOL_TABLE), SYMBOLS);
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

/** Which of four codes have an output. */
function outputsOf(codes: v128): i32 {
  return i32x4.bitmask(i32x4.shl(codes, 31));
}

/** Writes the numbers of symbols read at which there is an output, and returns how many there are. */
function listOutputs(length: i32): i32 {
  memory.fill(CODES + 4 + (length << 2), 0, 4 * 64);
  let count = 0;
  for (let block = 0; block < length; block += 64) {
    let outputs: u64 = 0;
    for (let i = 0; i < 64; i += 16) {
      const at = (block + i) << 2;
      const low = outputsOf(v128.load(at, CODES + 4)) | (outputsOf(v128.load(at, CODES + 20)) << 4);
      const high = outputsOf(v128.load(at, CODES + 36)) | (outputsOf(v128.load(at, CODES + 52)) << 4);
      outputs |= u64(low | (high << 8)) << i;
    }
    for (; outputs; outputs &= outputs - 1) store<u16>(count++ << 1, block + 1 + i32(ctz(outputs)), OFFSETS);
  }
  return count;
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

  return listOutputs(length);
}
