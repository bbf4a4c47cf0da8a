// The text of the current level, as ranks of a few bits each. It is one long little-endian number whose most
// significant digit is the first symbol, so that a single load reads many symbols in an order fit to compare.

/** The bits that one unaligned load is sure to hold. */
export const KEY_BITS = 56;
const KEY_MASK: u64 = ((<u64>1) << KEY_BITS) - 1;

export let packed: usize = 0;
export let length: u32 = 0;
export let symbolBits: u32 = 0;

/** Inducing reads two symbols in one load. */
export function maxSymbolBits(): u32 {
  return KEY_BITS / 2;
}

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

/** While counting: the symbol after the current one, plus one if its suffix is of type S. */
let bound: u32 = 0;

/**
 * Counts the suffixes from `from` to `to` of a plain text, which has bytes or else words, by type and first
 * symbol. Parts must come last first.
 */
export function countSymbols(
  plain: usize,
  isWide: bool,
  sizesL: usize,
  sizesS: usize,
  from: u32,
  to: u32,
): void {
  let next: u32 = to === length ? 0 : bound;
  while (to > from) {
    to--;
    const symbol = isWide ? load<u32>(plain + (to << 2)) : <u32>load<u8>(plain + to);
    const isS = <u32>(symbol < next);
    inline.always(increment(sizesL + ((sizesS - sizesL) & -isS), symbol));
    next = symbol + isS;
  }
  bound = next;
}

/** Ranks the symbols that occur, and returns their number. Their counts move to the entries of their ranks. */
export function rankSymbols(sizesL: usize, sizesS: usize, alphabetSize: u32, ranks: usize): u32 {
  let rank: u32 = 0;
  for (let entry: u32 = 0; entry < alphabetSize << 2; entry += 4) {
    const sizeL = load<u32>(sizesL + entry);
    const sizeS = load<u32>(sizesS + entry);
    store<u32>(ranks + entry, rank);
    store<u32>(sizesL + (rank << 2), sizeL);
    store<u32>(sizesS + (rank << 2), sizeS);
    rank += <u32>(sizeL + sizeS > 0);
  }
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
