// However a text is cut into chunks, the matches, their places and their excerpts are those of a brute-force search.
import { editDistance } from '@stralg/approx';
import { randomString, seededRandom } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFinder } from '../src/matching/finder.js';
import { SearchWindow } from '../src/matching/window.js';
import { excerptOf } from '../src/printing/matches.js';

const isWord = (character = '') => /[\p{L}\p{M}\p{N}_]/u.test(character);

/** Every span that could be a match, ranked by what makes one win over another. */
function spansOf(line, { patterns, ignoreCase, wholeWords, maxErrors }) {
  const fold = (text) => (ignoreCase ? text.toLowerCase() : text);
  const spans = [];
  for (let start = 0; start < line.length; start++) {
    patterns.forEach((pattern, patternIndex) => {
      const m = [...pattern].length;
      const limit = Math.min(maxErrors ?? 0, m - 1);
      const here = [];
      for (let end = start + m - limit; end <= Math.min(line.length, start + m + limit); end++) {
        if (wholeWords && (isWord(line[start - 1]) || isWord(line[end]))) continue;
        const distance = editDistance(fold(line.slice(start, end).join('')), fold(pattern));
        const gap = Math.abs(end - start - m);
        const rank =
          maxErrors === undefined ? [start, -end, patternIndex] : [distance, gap, start, patternIndex, end];
        if (distance <= limit) here.push({ start, end, patternIndex, rank });
      }
      spans.push(...here.sort(byRank).slice(0, wholeWords ? undefined : 1));
    });
  }
  return spans;
}

const byRank = (a, b) => a.rank.map((value, i) => value - b.rank[i]).find(Boolean) ?? 0;

function bruteForce(text, query) {
  return text.split('\n').flatMap((string, lineIndex) => {
    const line = [...string];
    const taken = new Uint8Array(line.length);
    return spansOf(line, query)
      .sort(byRank)
      .filter(({ start, end }) => !taken.subarray(start, end).includes(1) && taken.fill(1, start, end))
      .sort((a, b) => a.start - b.start)
      .map(
        ({ start, end, patternIndex }) =>
          `${lineIndex + 1}:${start + 1}:${patternIndex}:${line.slice(start, end).join('')}`,
      );
  });
}

async function search(text, query, nextSize) {
  const finder = await createFinder(query);
  const matches = [];
  const excerpts = [];
  const listing = new SearchWindow(finder, (bytes, match, { line, column }) => {
    const { before, matched, after } = excerptOf(bytes, match, true);
    matches.push(`${line}:${column}:${match.patternIndex}:${matched}`);
    excerpts.push(before + matched + after);
  });
  const counting = new SearchWindow(finder);
  const characters = [...text];
  for (let start = 0, end; start < characters.length; start = end) {
    end = start + nextSize();
    for (const window of [listing, counting]) window.push(Buffer.from(characters.slice(start, end).join('')));
  }
  listing.finish();
  counting.finish();
  expect(counting.count).toBe(matches.length);
  return { matches, excerpts };
}

const cases = fc.constantFrom('ab', 'aaab ', 'aAk\u212a é', 'a🦊жЖ_ ').chain((letters) => {
  const pattern = fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 5 });
  return fc.record({
    text: fc
      .array(fc.tuple(fc.constantFrom(0, 3, 30, 30, 2500), fc.nat()), { maxLength: 4 })
      .map((lines) => lines.map(([length, seed]) => randomString(letters, length, seed)).join('\n')),
    query: fc.record({
      patterns: fc.uniqueArray(pattern, { minLength: 1, maxLength: 2 }),
      ignoreCase: fc.boolean(),
      wholeWords: fc.boolean(),
      maxErrors: fc.constantFrom(undefined, undefined, undefined, 0, 1, 2),
    }),
    seed: fc.nat(),
  });
});

test('chunks of any size give the matches of a brute-force search', async () => {
  await fc.assert(
    fc.asyncProperty(cases, async ({ text, query, seed }) => {
      const random = seededRandom(seed);
      const cut = await search(text, query, () => 1 + random(seed % 2 ? 4 : 900));
      expect(cut.matches.join('\n')).toBe(bruteForce(text, query).join('\n'));
      const whole = await search(`${text}\n`, query, () => Infinity);
      expect(cut.excerpts.join('\n')).toBe(whole.excerpts.join('\n'));
    }),
  );
});

test.each([{}, { ignoreCase: true }, { wholeWords: true }, { maxErrors: 1 }])(
  'one huge line is searched in bounded windows with %o',
  async (flags) => {
    const finder = await createFinder({ patterns: ['needle'], ...flags });
    let largest = 0;
    const find = (text, from) => {
      largest = Math.max(largest, text.length);
      return finder.find(text, from);
    };
    const window = new SearchWindow({ reach: finder.reach, find });
    for (let i = 0; i < 200; i++) window.push(Buffer.from(`dle ${'x'.repeat(5000)} nee`));
    window.finish();
    expect(window.count).toBe(199);
    expect(largest).toBeLessThan(8000);
  },
);
