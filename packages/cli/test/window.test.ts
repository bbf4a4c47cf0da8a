// However a text is cut into chunks, and whichever shortcuts are taken, the matches, their places and their excerpts
// are those of a brute-force search of each line.
import { editDistance } from '@stralg/approx';
import { Finder, fold } from '@stralg/text';
import { randomString, seededRandom } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { createFinder } from '../src/matching/finder.js';
import { thresholds } from '../src/matching/sieve.js';
import { loadTextLibrary } from '../src/matching/text-library.js';
import { SearchWindow } from '../src/matching/window.js';
import { excerptOf } from '../src/printing/excerpt.js';

await loadTextLibrary();

const ALWAYS_SIEVE = { warmUp: 0, bytesPerSpot: 0 };
const NEVER_SIEVE = { warmUp: Infinity };

const isWord = (character = '') => /[\p{L}\p{M}\p{N}_]/u.test(character);
const simpleFold = (text) => text.toLowerCase().replaceAll('ſ', 's').replaceAll('ς', 'σ');
const byRank = (a, b) => a.rank.map((value, i) => value - b.rank[i]).find(Boolean) ?? 0;

/** Every span that could be a match, ranked by what makes one win over another. */
function spansOf(characters, { patterns, ignoreCase, wholeWords, maxErrors, metric }) {
  const line = ignoreCase ? characters.map(simpleFold) : characters;
  return patterns.flatMap((typed, patternIndex) => {
    const pattern = [...typed.normalize()].map((character) =>
      ignoreCase ? simpleFold(character) : character,
    );
    const [m, sought] = [pattern.length, pattern.join('')];
    const limit = Math.min(maxErrors ?? 0, m - 1);
    return line.flatMap((_, start) => {
      const here = [];
      for (let end = start + m - limit; end <= Math.min(line.length, start + m + limit); end++) {
        if (wholeWords && (isWord(line[start - 1]) || isWord(line[end]))) continue;
        const span = line.slice(start, end).join('');
        const distance = limit > 0 ? editDistance(span, sought, { metric }) : Number(span !== sought);
        const gap = Math.abs(end - start - m);
        const rank =
          maxErrors === undefined ? [start, -end, patternIndex] : [distance, gap, start, patternIndex, end];
        if (distance <= limit) here.push({ start, end, patternIndex, rank });
      }
      return here.sort(byRank).slice(0, wholeWords ? undefined : 1);
    });
  });
}

