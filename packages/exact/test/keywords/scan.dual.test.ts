import { describe, expect, test } from 'vitest';
import { AhoCorasick } from '../../src/keywords/index.js';
import { ALL_OPTIONS, bruteForce, expectSame, MODES, randomCase, triples } from './oracle.js';

/** Scans a text cut at these offsets, and checks what `settled` promises on the way. */
function scanCut(keywords, text, cuts, longest, disjoint = false) {
  const scan = keywords.scan(disjoint);
  const found = [];
  let kept = true;
  const take = (read) => {
    const { settled } = scan;
    for (const match of read()) kept &&= found.push(match) > 0 && match.start >= settled;
    kept &&= scan.settled >= settled;
  };
  let from = 0;
  for (const to of [...cuts, text.length]) {
    const chunk = text.slice(from, (from = to));
    take(() => scan.push(chunk));
    kept &&= scan.settled <= to && to - scan.settled <= longest + 2;
    // The caller may reuse the buffer.
    if (typeof chunk !== 'string') chunk.fill(0);
  }
  take(() => scan.end());
  if (!kept) expect.fail(`settled broke its promise on ${JSON.stringify(text)} cut at ${cuts}`);
  return found;
}

const longestOf = (patterns) => Math.max(...patterns.map((pattern) => pattern.length));

/** Every set of offsets from 0 to `length` - 1. */
function* allCuts(length) {
  const offsets = [...Array(length).keys()];
  for (let set = 0; set < 2 ** length; set++) yield offsets.filter((offset) => (set >> offset) & 1);
}

/** Offsets at random distances below `gap`, 0 included. */
function randomCuts(length, gap, random) {
  const cuts = [];
  for (let cut = random(gap); cut <= length; cut += random(gap)) cuts.push(cut);
  return cuts;
}

describe.each(ALL_OPTIONS)('$mode, ignoreCase $ignoreCase, wholeWords $wholeWords', (options) => {
  test('every way of cutting short texts', () => {
    for (let seed = 0; seed < 30; seed++) {
      const { patterns, text: whole } = randomCase(seed, 0, 7);
      const text = whole.slice(0, 7);
      const keywords = new AhoCorasick(patterns, options);
      const expected = bruteForce(patterns, text, options);
      for (const cuts of allCuts(7)) {
        expectSame(scanCut(keywords, text, cuts, longestOf(patterns)), expected, { patterns, text, cuts });
      }
    }
  });

  test('random cuts of longer texts, also selecting as replace does', () => {
    const mode = options.mode === 'overlapping' ? 'leftmost-longest' : options.mode;
    for (let seed = 0; seed < 150; seed++) {
      const { patterns, text, random } = randomCase(seed, 60);
      const keywords = new AhoCorasick(patterns, options);
      const cuts = randomCuts(text.length, 2 + random(9), random);
      const about = { patterns, text, cuts };
      expectSame(
        scanCut(keywords, text, cuts, longestOf(patterns)),
        bruteForce(patterns, text, options),
        about,
      );
      const disjoint = bruteForce(patterns, text, { ...options, mode });
      expectSame(scanCut(keywords, text, cuts, longestOf(patterns), true), disjoint, about);
    }
  });

  test('chunks long enough for the kernel', () => {
    for (let seed = 1; seed < 10; seed += 2) {
      const { patterns, text: dense, random } = randomCase(seed, 0, 3000);
      const sparse = dense.slice(0, 400).replace(/.{1,14}/gsu, (part) => part + '#'.repeat(random(600)));
      const text = sparse + dense.repeat(3);
      const keywords = new AhoCorasick(patterns, options);
      const cuts = [...randomCuts(sparse.length, 700, random), text.length - 4100 - random(9)];
      expectSame(scanCut(keywords, text, cuts, longestOf(patterns)), keywords.findAll(text), { seed });
    }
  });
});

describe.each(MODES)('%s', (mode) => {
  test('cuts inside UTF-8 sequences', () => {
    for (let seed = 0; seed < 100; seed++) {
      const { patterns, text, random } = randomCase(seed);
      const bytes = new TextEncoder().encode(text);
      const encoded = patterns.map((pattern) => Buffer.from(pattern));
      const cuts = randomCuts(bytes.length, 2 + random(4), random);
      const found = scanCut(new AhoCorasick(patterns, { mode }), bytes, cuts, longestOf(encoded));
      expectSame(found, bruteForce(encoded, bytes, { mode }), { patterns, text, cuts });
    }
  });

  test('a match is returned by the push that completes it', () => {
    const scan = new AhoCorasick(['topaz'], { mode }).scan(false);
    const found = ['....to', 'p', 'az..topa', 'z'].map((chunk) => triples(scan.push(chunk)));
    expect(found).toEqual([[], [], [[4, 9, 0]], [[11, 16, 0]]]);
    expect(scan.settled).toBe(16);
    expect(scan.end()).toEqual([]);
  });

  test('one unit at a time, with many matches waiting on a long pattern', () => {
    const scan = new AhoCorasick([`${'a'.repeat(30_000)}b`, 'a'], { mode }).scan(false);
    let count = 0;
    for (let i = 0; i < 100_000; i++) count += scan.push('a').length;
    expect(count).toBe(mode === 'overlapping' ? 100_000 : 70_000);
    expect(count + scan.end().length).toBe(100_000);
  });
});

test('a whole word waits for the next character', () => {
  const scan = new AhoCorasick(['red'], { wholeWords: true }).scan(false);
  const found = ['red', '\ud835', '\udc00 red', '\ud83e', '\udd8a'].map((chunk) => triples(scan.push(chunk)));
  expect(found).toEqual([[], [], [], [], [[6, 9, 0]]]);
});

test('a scan may end without a chunk, and refuses a first chunk of the wrong kind', () => {
  expect(new AhoCorasick(['a']).scan(false).end()).toEqual([]);
  const scan = new AhoCorasick(['a'], { ignoreCase: true }).scan(false);
  expect(() => scan.push(new Uint8Array(0))).toThrow(/ignoreCase needs a string/);
  expect(triples(scan.push('A'))).toEqual([[0, 1, 0]]);
});
