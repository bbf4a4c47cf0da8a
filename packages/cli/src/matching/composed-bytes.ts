// The plain search, without decoding. Bytes that equal a pattern in NFC are a match, and the only matches, unless
// the text spells one of its characters in another way, or goes on with a mark.
import { isAscii } from 'node:buffer';
import { AhoCorasick, compile } from '@stralg/exact';
import { joinsLetter } from './folding.js';
import { isOwnNeedle } from './needles.js';
import { type Match, type Query, shift } from './query.js';
import { thresholds } from './sieve.js';
import { signSpotter, type Spotter } from './spots.js';

/** The leftmost, and then the longest, occurrences of some bytes. */
export interface Occurrences extends Iterable<Match> {
  count: number;
  endOf(index: number): number;
}

type ByteSearch = (text: Buffer, from: number) => Occurrences;

/** Holds only offsets, so that dense matches die young and cost the garbage collector nothing. */
class Starts implements Occurrences {
  constructor(
    private readonly starts: number[],
    private readonly length: number,
  ) {}

  get count(): number {
    return this.starts.length;
  }

  endOf(index: number): number {
    return this.starts[index] + this.length;
  }

  *[Symbol.iterator](): Generator<Match> {
    for (const start of this.starts) yield { start, end: start + this.length, patternIndex: 0 };
  }
}

function byteSearch(patterns: Buffer[]): ByteSearch {
  if (patterns.length === 1) {
    const matcher = compile(patterns[0]);
    return (text, from) =>
      new Starts(matcher.findAll(text, { overlapping: false, from }), patterns[0].length);
  }
  const automaton = new AhoCorasick(patterns, { mode: 'leftmost-longest' });
  return (text, from) => {
    const matches = shift(automaton.findAll(text.subarray(from)), from);
    return {
      count: matches.length,
      endOf: (index) => matches[index].end,
      [Symbol.iterator]: () => matches.values(),
    };
  };
}

/**
 * The search for a query in which neither case nor words matter. It gives `undefined` where bytes cannot tell.
 *
 * @param patterns - Its patterns in NFC.
 */
export function composedSearch(
  query: Query,
  patterns: string[],
): (text: Buffer, from: number) => Occurrences | undefined {
  const encoded = patterns.map((pattern) => Buffer.from(pattern));
  const search = byteSearch(encoded);
  const areNeedles = patterns.every((pattern, i) => isOwnNeedle(pattern) && !joinsLetter(encoded[i], 0));
  let spotSigns: Spotter | undefined;
  let seen = 0;
  return (text, from) => {
    seen += text.length;
    if (!areNeedles || seen <= thresholds.warmUp) return isAscii(text) ? search(text, from) : undefined;
    spotSigns ??= signSpotter(new Set(patterns.join('')), query);
    if (spotSigns(text).length > 0) return undefined;
    const found = search(text, from);
    for (let i = 0; i < found.count; i++) if (joinsLetter(text, found.endOf(i))) return undefined;
    return found;
  };
}
