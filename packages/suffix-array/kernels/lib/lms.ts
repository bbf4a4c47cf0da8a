// Finds the LMS suffixes, as src/constructions/sais.ts defines them. A set of offsets has a bit for each, in
// `n / 64 + 1` words of 64 bits.
import { increment, length, symbolAt } from './packed-text';

export function setBytes(n: u32): u32 {
  return ((n >> 6) + 1) << 3;
}

/** The most that any pass touches beyond an array: `markLms` reads 64 words, and the one after them. */
export function overread(): u32 {
  return 4 * (64 + 1);
}

/** Marks the LMS offsets of a plain text, 64 at a time. */
export function markLms(plain: usize, isWide: bool, lms: usize): void {
  const last = length - 1;
  let laterTypes: u64 = 0;
  store<u64>(lms + setBytes(length) - 8, 0);
  for (let word = <i32>(last >> 6); word >= 0; word--) {
    let less: u64 = 0;
    let equal: u64 = 0;
    for (let i = 0; i < 64; i += isWide ? 4 : 16) {
      const at = plain + ((64 * word + i) << (isWide ? 2 : 0));
      const here = v128.load(at);
      const next = v128.load(at + (isWide ? 4 : 1));
      less |=
        (<u64>(isWide ? i32x4.bitmask(i32x4.lt_s(here, next)) : i8x16.bitmask(i8x16.lt_u(here, next)))) << i;
      equal |=
        (<u64>(isWide ? i32x4.bitmask(i32x4.eq(here, next)) : i8x16.bitmask(i8x16.eq(here, next)))) << i;
    }
    const isLastWord = word === <i32>(last >> 6);
    if (isLastWord) {
      less &= ((<u64>1) << last) - 1;
      equal &= ((<u64>1) << last) - 1;
    }

    // Type S spreads leftwards through runs of equal symbols, twice as far in each round.
    let types = less | (equal & (laterTypes << 63));
    for (let reach: u64 = 1; reach < 64; reach <<= 1) {
      types |= equal & (types >> reach);
      equal &= equal >> reach;
    }
    if (!isLastWord) store<u64>(lms + (word << 3), laterTypes & ~((laterTypes << 1) | (types >> 63)), 8);
    laterTypes = types;
  }
  store<u64>(lms, laterTypes & ~((laterTypes << 1) | 1));
}

/** Lists the offsets of a set for a text of `n` units, ascending, and returns their number. */
export function listOffsets(set: usize, n: u32, list: usize): u32 {
  let at = list;
  for (let word: u32 = 0, end = setBytes(n); word < end; word += 8) {
    for (let bits = load<u64>(set + word); bits !== 0; bits &= bits - 1, at += 4)
      store<u32>(at, (word << 3) + <u32>ctz(bits));
  }
  return (<u32>(at - list)) >> 2;
}

/** Adds the first symbols of the listed suffixes from `from` to `to` to their counts. */
export function countFirstSymbols(list: usize, counts: usize, from: u32, to: u32): void {
  for (let i = from; i < to; i++)
    inline.always(increment(counts, inline.always(symbolAt(load<u32>(list + (i << 2))))));
}
