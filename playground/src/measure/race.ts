import { AhoCorasick, findAll } from '@stralg/exact';

export interface Race {
  patterns: string[];
  /** Whether to repeat a short text, up to `LONG_TEXT` characters. */
  lengthen: boolean;
  /** Tells one press of the button from the next. */
  run: number;
}

export interface Lap {
  name: string;
  /** The median time of one search. */
  ms: number;
  matches: number;
}

export const LONG_TEXT = 2_000_000;

const ROUNDS = 8;

/** A browser's clock is coarse, so a sample repeats the search for this long. */
const SAMPLE_MS = 40;

/** Each collects the starts of the matches. Preparing the patterns is not timed. */
function contendersFor(text: string, patterns: string[]): Record<string, () => unknown[]> {
  const regExp = new RegExp(
    patterns.map((pattern) => pattern.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|'),
    'g',
  );
  const keywords = new AhoCorasick(patterns, { mode: 'leftmost-first' });
  return {
    ...(patterns.length === 1
      ? { 'stralg findAll': () => findAll(text, patterns[0], { overlapping: false }) }
      : { 'stralg AhoCorasick': () => keywords.findAll(text) }),
    indexOf() {
      const starts = [];
      for (const pattern of patterns)
        for (let at = 0; (at = text.indexOf(pattern, at)) >= 0; at += pattern.length) starts.push(at);
      return starts;
    },
    RegExp() {
      const starts = [];
      for (let match; (match = regExp.exec(text));) starts.push(match.index);
      return starts;
    },
  };
}

/** Lets the contenders take turns, so that a slow spell hits all alike. The first round only warms them up. */
export function* race(
  given: string,
  { patterns, lengthen }: Race,
): Generator<number, { length: number; laps: Lap[] }> {
  if (given === '' || patterns.length === 0) throw new Error('Give a text and at least one pattern.');
  const text = lengthen ? given.padEnd(LONG_TEXT, given) : given;
  const entries = Object.entries(contendersFor(text, patterns)).map(([name, search]) => ({
    name,
    search,
    matches: 0,
    times: [] as number[],
  }));
  for (let round = 0; round < ROUNDS; round++) {
    for (const entry of entries) {
      const start = performance.now();
      let searches = 0;
      // Batches double, so that reading the clock does not count.
      for (let batch = 1; searches === 0 || performance.now() - start < SAMPLE_MS; batch = searches) {
        for (let i = 0; i < batch; i++) entry.matches = entry.search().length;
        searches += batch;
      }
      if (round > 0) entry.times.push((performance.now() - start) / searches);
      yield round / ROUNDS;
    }
  }
  const median = (times: number[]): number => times.toSorted((a, b) => a - b)[times.length >> 1];
  return {
    length: text.length,
    laps: entries.map(({ name, matches, times }) => ({ name, matches, ms: median(times) })),
  };
}
