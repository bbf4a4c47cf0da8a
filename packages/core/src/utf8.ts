import type { Bytes } from '@stralg/internal/bytes';

declare const TextEncoder: (new () => { encode(text: string): Bytes }) | undefined;

/** The UTF-8 bytes of a string. A lone surrogate becomes U+FFFD, as it does in `TextEncoder`. */
export function utf8(text: string): Bytes {
  if (typeof TextEncoder !== 'undefined') return new TextEncoder().encode(text);
  // Jest's jsdom and some embedded engines have no encoder. A URI is encoded in UTF-8 too.
  const bytes = unescape(encodeURIComponent(text.replace(/\p{Surrogate}/gu, '\ufffd')));
  return Uint8Array.from(bytes, (byte) => byte.charCodeAt(0));
}
