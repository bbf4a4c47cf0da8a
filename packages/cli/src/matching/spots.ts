// Finds the spots in UTF-8 that show that a line may match: a needle, or a sign that one is spelled another way.
import { isAscii } from 'node:buffer';
import { utf8 } from '@stralg/core';
import { AhoCorasick, compile } from '@stralg/exact';
import { BLOCK_SIZE, inOneCase } from '../reading/kernel.js';
import { characterSize, codePointAt } from '../reading/utf8.js';
import { needlesOf, signsOf } from './needles.js';
import type { Query } from './query.js';
import { textLibrary } from './text-library.js';

/** Gives offsets, in any order, with one at least in each line that has what it looks for. */
export type Spotter = (text: Buffer) => number[];

/** Up to this many strings, a scan for each is quicker than one automaton for all. */
const FEW = 3;

function bytesSpotter(needles: Uint8Array[]): (text: Uint8Array) => number[] {
  if (needles.length > FEW) {
    const automaton = new AhoCorasick(needles);
    return (text) => automaton.findAll(text).map(({ start }) => start);
  }
  const matchers = needles.map((needle) => compile(needle));
  return (text) => ([] as number[]).concat(...matchers.map((matcher) => matcher.findAll(text)));
}

/** The same, in any case of A to Z. */
function anyCaseSpotter(needles: Uint8Array[]): Spotter {
  const spotInBlock = bytesSpotter(needles.map((needle) => Uint8Array.from(inOneCase(needle))));
  const step = BLOCK_SIZE - needles.reduce((most, { length }) => Math.max(most, length), 0);
  return (text) => {
    const spots: number[] = [];
    for (let from = 0; from < text.length; from += step) {
      for (const start of spotInBlock(inOneCase(text.subarray(from, from + BLOCK_SIZE))))
        spots.push(from + start);
    }
    return spots;
  };
}

/** Finds the characters beyond ASCII that loose folding drops, or turns into a character of a needle. */
function looseSignSpotter(characters: Set<string>): Spotter {
  const [UNKNOWN, HARMLESS, SIGN] = [0, 1, 2];
  const kinds = new Uint8Array(0x110000);
  const kindOf = (codePoint: number): number => {
    const character = String.fromCodePoint(codePoint);
    const folded = [...textLibrary().fold(character).text];
    // A mark by itself is kept, but on a letter it may be dropped.
    const isSign = folded.every((part) => /\p{M}/u.test(part)) || folded.some((part) => characters.has(part));
    return isSign ? SIGN : HARMLESS;
  };
  return (text) => {
    const spots: number[] = [];
    const view = new DataView(text.buffer, text.byteOffset, text.length);
    for (let at = 0; at < text.length;) {
      // Eight bytes at a time, while none has its top bit set.
      while (at + 8 < text.length && ((view.getInt32(at) | view.getInt32(at + 4)) & 0x80808080) === 0)
        at += 8;
      while (at < text.length && text[at] < 0x80) at++;
      if (at === text.length) break;
      const codePoint = codePointAt(text, at);
      if (kinds[codePoint] === UNKNOWN) kinds[codePoint] = kindOf(codePoint);
      if (kinds[codePoint] === SIGN) spots.push(at);
      at += characterSize(text[at]);
    }
    return spots;
  };
}

/** Finds the signs that some characters are spelled in another way. There are none in ASCII. */
export function signSpotter(characters: Set<string>, query: Query): Spotter {
  const signs = query.loose ? undefined : signsOf(characters, query);
  if (signs?.length === 0) return () => [];
  const spotter = signs ? bytesSpotter(signs.map(utf8)) : looseSignSpotter(characters);
  return (text) => (isAscii(text) ? [] : spotter(text));
}

/** The spotter for a query, or `undefined` if it has no needles. */
export function spotterFor(query: Query): Spotter | undefined {
  const needles = needlesOf(query);
  if (!needles) return undefined;
  const spellings = [...new Set(needles.flatMap((own) => own.spellings))];
  const hasCases = (query.ignoreCase || query.loose) && spellings.some((needle) => /[a-z]/i.test(needle));
  const spotNeedles = (hasCases ? anyCaseSpotter : bytesSpotter)(spellings.map(utf8));
  const spotSigns = signSpotter(new Set(needles.flatMap((own) => own.characters)), query);
  return (text) => spotNeedles(text).concat(spotSigns(text));
}
