import type { Bytes } from '@stralg/internal/bytes';
import { isSurrogate } from '@stralg/internal/characters';

declare const TextEncoder: (new () => { encode(text: string): Bytes }) | undefined;

const REPLACEMENT_CHARACTER = 0xfffd;

/** The UTF-8 bytes of a string. A lone surrogate becomes U+FFFD, as it does in `TextEncoder`. */
export function utf8(text: string): Bytes {
  if (typeof TextEncoder !== 'undefined') return new TextEncoder().encode(text);

  // Jest's jsdom and some embedded engines have no encoder.
  const bytes = new Uint8Array(3 * text.length);
  let length = 0;
  for (const character of text) {
    let code = character.codePointAt(0)!;
    if (isSurrogate(code)) code = REPLACEMENT_CHARACTER;
    // The first byte says how many follow it, and each of those holds six bits.
    let following = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    bytes[length++] = [0, 0xc0, 0xe0, 0xf0][following] | (code >> (6 * following));
    while (following-- > 0) bytes[length++] = 0x80 | ((code >> (6 * following)) & 0x3f);
  }
  return bytes.slice(0, length);
}
