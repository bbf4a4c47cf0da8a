// What the shards index is not the text, but its keys: each character stands for a few bytes, or for none, such that
// texts that any flag takes for equal have equal keys. One look-up then finds every case, normal form and loose
// spelling of a pattern, among a few places that only resemble it.
//
// The keys are part of the stored format, so they do not call on @stralg/text, whose folding may grow. A test holds
// that they are coarser than it, for every character.
import { crc32 } from '@stralg/internal/crc32';

/**
 * What has no key: marks, which normal forms reorder; iota, which is a case of one; whatever loose folding drops, or
 * takes for a space, a quote or a dash; and what stands for bytes that were not UTF-8.
 */
const SILENT =
  '[\\0\\p{M}\\p{White_Space}\\p{DI}\\p{Pd}\\p{Pi}\\p{Pf}\'"\u201a\u201e\u05f3\u05f4\u301d-\u301f\u02bc\u2032\u2212\u0640\u03b9\ufffd]';

/** Letters with a stroke and ligatures, which do not decompose, and the fraction slash. */
const PLAIN: Partial<Record<string, string>> = {
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  ħ: 'h',
  ŧ: 't',
  æ: 'ae',
  œ: 'oe',
  '\u0671': '\u0627',
  '\u2044': '/',
};

/** From here on scripts have thousands of characters, which get two bytes each. Those of an alphabet get one. */
const FIRST_IDEOGRAPHIC = 0x2e80;

/** By ASCII character, its key, or 0 for none. */
export const ASCII_KEYS = Uint8Array.from({ length: 0x80 }, (_, code) => {
  const character = String.fromCharCode(code);
  return /[\t-\r '"-]/.test(character) ? 0 : character.toLowerCase().charCodeAt(0);
});

/** A RegExp of Unicode properties takes milliseconds to compile, which a search for ASCII is spared. */
let silent: RegExp | undefined;

const decomposed = (text: string): string[] => [...text.normalize('NFKD')];

/** Different characters may share a key. None has a space, so a shard always has a byte left for its separator. */
function bytesOf(character: string): number[] {
  const code = character.codePointAt(0)!;
  if (code < 0x80) return [code];
  return code < FIRST_IDEOGRAPHIC
    ? [0x80 | (code & 0x7f)]
    : [0x80 | ((code >> 7) & 0x7f), 0x80 | (code & 0x7f)];
}

/** The key of one character. */
export function keyOf(code: number): number[] {
  if (code < 0x80) return ASCII_KEYS[code] ? [ASCII_KEYS[code]] : [];
  silent ??= new RegExp(SILENT, 'u');
  return decomposed(String.fromCodePoint(code))
    .flatMap((part) => decomposed(part.toLowerCase().toUpperCase().toLowerCase()))
    .flatMap((part) => (silent!.test(part) ? [] : [...(PLAIN[part] ?? part)]))
    .flatMap(bytesOf);
}

/** The keys of a text's characters, one by one. */
export const keysOf = (text: string): number[][] =>
  Array.from(text, (character) => keyOf(character.codePointAt(0)!));

/** What an index notes of its text's characters. */
export interface Repertoire {
  /** Those beyond ASCII. */
  characters: string;
  /** The most bytes in the key of one character, also after the text is composed or folded. */
  widestKey: number;
  /** The engine's version of Unicode, and a checksum of the keys that it gave the characters. */
  unicode: string;
  checksum: number;
}

/** NFC joins up to three characters into one, such as the letters of a Korean syllable. */
const WIDEST_COMPOSED = 6;

const checksumOf = (keys: number[][]): number => crc32(Buffer.from(JSON.stringify(keys)));

/** The repertoire of a text with these characters beyond ASCII. */
export function repertoireOf(characters: string): Repertoire {
  const keys = keysOf(characters);
  const widestKey = keys.reduce((most, key) => Math.max(most, key.length, WIDEST_COMPOSED), 1);
  return { characters, widestKey, unicode: process.versions.unicode ?? '', checksum: checksumOf(keys) };
}

/** Whether this engine gives a text the keys that it was indexed by. A new version of Unicode may not. */
export function hasSameKeys({ characters, unicode, checksum }: Repertoire): boolean {
  return unicode === process.versions.unicode || checksumOf(keysOf(characters)) === checksum;
}
