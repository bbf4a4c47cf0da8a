// Finds the spots in UTF-8 that show that a line may match: a needle, or a sign that one is spelled another way.
import { isAscii } from 'node:buffer';
import { AhoCorasick, compile } from '@stralg/exact';
import { fold } from '@stralg/text';
import { characterSize, codePointAt } from '../reading/utf8.js';
import { type Needles, needlesOf, signsOf } from './needles.js';
import type { Query } from './query.js';

/** Gives offsets, in any order, with one at least in each line that has what it looks for. */
export type Spotter = (text: Buffer) => number[];

/** Up to this many strings, a scan for each is quicker than one automaton for all. */
const FEW = 3;

/** A longer string would be allocated outside the young generation, which costs more than searching it. */
const STRING_SIZE = 1 << 16;

function bytesSpotter(needles: string[]): Spotter {
  if (needles.length <= FEW) {
    const matchers = needles.map((needle) => compile(Buffer.from(needle)));
    return (text) =>
      ([] as number[]).concat(...matchers.map((matcher) => matcher.findAll(text, { overlapping: false })));
  }
  const automaton = new AhoCorasick(
    needles.map((needle) => Buffer.from(needle)),
    { mode: 'leftmost-longest' },
  );
  return (text) => automaton.findAll(text).map(({ start }) => start);
}

/**
 * The libraries ignore case only in strings, so the bytes are taken as Latin-1, which is a plain copy. Bytes beyond
 * ASCII then pass for letters with cases, which can add a spot but never hide one.
 */
function anyCaseSpotter(needles: string[]): Spotter {
  const patterns = needles.map((needle) => Buffer.from(needle).toString('latin1'));
  const overlap = patterns.reduce((most, { length }) => Math.max(most, length), 0);
  const automaton = new AhoCorasick(patterns, { mode: 'leftmost-longest', ignoreCase: true });
  const startsIn = (part: string): number[] => automaton.findAll(part).map(({ start }) => start);
  return (text) => {
    const spots: number[] = [];
    for (let from = 0; from < text.length; from += STRING_SIZE) {
      for (const start of startsIn(text.toString('latin1', from, from + STRING_SIZE + overlap)))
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
    const folded = [...fold(character).text];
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

function signSpotter(needles: Needles[], query: Query): Spotter {
  const characters = new Set(needles.flatMap((own) => own.characters));
  return query.loose ? looseSignSpotter(characters) : bytesSpotter(signsOf(characters, query));
}

/** The spotter for a query, or `undefined` if it has no needles. */
export function spotterFor(query: Query): Spotter | undefined {
  const needles = needlesOf(query);
  if (!needles) return undefined;
  const spellings = [...new Set(needles.flatMap((own) => own.spellings))];
  const hasCases = (query.ignoreCase || query.loose) && spellings.some((needle) => /[a-z]/i.test(needle));
  const spotNeedles = hasCases ? anyCaseSpotter(spellings) : bytesSpotter(spellings);
  let spotSigns: Spotter | undefined;
  return (text) =>
    isAscii(text)
      ? spotNeedles(text)
      : spotNeedles(text).concat((spotSigns ??= signSpotter(needles, query))(text));
}
