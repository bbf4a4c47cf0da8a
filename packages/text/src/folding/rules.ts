// What each folding option does to one cluster. The engine supplies Unicode's data, and the exceptions are here.
import { decompose } from './decompose.js';

/** Characters that leave no trace on the page, and the Arabic tatweel, which only stretches a word. */
export const INVISIBLE = /[\p{DI}\u0640]/u;

/** The flags of England, Scotland and Wales differ only in invisible tags. */
const TAG = /[\u{e0020}-\u{e007f}]/u;
const BLACK_FLAG = '\u{1f3f4}';

/** Typeset punctuation, and what a keyboard has for it. */
const TYPED: [RegExp, string][] = [
  [/[\u2018-\u201b\u2032\u2039\u203a\u02bc\xb4\u05f3]/g, "'"],
  [/[\u201c-\u201f\u2033\xab\xbb\u05f4\u301d-\u301f]/g, '"'],
  [/[\u2010-\u2015\u2212\u2e3a\u2e3b]/g, '-'],
  [/\u2044/g, '/'],
  // The medial forms of Arabic vowel signs stand on a tatweel.
  [/\u0640/g, ''],
];

const asTyped = (text: string): string =>
  TYPED.reduce((typed, [typeset, key]) => typed.replace(typeset, key), text);

/** Takes and returns decomposed text, as the other two rules do. */
export function foldForms(cluster: string): string {
  let folded = '';
  for (const character of cluster) {
    if (INVISIBLE.test(character) && !(TAG.test(character) && cluster.startsWith(BLACK_FLAG))) continue;
    const plain = asTyped(asTyped(character).normalize('NFKD'));
    // A spacing accent, such as ¨, decomposes to a space and a mark, but is no white space.
    folded += /^ ./.test(plain) ? character : plain;
  }
  return decompose(folded);
}

/** Letters that do not decompose (ø ł đ ð ħ ŧ æ œ ı, and alef wasla), and what they are without their accents. */
const STROKED = '\xf8\u0142\u0111\xf0\u0127\u0167\xe6\u0153\u0131\u0671';
const UNSTROKED = ['o', 'l', 'd', 'd', 'h', 't', 'ae', 'oe', 'i', '\u0627'];

/** A base and a mark that is only an accent on it. A mark at the start of a cluster has no base. */
const ACCENTED = [
  /^[\p{sc=Latn}\p{sc=Grek}\p{sc=Hebr}\p{sc=Arab}\u0640]\P{DI}/u,
  /^[\u0300-\u036f\p{scx=Hebr}\p{scx=Arab}]$/u,
  // Stress marks, except in the Macedonian letters ѓ and ќ; and the dots of ё.
  /^(?![\u0433\u043a]\u0301)\p{sc=Cyrl}[\u0300\u0301]|^\u0435\u0308/u,
];

/** @param keep - The letters that keep their accents, decomposed and in lower case. */
export function foldAccents(cluster: string, keep: string[]): string {
  const lowered = cluster.toLowerCase();
  const kept = keep.filter((letter) => [...letter].every((part) => lowered.includes(part))).join('');
  let folded = '';
  let base = '';
  for (const character of cluster) {
    const lower = character.toLowerCase();
    const isMark = /\p{M}/u.test(character);
    if (!isMark) base = lower;
    const unstroked = UNSTROKED[STROKED.indexOf(lower)];
    if (kept.includes(lower)) folded += character;
    else if (unstroked) folded += lower === character ? unstroked : unstroked.toUpperCase();
    else if (!isMark || !ACCENTED.some((pair) => pair.test(base + character))) folded += character;
  }
  return folded;
}

/** Unicode's full case folding. The way through upper case joins ß with ss and ς with σ, but must spare ı. */
export function foldCase(cluster: string): string {
  return cluster.replace(/[^\u0131]/gu, (character) => character.toLowerCase().toUpperCase().toLowerCase());
}
