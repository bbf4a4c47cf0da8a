// The tables by which the kernel rules out most starts. All see only the low byte of each unit, and only the prefix
// of each pattern: its first eight units at most.
import { unitAt } from '../units.js';
import type { Automaton } from './automaton.js';

/** How many units from a start the prefilter reads. */
export const REACH = 9;

const LONGEST_PREFIX = 8;

/** With more patterns than this, too many words of a text pass. */
const MAX_PATTERNS = 100_000;

/** With more than this, too many pass the test on nibbles. */
const MAX_PATTERNS_FOR_NIBBLES = 48;

/** Under `ignoreCase`, a prefix ends before it has more spellings than this. */
const MAX_SPELLINGS = 16;

/** The bits of a byte that the triples keep. Most letters have the same ones in both cases. */
const LETTER_BITS = 0x1f;

/** The tables, for one automaton. */
export interface Prefilter {
  /** Bit l - 1 is set if some prefix has the length l. */
  lengths: number;
  /**
   * For few patterns, which fall into eight groups. Bit g of entry 16k + h is set if a pattern of group g may have
   * h as the low half of its byte k, for k up to 5.
   */
  nibbles: Uint8Array | undefined;
  /**
   * Eight bytes for each triple of units, cut to their low 5, 5 and 3 bits. Bit l - 1 of byte 7 - k is set if no
   * prefix of length l has that triple at offset k. The bits are not hashed, since the many triples at the end of a
   * short pattern, where any unit may follow, would then collide with those of others.
   */
  triples: Uint8Array;
  /** A Bloom filter of the prefixes, with one hash. */
  prefixes: Uint8Array;
  /** The bits of each byte that the hash takes in. */
  byteBits: number;
  /** Takes the hash to a bit of `prefixes`. */
  shift: number;
}

/** For each of a pattern's first `REACH` units, the distinct bytes that a text may have there. */
type Head = (readonly number[])[];

/** What may follow the end of a pattern. */
const ANY_BYTE = /* @__PURE__ */ Array.from({ length: LETTER_BITS + 1 }, (_, byte) => byte);

/**
 * Builds the tables, or returns `false` if these patterns can have none.
 *
 * @param prefixBytes - The room that the kernel has for the Bloom filter.
 */
export function buildPrefilter(automaton: Automaton, prefixBytes: number): Prefilter | false {
  const { joined, lengths, settings } = automaton;
  const byteBits = settings.ignoreCase ? LETTER_BITS : 0xff;
  const bytesOf = lengths.length <= MAX_PATTERNS && spellUnits(automaton, byteBits);
  if (!bytesOf) return false;

  // About 64 bits for each pattern.
  const shift = Math.max(Math.clz32(64 * lengths.length + 1024), Math.clz32(8 * prefixBytes - 1));
  const prefixes = new Uint8Array(2 ** (32 - shift) / 8);
  const filter: Prefilter = {
    lengths: 0,
    nibbles: undefined,
    triples: allRuledOut(),
    prefixes,
    byteBits,
    shift,
  };
  const heads: Head[] = [];
  for (let index = 0, start = 0; index < lengths.length; start += lengths[index++]) {
    const head: Head = [];
    for (let k = 0; k < Math.min(lengths[index], REACH); k++) head.push(bytesOf(unitAt(joined, start + k)));
    if (head.length === 0) continue;
    const length = prefixLength(head);
    filter.lengths |= 1 << (length - 1);
    addTriples(filter.triples, head, length);
    addPrefix(filter, head, length);
    if (lengths.length <= MAX_PATTERNS_FOR_NIBBLES) heads.push(head);
  }
  if (heads.length > 0) filter.nibbles = nibblesOf(heads);
  return filter;
}

/** A function from a unit of a pattern to the bytes of all its cases, or `false` if some cases differ in a pair. */
function spellUnits(
  { symbols: { classes } }: Automaton,
  byteBits: number,
): ((unit: number) => number[]) | false {
  const byClass: number[][] = [];
  for (const [character, id] of classes) {
    if (byClass[id] && character > 0xffff) return false;
    if (!(byClass[id] ??= []).includes(character & byteBits)) byClass[id].push(character & byteBits);
  }
  return (unit) => byClass[classes.get(unit)!] ?? [unit & byteBits];
}

function prefixLength(head: Head): number {
  const longest = Math.min(head.length, LONGEST_PREFIX);
  let length = 1;
  for (
    let spellings = head[0].length;
    length < longest && (spellings *= head[length].length) <= MAX_SPELLINGS;
  )
    length++;
  return length;
}

/** The last offset at which a prefix's triple is tested. That triple reaches one unit past the prefix. */
const lastTriple = (length: number): number => Math.max(0, length - 2);

/** The table of triples for no patterns: each length is ruled out at every offset where it is tested. */
function allRuledOut(): Uint8Array {
  const triples = new Uint8Array(0x1_0000);
  for (let length = 1; length <= LONGEST_PREFIX; length++)
    for (let k = 0; k <= lastTriple(length); k++) triples[7 - k] |= 1 << (length - 1);
  for (let filled = 8; filled < triples.length; filled *= 2) triples.copyWithin(filled, 0, filled);
  return triples;
}

function addTriples(triples: Uint8Array, head: Head, length: number): void {
  for (let k = 0; k <= lastTriple(length); k++) {
    for (const first of head[k]) {
      for (const second of head[k + 1] ?? ANY_BYTE) {
        for (const third of head[k + 2] ?? ANY_BYTE) {
          const triple = (first & LETTER_BITS) | ((second & LETTER_BITS) << 8) | ((third & 7) << 5);
          triples[8 * triple + 7 - k] &= ~(1 << (length - 1));
        }
      }
    }
  }
}

/** Adds each spelling of a prefix to the Bloom filter. kernels/lib/prefilter.ts has the same hash. */
function addPrefix({ prefixes, shift }: Prefilter, head: Head, length: number): void {
  for (let spelling = 0; ; spelling++) {
    let low = 0;
    let high = 0;
    let rest = spelling;
    for (let k = 0; k < length; k++) {
      const byte = head[k][rest % head[k].length];
      rest = Math.floor(rest / head[k].length);
      if (k < 4) low |= byte << (8 * k);
      else high |= byte << (8 * (k - 4));
    }
    if (rest > 0) return;
    const place = (Math.imul(low, 0x2c1b3c6d) + Math.imul(high + length - 1, 0x61c88647)) >>> shift;
    prefixes[place >> 3] |= 1 << (place & 7);
  }
}

/** Groups patterns by length, so that the short ones, which let any byte follow, spoil few groups. */
function nibblesOf(heads: Head[]): Uint8Array {
  const nibbles = new Uint8Array(6 * 16);
  heads.sort((a, b) => a.length - b.length);
  heads.forEach((head, rank) => {
    const group = Math.floor((8 * rank) / heads.length);
    for (let k = 0; k < 6; k++)
      for (const byte of head[k] ?? ANY_BYTE) nibbles[16 * k + (byte & 15)] |= 1 << group;
  });
  return nibbles;
}
