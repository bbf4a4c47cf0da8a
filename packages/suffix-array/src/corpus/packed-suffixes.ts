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

/** The entry that begins at a bit of some bytes, of which it reads five. */
export function unpackSuffix(bytes: Uint8Array, bit: number, bits: number): number {
  const at = Math.floor(bit / 8);
  const shift = bit - 8 * at;
  const upper = bytes[at + 1] | (bytes[at + 2] << 8) | (bytes[at + 3] << 16) | (bytes[at + 4] << 24);
  return ((bytes[at] >>> shift) | (upper << (8 - shift))) & (-1 >>> (32 - bits));
}
