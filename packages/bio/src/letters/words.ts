// Loops over letters that take four at a time, as one 32-bit word of a DataView. Each read passes through a dozen
// such loops between its file and its SAM record, and a turn costs the same for a word as for a byte.
//
// In ASCII, bits 2 and 1 tell the four bases apart: A has 00, C has 01, T has 10 and G has 11.
import { COMPLEMENT } from './bases.js';

/** Times this, a byte stands in all four places of a word. */
const EACH = 0x01010101;
const HIGH_BITS = 0x80808080 | 0;

/** A view of the same memory. */
export const wordsOf = (bytes: Uint8Array): DataView =>
  new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Whether all four bytes are A, C, G or T: it rebuilds each from its bits 2 and 1, and compares. */
function isPlain(word: number): boolean {
  const isT = (word >>> 2) & ~(word >>> 1) & EACH;
  return word === ((0x41414141 + (word & 0x06060606) + Math.imul(isT, 0x0f)) | 0);
}

/** Complements four plain bases. A and T differ by 0x15, and C and G by 0x04. */
function complement(word: number): number {
  return word ^ 0x15151515 ^ Math.imul((word >>> 1) & EACH, 0x11);
}

/** Four plain bases as a number below 256, which orders them as the alphabet does. */
export function quartetAt(words: DataView, offset: number): number {
  const word = words.getInt32(offset, true);
  // The product gathers the two bits of each byte in the highest byte.
  return Math.imul(((word >>> 1) ^ (word >>> 2)) & 0x03030303, 0x40100401) >>> 24;
}

/** The offset of the first byte from `start` on that a table gives 0 for, or `end`. It must allow A, C, G and T. */
export function skipLetters(words: DataView, start: number, end: number, allowed: Uint8Array): number {
  for (let i = start; ; i++) {
    while (i + 4 <= end && isPlain(words.getInt32(i, true))) i += 4;
    if (i === end || allowed[words.getUint8(i)] === 0) return i;
  }
}

/** The offset of the first byte from `start` on that is a space, no printable ASCII, or `unwanted`; or else `end`. */
export function skipPrintable(words: DataView, start: number, end: number, unwanted = 0): number {
  const four = Math.imul(unwanted, EACH);
  let i = start;
  for (; i + 4 <= end; i += 4) {
    const word = words.getInt32(i, true);
    if ((((word - 0x21212121) | (word + EACH) | word | ((word ^ four) - EACH)) & HIGH_BITS) !== 0) break;
  }
  for (; i < end; i++) {
    const byte = words.getUint8(i);
    if (byte <= 0x20 || byte >= 0x7f || byte === unwanted) break;
  }
  return i;
}

/** Translates letters in place, by a table that keeps A, C, G and T. It stops with false where that gives 0. */
export function translate(words: DataView, start: number, end: number, table: Uint8Array): boolean {
  for (let i = start; ; i++) {
    while (i + 4 <= end && isPlain(words.getInt32(i, true))) i += 4;
    if (i === end) return true;
    const letter = table[words.getUint8(i)];
    if (letter === 0) return false;
    words.setUint8(i, letter);
  }
}

/** Reverses bytes in place. */
export function reverse(words: DataView, start: number, end: number): void {
  for (; end - start >= 8; start += 4, end -= 4) {
    const first = words.getInt32(start, true);
    words.setInt32(start, words.getInt32(end - 4, true), false);
    words.setInt32(end - 4, first, false);
  }
  for (end--; start < end; start++, end--) {
    const first = words.getUint8(start);
    words.setUint8(start, words.getUint8(end));
    words.setUint8(end, first);
  }
}

/** Turns folded letters into those of the other strand, in place. */
export function turnAround(words: DataView, start: number, end: number): void {
  for (; end - start >= 8; start += 4, end -= 4) {
    const first = words.getInt32(start, true);
    const last = words.getInt32(end - 4, true);
    if (!isPlain(first) || !isPlain(last)) break;
    words.setInt32(start, complement(last), false);
    words.setInt32(end - 4, complement(first), false);
  }
  for (end--; start <= end; start++, end--) {
    const first = words.getUint8(start);
    words.setUint8(start, COMPLEMENT[words.getUint8(end)]);
    words.setUint8(end, COMPLEMENT[first]);
  }
}

/** Writes the other strand of the first `length` letters to `target`. It gives up unless they are four plain bases or more. */
export function copyOpposite(source: DataView, target: DataView, length: number): boolean {
  const last = length - 4;
  // The last word may overlap the one before it.
  for (let i = 0; last >= 0; i = Math.min(i + 4, last)) {
    const word = source.getInt32(i, true);
    if (!isPlain(word)) break;
    target.setInt32(last - i, complement(word), false);
    if (i === last) return true;
  }
  return false;
}

/** Where `piece[offset..offset + length)` first occurs in a text from `start` to `last`, or else a later offset. */
export function nextOccurrence(
  piece: DataView,
  offset: number,
  length: number,
  text: DataView,
  start: number,
  last: number,
): number {
  const head = length >= 4 ? piece.getInt32(offset, true) : 0;
  for (; start <= last; start++) {
    if (length >= 4) while (start < last && text.getInt32(start, true) !== head) start++;
    if (commonLength(piece, offset, text, start, length) === length) break;
  }
  return start;
}

/** For how many whole words of plain bases `a` from `i` on agrees with `b` from `j` on, in bytes and up to `most`. */
export function commonWords(a: DataView, i: number, b: DataView, j: number, most: number): number {
  let length = 0;
  for (; length + 4 <= most; length += 4) {
    const word = a.getInt32(i + length, true);
    if (word !== b.getInt32(j + length, true) || !isPlain(word)) break;
  }
  return length;
}

/** For how many bytes `a` from `i` on agrees with `b` from `j` on, up to `most`. */
export function commonLength(a: DataView, i: number, b: DataView, j: number, most: number): number {
  let length = 0;
  for (; length + 4 <= most; length += 4) {
    const difference = a.getInt32(i + length, false) ^ b.getInt32(j + length, false);
    if (difference !== 0) return length + (Math.clz32(difference) >>> 3);
  }
  while (length < most && a.getUint8(i + length) === b.getUint8(j + length)) length++;
  return length;
}
