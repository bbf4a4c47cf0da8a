// Finds the spots in UTF-8 that show that a line may match: a needle, or a sign that one is spelled another way.
import { isAscii } from 'node:buffer';
import { utf8 } from '@stralg/core';
import { AhoCorasick, compile } from '@stralg/exact';
import { BLOCK_SIZE, inOneCase, startsBeyondAscii } from '../reading/kernel.js';
import { codePointAt } from '../reading/utf8.js';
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
  if (matchers.length === 1) return (text) => matchers[0].findAll(text);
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
    for (let from = 0; from < text.length; from += BLOCK_SIZE) {
      const starts = startsBeyondAscii(text.subarray(from, from + BLOCK_SIZE));
      for (let i = 0; i < starts.length; i++) {
        const codePoint = codePointAt(text, from + starts[i]);
        if (kinds[codePoint] === UNKNOWN) kinds[codePoint] = kindOf(codePoint);
        if (kinds[codePoint] === SIGN) spots.push(from + starts[i]);
      }
    }
    return spots;
  };
}

/** Finds the signs that some characters are spelled in another way. There are none in ASCII. */
export function signSpotter(characters: Set<string>, query: Query): Spotter {
  const signs = query.loose ? undefined : signsOf(characters, query).map(utf8);
  const spotter = signs ? bytesSpotter(signs) : looseSignSpotter(characters);
  // Looking for one byte takes a fifth of the time of a scan for a sign, and the last byte is the one that varies most.
  const lastBytes = signs && [...new Set(signs.map((sign) => sign.at(-1)!))];
  if (lastBytes && lastBytes.length <= FEW)
    return (text) => (lastBytes.some((byte) => text.includes(byte)) ? spotter(text) : []);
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
