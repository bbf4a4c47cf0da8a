// The text of the current level, as ranks of a few bits each. It is one long little-endian number whose most
// significant digit is the first symbol, so that a single load reads many symbols in an order fit to compare.

/** The bits that one unaligned load is sure to hold. */
export const KEY_BITS = 56;
const KEY_MASK: u64 = ((<u64>1) << KEY_BITS) - 1;

export let packed: usize = 0;
export let length: u32 = 0;
export let symbolBits: u32 = 0;

/** Chooses the text that the other passes work on. Eight bytes on both sides of it belong to it. */
export function selectText(address: usize, n: u32, bits: u32): void {
  packed = address;
  length = n;
  symbolBits = bits;
}

/** The bits of the text from bit `low` of the number up. */
export function bitsFrom(text: usize, low: u64): u64 {
  return load<u64>(text + <usize>(low >> 3)) >> (low & 7);
}

/** The `KEY_BITS` bits of the text just below bit `top` of the number. Zeros follow the text's end. */
export function keyBelow(text: usize, top: i64): u64 {
  return inline.always(bitsFrom(text - KEY_BITS / 8, max<i64>(top, 0))) & KEY_MASK;
}

export function symbolAt(offset: u32): u32 {
  const bits = <u32>inline.always(bitsFrom(packed, <u64>(length - 1 - offset) * symbolBits));
  return bits & ((1 << symbolBits) - 1);
}

/** Adds one to a table's entry, and returns what it was. */
export function increment(table: usize, index: u32): u32 {
  const value = load<u32>(table + (index << 2));
  store<u32>(table + (index << 2), value + 1);
  return value;
}

/** Adds the symbols from `from` to `to` of a plain text, which are bytes or else words, to their counts. */
export function countSymbols(plain: usize, isWide: bool, counts: usize, from: u32, to: u32): void {
  if (isWide) for (let i = from; i < to; i++) inline.always(increment(counts, load<u32>(plain + (i << 2))));
  else for (let i = from; i < to; i++) inline.always(increment(counts, load<u8>(plain + i)));
}

/**
 * Replaces each count by its symbol's rank among those that occur, and returns their number. `bucketStarts`
 * gets the first rank of each one's bucket, and then the text's length.
 */
export function rankSymbols(counts: usize, alphabetSize: u32, bucketStarts: usize): u32 {
  let rank: u32 = 0;
  let start: u32 = 0;
  for (let at = counts; at < counts + (alphabetSize << 2); at += 4) {
    const count = load<u32>(at);
    store<u32>(at, rank);
    store<u32>(bucketStarts + (rank << 2), start);
    rank += <u32>(count > 0);
    start += count;
  }
  store<u32>(bucketStarts + (rank << 2), start);
  return rank;
}

/** Packs the ranks of the plain text's symbols from `from` to `to`. Parts must come last first. */
export function pack(plain: usize, isWide: bool, ranks: usize, from: u32, to: u32): void {
  const text = packed;
  const bits = <u64>symbolBits;
  const perStore = KEY_BITS / symbolBits;
  let low = <u64>(length - to) * bits;
  if (to === length) store<u64>(text - 8, 0);
  let pending = (<u64>load<u8>(text + <usize>(low >> 3))) & (((<u64>1) << (low & 7)) - 1);
  while (to > from) {
    const count = min(perStore, to - from);
    let key: u64 = 0;
    if (isWide)
      for (let i = to - count; i < to; i++)
        key = (key << bits) | load<u32>(ranks + (load<u32>(plain + (i << 2)) << 2));
    else
      for (let i = to - count; i < to; i++)
        key = (key << bits) | load<u32>(ranks + ((<u32>load<u8>(plain + i)) << 2));
    pending |= key << (low & 7);
    store<u64>(text + <usize>(low >> 3), pending);
    pending >>= ((low & 7) + count * bits) & ~7;
    low += count * bits;
    to -= count;
  }
  store<u8>(text + <usize>(low >> 3), <u8>pending);
}