/** The matches in the NFC of a text. */
function bruteForce(text, query) {
  return text
    .normalize()
    .split('\n')
    .flatMap((string, lineIndex) => {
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

async function search(text, query, sieve, nextSize = () => Infinity) {
  Object.assign(thresholds, sieve);
  const finder = await createFinder(query);
  const matches = [];
  const excerpts = [];
  const listing = new SearchWindow(finder, {
    match(bytes, match, { line, column }) {
      const { before, matched, after } = excerptOf(bytes, match, true);
      matches.push(`${line}:${column}:${match.patternIndex}:${matched}`);
      excerpts.push(before + matched + after);
    },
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

/** The search with every shortcut, in small chunks, after it has been held against the plain search of it all. */
async function checkedSearch(text, query, seed) {
  const random = seededRandom(seed);
  const cut = await search(text, query, ALWAYS_SIEVE, () => 1 + random(seed % 2 ? 4 : 900));
  const whole = await search(`${text}\n`, query, NEVER_SIEVE);
  expect(cut.matches.join('\n')).toBe(whole.matches.join('\n'));
  expect(cut.excerpts.join('\n')).toBe(whole.excerpts.join('\n'));
  return cut.matches;
}

function casesOf(alphabets, flags) {
  return fc.constantFrom(...alphabets).chain((letters) => {
    const pattern = fc.string({ unit: fc.constantFrom(...letters), minLength: 1, maxLength: 5 });
    return fc.record({
      text: fc
        .array(fc.tuple(fc.constantFrom(0, 3, 8, 8, 30, 30, 30, 2000), fc.nat()), { maxLength: 6 })
        .map((lines) => lines.map(([length, seed]) => randomString(letters, length, seed)).join('\n')),
      query: fc.record({
        patterns: fc.uniqueArray(pattern, { minLength: 1, maxLength: 2 }),
        wholeWords: fc.boolean(),
        maxErrors: fc.constantFrom(undefined, undefined, undefined, 0, 1, 2),
        metric: fc.constantFrom('edit', 'hamming', 'damerau'),
        ...flags,
      }),
      seed: fc.nat(),
    });
  });
}

const anyCase = { ignoreCase: fc.boolean() };

test('a text in NFC has the matches of a brute-force search, to the code point', async () => {
  const alphabets = ['ab', 'aaab ', 'aAkKsſ é', 'a🦊жЖ_ ', 'qσςΣ\u0332 ', 'क्लि '];
  await fc.assert(
    fc.asyncProperty(casesOf(alphabets, anyCase), async ({ text, query, seed }) => {
      text = text.normalize();
      expect((await checkedSearch(text, query, seed)).join('\n')).toBe(bruteForce(text, query).join('\n'));
    }),
  );
});

test('a text in any mix of forms has the matches of its NFC', async () => {
  const alphabets = [
    'eE\u0301\u0341é ',
    'eêẹệ\u0302\u0323',
    '바닥\u1107\u1161\u11a8 ',
    'kK\u212aA\u030aÅ\u212b;\u037e',
    'か\u3099が豈\uf900',
  ];
  const lineAndPattern = (match) => match.replace(/^(\d+):\d+:(\d+).*/s, '$1:$2');
  await fc.assert(
    fc.asyncProperty(casesOf(alphabets, anyCase), async ({ text, query, seed }) => {
      const random = seededRandom(seed);
      const { matches } = await search(text, query, ALWAYS_SIEVE, () => 1 + random(900));
      expect(matches.map(lineAndPattern).join()).toBe(bruteForce(text, query).map(lineAndPattern).join());
    }),
  );
});

test('a loose search has the matches of @stralg/text in each line', async () => {
  const alphabets = ['aAb  ', 'eéE\u0301ｅ\xad ', "sßS'’\t\xa0", 'fiﬁ天\u200b+ '];
  await fc.assert(
    fc.asyncProperty(casesOf(alphabets, { loose: fc.constant(true) }), async ({ text, query, seed }) => {
      const matches = await checkedSearch(text, query, seed);
      const finder = new Finder(query.patterns, { wholeWords: query.wholeWords });
      const exact = text
        .split('\n')
        .flatMap((line, i) =>
          finder
            .findAll(line)
            .map(
              ({ start, end, patternIndex }) =>
                `${i + 1}:${start + 1}:${patternIndex}:${line.slice(start, end)}`,
            ),
        );
      const linesOf = (list) => list.map((match) => parseInt(match));
      if (query.maxErrors === undefined) expect(matches.join('\n')).toBe(exact.join('\n'));
      else expect(linesOf(matches)).toEqual(expect.arrayContaining([...new Set(linesOf(exact))]));
    }),
  );
});

/** Every character that is not its own NFD, or that loose folding turns into ASCII. */
function* otherSpellings() {
  for (let codePoint = 0x80; codePoint < 0x30000; codePoint++) {
    const character = String.fromCodePoint(codePoint);
    if (
      character.normalize('NFKD') !== character &&
      (codePoint < 0xac00 || codePoint > 0xd7a3 || codePoint % 97 === 0)
    )
      yield character;
  }
}

test('the sieve lets every spelling of every character through', async () => {
  Object.assign(thresholds, ALWAYS_SIEVE);
  const missed = [];
  const check = async (query, spellings) => {
    const { find } = await createFinder(query);
    if (
      [...find(Buffer.from(spellings.map((spelling) => `<${spelling}>\n`).join('')), 0)].length <
      spellings.length
    )
      missed.push(query);
  };
  const byLetter = new Map();
  for (const character of otherSpellings()) {
    const [composed, decomposed] = [character.normalize(), character.normalize('NFD')];
    if (decomposed !== character) await check({ patterns: [[...composed][0]] }, [character, decomposed]);
    const loose = fold(character).text;
    if (/^[!-~]$/.test(loose)) byLetter.set(loose, [...(byLetter.get(loose) ?? []), character]);
  }
  for (const [letter, spellings] of byLetter)
    await check({ patterns: [`<${letter}>`], loose: true }, spellings);
  expect(byLetter.size).toBeGreaterThan(60);
  expect(missed).toEqual([]);
});

test('a loose match may be padded with more than a window holds', async () => {
  for (const maxErrors of [undefined, 1]) {
    const text = `${'x'.repeat(5000)} new${' \u200b'.repeat(20_000)}york ${'x'.repeat(5000)}`;
    const { matches } = await search(
      text,
      { patterns: ['new york'], loose: true, maxErrors },
      ALWAYS_SIEVE,
      () => 999,
    );
    expect(matches.map((match) => match.slice(0, 12))).toEqual(['1:5002:0:new']);
  }
});

test.each([{}, { ignoreCase: true }, { wholeWords: true }, { loose: true }, { maxErrors: 1 }])(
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
