// A suffix array with just as many bits per entry as its largest needs, lowest bit first.

/** Writes the entries to the start of `target`, which must be zeroed and have four bytes to spare. */
export function packSuffixes(suffixes: Uint32Array, bits: number, target: Uint8Array): void {
  const view = new DataView(target.buffer, target.byteOffset, target.length);
  let at = 0;
  let word = 0;
  let filled = 0;
  for (let rank = 0; rank < suffixes.length; rank++) {
    word |= suffixes[rank] << filled;
    filled += bits;
    if (filled < 32) continue;
    view.setInt32(at, word, true);
    at += 4;
    filled -= 32;
    word = suffixes[rank] >>> (bits - filled);
  }
  view.setInt32(at, word, true);
}

/** The `count` entries that begin at a bit of the first of some bytes, which must have four to spare. */
export function unpackSuffixes(
  bytes: Uint8Array,
  firstBit: number,
  bits: number,
  count: number,
): Uint32Array {
  const suffixes = new Uint32Array(count);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const mask = -1 >>> (32 - bits);
  for (let i = 0, at = 0, shift = firstBit; i < count; i++) {
    suffixes[i] = ((bytes[at] >>> shift) | (view.getInt32(at + 1, true) << (8 - shift))) & mask;
    at += (shift + bits) >>> 3;
    shift = (shift + bits) & 7;
  }
  return suffixes;
}
