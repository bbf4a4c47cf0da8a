// What a file must hold, byte for byte, wherever a pattern matches. Looking for that first spares decoding and
// folding nearly all of a text, and lets an index name the places that are worth a search.
import { caseVariants } from '@stralg/core';
import { foldedPatterns } from './folding.js';
import type { Query } from './query.js';

/** A longer needle would hardly be rarer. */
const LONGEST_NEEDLE = 64;

/** Under `-i`, a needle ends before its letters beyond A to Z have more spellings than this. */
const MOST_SPELLINGS = 32;

/** The same for all needles together. */
const MOST_SPELLINGS_IN_ALL = 4096;

/** No character past this one has a decomposition. */
const LAST_DECOMPOSABLE = 0x2fa1f;

/**
 * Cuts a pattern into one piece more than there may be errors, so that every match holds one of them unchanged. A
 * swap changes two neighbours, so with swaps a character is left out between two pieces.
 */
function piecesOf(pattern: string, { maxErrors = 0, metric }: Query): string[][] {
  const characters = [...pattern];
  const count = Math.min(maxErrors + 1, characters.length);
  const gap = metric === 'damerau' ? 1 : 0;
  const cut = (piece: number): number => Math.floor((piece * (characters.length + gap)) / count);
  return Array.from({ length: count }, (_, piece) => characters.slice(cut(piece), cut(piece + 1) - gap));
}

const isAscii = (character: string): boolean => character < '\x80';

/** The characters that the query takes for this one. */
function variantsOf(character: string, { ignoreCase }: Query): string[] {
  if (!ignoreCase) return [character];
  return caseVariants(character.codePointAt(0)!).map((variant) => String.fromCodePoint(variant));
}

/**
 * Whether normalising leaves a character in its place. Marks of a combining class are sorted, and U+0345 has the
 * highest class. The letters of the second plane are left out too: a few of them compose in ways of their own.
 */
function staysInPlace(character: string): boolean {
  if (isAscii(character)) return true;
  const [first] = character.normalize('NFD');
  const isSorted = first === '\u0345' || !`\u0345${first}`.normalize('NFD').startsWith('\u0345');
  return !isSorted && !/(?=[\p{L}\p{M}])[\u{10000}-\u{1ffff}]/u.test(character);
}

/** Whether all of a pattern in NFC could be its needle, in a search that minds case. */
export const isOwnNeedle = (pattern: string): boolean => [...pattern].every(staysInPlace);

/** The longest run of characters that may be part of a needle. Loose folding is foreseen only for ASCII. */
function longestRun(piece: string[], query: Query): string[] {
  const fits = (character: string): boolean =>
    query.loose
      ? character > ' ' && isAscii(character)
      : isAscii(character) || variantsOf(character, query).every(staysInPlace);
  let longest = { start: 0, end: 0 };
  for (let start = 0, end = 1; end <= piece.length; end++) {
    if (!fits(piece[end - 1])) start = end;
    if (end - start > longest.end - longest.start) longest = { start, end };
  }
  return piece.slice(longest.start, Math.min(longest.end, longest.start + LONGEST_NEEDLE));
}

/** As much of the start of a run as has at most so many spellings, and those. The case of A to Z is left as it is. */
function spell(run: string[], query: Query, most: number): { characters: string[]; spellings: string[] } {
  if (!query.ignoreCase || run.every(isAscii)) return { characters: run, spellings: [run.join('')] };
  let spellings = [''];
  let length = 0;
  for (; length < run.length; length++) {
    const variants = isAscii(run[length]) ? [run[length]] : variantsOf(run[length], query);
    if (variants.length > 1 && spellings.length * variants.length > most) break;
    spellings = spellings.flatMap((spelling) => variants.map((variant) => spelling + variant));
  }
  return { characters: run.slice(0, length), spellings };
}

/** The needles of one pattern. */
export interface Needles {
  /** Where a match is spelled in NFC, it holds one of these; under `-i` and `--loose`, in any case of A to Z. */
  spellings: string[];
  /** What they are made of. Any other match holds one of the {@link signsOf} these. */
  characters: string[];
}

/** By pattern, its needles, or `undefined` if some pattern has none. */
export function needlesOf(query: Query): Needles[] | undefined {
  const pieces = foldedPatterns(query).map((pattern) => piecesOf(pattern, query));
  const most = Math.min(MOST_SPELLINGS, MOST_SPELLINGS_IN_ALL / pieces.flat().length);
  const needles: Needles[] = [];
  for (const own of pieces) {
    const spelled = own.map((piece) => spell(longestRun(piece, query), query, most));
    if (spelled.some(({ characters }) => characters.length === 0)) return undefined;
    needles.push({
      spellings: spelled.flatMap(({ spellings }) => spellings),
      characters: spelled.flatMap(({ characters }) => characters),
    });
  }
  return needles;
}

/** By character, those that NFC always replaces, and that have it in their decomposition. */
let replaced: Map<string, string[]> | undefined;

/** Those that it replaces by ASCII: the Kelvin sign, and the Greek question mark and varia. */
const REPLACED_BY_ASCII = ['\u212a', '\u037e', '\u1fef'];

/** The characters that NFC replaces by a text with this one in its decomposition. */
function replacedBy(part: string): string[] {
  return (replaced ??= findReplaced()).get(part) ?? [];
}

/** There are about a thousand, such as the Kelvin sign and the compatibility ideographs, in a few blocks. */
function findReplaced(): Map<string, string[]> {
  const found = new Map<string, string[]>();
  const block = new Array<number>(0x80);
  for (let first = 0x80; first <= LAST_DECOMPOSABLE; first += block.length) {
    for (let i = 0; i < block.length; i++) block[i] = first + i;
    const text = String.fromCodePoint(...block);
    if (text.normalize() === text) continue;
    for (const character of text) {
      if (character.normalize() === character) continue;
      for (const part of character.normalize('NFD')) found.set(part, [...(found.get(part) ?? []), character]);
    }
  }
  return found;
}

/**
 * The signs of another spelling: none is ASCII, and one stands wherever a text has one of the characters only after
 * it is composed, or only as a case beyond ASCII of a letter within it. For `é` they are U+0301 and its twin U+0341.
 * This does not hold for `--loose`, under which nearly any character has spellings without number.
 */
export function signsOf(characters: Iterable<string>, query: Query): string[] {
  const signs = new Set<string>();
  for (const character of new Set(characters)) {
    for (const variant of variantsOf(character, query)) {
      if (isAscii(character)) {
        const others = [variant, ...REPLACED_BY_ASCII.filter((other) => other.normalize() === variant)];
        for (const other of others) if (!isAscii(other)) signs.add(other);
        continue;
      }
      const [base, ...marks] = variant.normalize('NFD');
      for (const other of replacedBy(base)) signs.add(other);
      for (const mark of marks) {
        signs.add(mark);
        // A mark that comes with a base of its own stays on that.
        for (const other of replacedBy(mark)) if (other.normalize('NFD').startsWith(mark)) signs.add(other);
      }
    }
  }
  return [...signs];
}
