// The CRC-32 of zlib, gzip and PNG, eight bytes at a step (Kounavis and Berry's "slicing-by-8").
import { NODE_BUILD } from './node-build.js';

type Crc32 = (bytes: Uint8Array, previous: number) => number;

declare const process: { getBuiltinModule?(name: string): { crc32?: Crc32 } | undefined } | undefined;

/** Fewer bytes are summed here in less time than a call into the engine takes. */
const NATIVE_MIN_BYTES = 256;

/** The generator polynomial, with its lowest term in the highest bit. */
const POLYNOMIAL = 0xedb88320;

/** At `256 * k + byte`, the remainder of that byte followed by k zero bytes. Made on first use. */
let remainders: Int32Array | undefined;

function makeRemainders(): Int32Array {
  const table = new Int32Array(8 * 256);
  for (let byte = 0; byte < 256; byte++) {
    let remainder = byte;
    for (let bit = 0; bit < 8; bit++)
      remainder = remainder & 1 ? (remainder >>> 1) ^ POLYNOMIAL : remainder >>> 1;
    table[byte] = remainder;
  }
  for (let i = 256; i < table.length; i++) table[i] = (table[i - 256] >>> 8) ^ table[table[i - 256] & 0xff];
  return table;
}

function crc32ByTable(bytes: Uint8Array, previous: number): number {
  const table = (remainders ??= makeRemainders());
  const words = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let crc = ~previous;
  let i = 0;
  for (; i + 8 <= bytes.length; i += 8) {
    const low = crc ^ words.getInt32(i, true);
    const high = words.getInt32(i + 4, true);
    crc =
      table[0x700 + (low & 0xff)] ^
      table[0x600 + ((low >>> 8) & 0xff)] ^
      table[0x500 + ((low >>> 16) & 0xff)] ^
      table[0x400 + (low >>> 24)] ^
      table[0x300 + (high & 0xff)] ^
      table[0x200 + ((high >>> 8) & 0xff)] ^
      table[0x100 + ((high >>> 16) & 0xff)] ^
      table[high >>> 24];
  }
  for (; i < bytes.length; i++) crc = table[(crc ^ bytes[i]) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}

/** Node's own, where there is one: it is several times as fast, and needs no time to warm up. Found on first use. */
let fastest: Crc32 | undefined;

/** The CRC-32 of some bytes. `previous` is that of the bytes before them, if there are any. */
export function crc32(bytes: Uint8Array, previous = 0): number {
  if (!NODE_BUILD || bytes.length < NATIVE_MIN_BYTES || typeof process === 'undefined')
    return crc32ByTable(bytes, previous);
  fastest ??= process.getBuiltinModule?.('node:zlib')?.crc32 ?? crc32ByTable;
  return fastest(bytes, previous);
}
