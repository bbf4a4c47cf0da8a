import { extendsCluster } from './clusters.js';
import type { Folding } from './folding.js';
import { INVISIBLE } from './rules.js';

// What a character is to the words of a text.
/** A mark or an invisible character, which is looked through. */
export const TRANSPARENT = 1;
/** A letter, digit or underscore of a script that is written with spaces. */
export const IN_WORD = 2;
/** A letter of a script without spaces, where a word may begin or end anywhere. */
export const UNSPACED = 3;
export const BETWEEN_WORDS = 4;

const UNSPACED_SCRIPTS =
  /[\p{sc=Han}\p{scx=Hira}\p{scx=Kana}\p{sc=Bopo}\p{sc=Yi}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Mymr}\p{sc=Tibt}\p{sc=Tale}\p{sc=Talu}\p{sc=Lana}\p{sc=Tavt}\p{sc=Java}\p{sc=Bali}\u3006]/u;

/** The mark that makes an emoji of a digit. */
const KEYCAP = 0x20e3;

/** By code point, its role, or 0 until it is first asked for. */
let roles: Uint8Array | undefined;

function findRole(codePoint: number): number {
  const character = String.fromCodePoint(codePoint);
  if (codePoint === KEYCAP) return BETWEEN_WORDS;
  if (extendsCluster(codePoint) || INVISIBLE.test(character)) return TRANSPARENT;
  if (!/[\p{L}\p{N}_]/u.test(character)) return BETWEEN_WORDS;
  return UNSPACED_SCRIPTS.test(character) ? UNSPACED : IN_WORD;
}

/** The role of a code point. Given a folding, a character with an equivalent has the role of that. */
export function roleOf(codePoint: number, folding?: Folding): number {
  if (folding?.hasEquivalents) {
    const equivalent = folding.equivalentOf(String.fromCodePoint(codePoint));
    if (equivalent !== undefined) return equivalent ? roleOf(equivalent.codePointAt(0)!) : TRANSPARENT;
  }
  roles ??= new Uint8Array(0x110000);
  return (roles[codePoint] ||= findRole(codePoint));
}
