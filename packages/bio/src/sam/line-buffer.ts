import { withRoom } from '@stralg/internal/with-room';
import { wordsOf } from '../letters/words.js';

export const TAB = 0x09;
const ZERO = 0x30;
const COLON = 0x3a;

/** The name and type of a tag, such as `NM:i`, as one word. */
export const packTag = (tag: string): number =>
  [...tag].reduce((word, letter) => (word << 8) | letter.charCodeAt(0), 0);

/** Lines of ASCII in the making. Only `reserve` makes room, which spares a check for every byte. */
export class LineBuffer {
  bytes = new Uint8Array(1024);
  /** The same memory. */
  words = wordsOf(this.bytes);
  length = 0;

  /** Makes room for so many more bytes. */
  reserve(more: number): void {
    if (this.length + more <= this.bytes.length) return;
    this.bytes = withRoom(this.bytes, this.length + more);
    this.words = wordsOf(this.bytes);
  }

  byte(byte: number): void {
    this.bytes[this.length++] = byte;
  }

  append(bytes: Uint8Array): void {
    this.bytes.set(bytes, this.length);
    this.length += bytes.length;
  }

  text(ascii: string): void {
    const { bytes, length } = this;
    for (let i = 0; i < ascii.length; i++) bytes[length + i] = ascii.charCodeAt(i);
    this.length += ascii.length;
  }

  /** Opens a tag that {@link packTag} has packed. */
  tag(packed: number): void {
    const { bytes, length } = this;
    bytes[length] = TAB;
    this.words.setInt32(length + 1, packed);
    bytes[length + 5] = COLON;
    this.length += 6;
  }

  /** Writes a 32-bit integer. Making the digits here spares a string for each. */
  integer(value: number): void {
    if (value >= 0 && value < 10) return this.byte(ZERO + value);
    if (value < 0) this.text('-');
    let rest = Math.abs(value) | 0;
    let digits = 1;
    for (let left = rest; left >= 10; left = (left / 10) | 0) digits++;
    const { bytes, length } = this;
    for (let i = digits - 1; i >= 0; i--, rest = (rest / 10) | 0) bytes[length + i] = ZERO + (rest % 10);
    this.length += digits;
  }
}
