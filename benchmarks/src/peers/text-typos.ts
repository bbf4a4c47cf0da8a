import { existsSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { editDistance, has } from '@stralg/approx';
import { closest, ListSearch, Suggester } from '@stralg/text';
import uFuzzy from '@leeoniya/ufuzzy';
import { closest as closestByLevenshtein } from 'fastest-levenshtein';
import Fuse from 'fuse.js';
import {
  corpus,
  defineExperiment,
  dictionaryWords,
  grid,
  type Measurement,
  quick,
  retainedMemory,
  scaled,
  seededRandom,
  time,
} from '../harness/index.js';
import { Missing } from '../harness/settings.js';

const MISSPELLINGS = '/usr/lib/python3/dist-packages/codespell_lib/data/dictionary.txt';

type Random = (bound: number) => number;

/** Slips at a random place after the first letter. */
const SLIPS = {
  'a wrong letter': (word: string, i: number, random: Random) =>
    word.slice(0, i) + 'abcdefghijklmnopqrstuvwxyz'.replace(word[i], '')[random(25)] + word.slice(i + 1),
  'a swap': (word: string, i: number) => word.slice(0, i) + word[i + 1] + word[i] + word.slice(i + 2),
  'a missing letter': (word: string, i: number) => word.slice(0, i) + word.slice(i + 1),
};

const mistype = (word: string, kind: keyof typeof SLIPS, random: Random): string =>
  SLIPS[kind](word, 1 + random(word.length - 2), random);

const plainWords = (count: number): string[] => dictionaryWords(count, (word) => /^[a-z]+$/.test(word));

/** Words with one slip each, paired with what was meant. */
function generatedSlips(words: string[], count: number): string[][] {
  const random = seededRandom(count);
  const kinds = Object.keys(SLIPS) as (keyof typeof SLIPS)[];
  const long = words.filter((word) => word.length >= 4);
  return Array.from({ length: count }, (_, i) => {
    const word = long[random(long.length)];
    return [mistype(word, kinds[i % kinds.length], random), word];
  });
}

/** An even sample of codespell's misspellings that have one correction, which is among the words. */
function realSlips(words: string[], count: number): string[][] {
  if (!existsSync(MISSPELLINGS)) {
    if (quick) return generatedSlips(words, count);
    throw new Missing('The list of misspellings', 'codespell');
  }
  const known = new Set(words);
  const pairs = readFileSync(MISSPELLINGS, 'utf8')
    .split('\n')
    .map((line) => line.split('->'))
    .filter(([typed, meant]) => /^[a-z]+$/.test(typed) && known.has(meant) && !known.has(typed));
  return pairs.filter((_, i) => i % Math.ceil(pairs.length / count) === 0);
}

type Suggest = (typed: string) => { word: string; distance: number }[];

async function measureSuggestions(pairs: string[][], build: () => Suggest): Promise<Measurement> {
  let buildMs = 0;
  const { bytes, result: suggest } = retainedMemory(() => {
    const start = performance.now();
    const built = build();
    buildMs = performance.now() - start;
    return built;
  });
  const suggestions = pairs.map(([typed]) => suggest(typed));
  const right = suggestions.filter((list, i) => list[0]?.word === pairs[i][1]).length;
  const { ms } = await time(() => pairs.map(([typed]) => suggest(typed).length));
  // With two errors the two differ, since SymSpell lets a swapped letter be edited again.
  const answer = suggestions.map((list) =>
    list.flatMap(({ word, distance }) => (distance <= 1 && word.length > 1 ? [word] : [])).sort(),
  );
  return { answer, ms: ms / pairs.length, buildMs, bytes, right: (100 * right) / pairs.length };
}

const suggest = defineExperiment({
  name: 'text-suggest',
  title: 'Did you mean',
  description:
    "All suggestions within 2 errors among 64,000 English words without weights, for 2,000 real misspellings from codespell's list. " +
    'The ranking was not tuned on them. The time is that of one query. Building is timed once, in a new process.',
  cases: [{ words: scaled(64_000, 3000) }],
  input({ words: count }) {
    const words = plainWords(count);
    return { words, pairs: realSlips(words, scaled(2000, 50)) };
  },
  contenders: {
    Suggester: ({ words, pairs }) =>
      measureSuggestions(pairs, () => {
        const suggester = new Suggester(words);
        return (typed) => suggester.suggest(typed);
      }),
    SymSpell: ({ words, pairs }) =>
      measureSuggestions(pairs, () => {
        const index = createRequire(import.meta.url)('mnemonist/symspell').from(words, { maxDistance: 2 });
        return (typed) =>
          (index.search(typed) as { term: string; distance: number }[])
            .map(({ term, distance }) => ({ word: term, distance }))
            .sort((a, b) => a.distance - b.distance);
      }),
  },
  report(results) {
    const against = "`Suggester` against mnemonist's SymSpell";
    const share = (figure: string): number => results.ratio('Suggester', 'SymSpell', {}, figure);
    return {
      targets: [
        { what: `${against}, a query`, value: 1 / share('ms'), unit: '× as fast', atLeast: 1 },
        { what: `${against}, building`, value: share('buildMs'), unit: '× the time', atMost: 0.1 },
        { what: against, value: share('bytes'), unit: '× the memory', atMost: 0.1 },
        {
          what: "`Suggester`'s first suggestion is right, on real misspellings",
          value: results.get('Suggester', {}, 'right'),
          unit: '%',
          atLeast: 89,
        },
      ],
      tables: [
        { caption: 'A query' },
        { caption: 'Building', figure: 'buildMs' },
        { caption: 'Bytes', figure: 'bytes' },
        { caption: 'First suggestion right, in percent', figure: 'right' },
      ],
    };
  },
});

/** The two rank differently, so the answer is whether each result is as near as the meant word, at two edits. */
const timeClosest = (typed: string[], find: (word: string) => string | undefined): Promise<Measurement> =>
  time(() => typed.map(find), {
    answer: (found) => found.map((word, i) => word !== undefined && editDistance(word, typed[i]) <= 2),
  });

const closestInArray = defineExperiment({
  name: 'text-closest',
  title: 'The closest word of an array',
  description:
    '30 words with one slip each, among n English words. `closest` folds the words on each call. ' +
    'fastest-levenshtein does not fold, and has no limit on errors.',
  cases: grid({ n: [30, 1000, scaled(64_000, 2000)] }),
  input({ n }) {
    const words = plainWords(n);
    return { words, typed: generatedSlips(words, 30).map(([typed]) => typed) };
  },
  contenders: {
    closest: ({ words, typed }) => timeClosest(typed, (word) => closest(word, words)),
    'closest, no limit': ({ words, typed }) =>
      timeClosest(typed, (word) => closest(word, words, { maxErrors: Infinity })),
    'fastest-levenshtein': ({ words, typed }) =>
      timeClosest(typed, (word) => closestByLevenshtein(word, words)),
  },
  report: (results) => ({
    targets: [
      {
        what: "`closest` against fastest-levenshtein's, in 64,000 words",
        value: results.ratios('fastest-levenshtein', 'closest').at(-1)!,
        unit: '× as fast',
        atLeast: 3,
      },
    ],
    tables: [{ columns: { '× as fast': (where) => results.ratio('fastest-levenshtein', 'closest', where) } }],
  }),
});

const QUERY_KINDS = ['a wrong letter', 'a swap', 'a missing letter', 'words reordered', 'a prefix'] as const;

/** Distinct lines of the English corpus, each with its first two words of five letters or more. */
function linesWithWords(): { lines: string[]; words: string[][] } {
  const all = corpus('English', scaled(8_000_000, 100_000)).split('\n');
  const wordsOf = (line: string): string[] =>
    line
      .toLowerCase()
      .match(/\b[a-z]{5,}\b/g)
      ?.slice(0, 2) ?? [];
  const usable = new Set<string>();
  for (const line of all) {
    if (usable.size < scaled(50_000, 500) && wordsOf(line).length === 2) usable.add(line.trim());
  }
  const lines = [...usable].map((line) => Buffer.from(line).toString());
  return { lines, words: lines.map(wordsOf) };
}

function listInput({ query: kind }: { query: (typeof QUERY_KINDS)[number] }): {
  lines: string[];
  queries: { meant: number; typed: string }[];
} {
  const { lines, words } = linesWithWords();
  const random = seededRandom(1);
  const queries = Array.from({ length: scaled(200, 5) }, () => {
    const meant = random(lines.length);
    const pair = [...words[meant]];
    const which = random(2);
    if (kind === 'words reordered') pair.reverse();
    else if (kind === 'a prefix') pair[1] = pair[1].slice(0, 1 + random(4));
    else pair[which] = mistype(pair[which], kind, random);
    return { meant, typed: pair.join(' ') };
  });
  return { lines, queries };
}

/** The two rank differently. They must agree that the first result has each word of the query, within two errors. */
async function measureList(
  { lines, queries }: ReturnType<typeof listInput>,
  topTen: (typed: string) => number[],
): Promise<Measurement> {
  const found = queries.map(({ typed }) => topTen(typed));
  const hits = queries.filter(({ meant }, i) => found[i].includes(meant)).length;
  const timed = queries.slice(0, 20);
  const { ms } = await time(() => timed.map(({ typed }) => topTen(typed).length), { turns: 3 });
  const answer = queries.map(({ typed }, i) =>
    found[i].slice(0, 1).every((line) =>
      typed.split(' ').every((word) =>
        has(lines[line].toLowerCase(), word, {
          maxErrors: Math.min(2, word.length - 1),
          metric: 'damerau',
        }),
      ),
    ),
  );
  return { answer, ms: ms / timed.length, found: (100 * hits) / queries.length };
}

const list = defineExperiment({
  name: 'text-list',
  title: 'Search as you type',
  description:
    'The top ten of 50,000 lines for 200 queries of each kind, made from two words of a line. The time is that of one query. ' +
    'uFuzzy has `intraMode: 1`, and tries other orders only where the words are reordered.',
  cases: grid({ query: QUERY_KINDS }),
  input: listInput,
  contenders: {
    ListSearch(input) {
      const search = new ListSearch(input.lines);
      return measureList(input, (typed) => search.search(typed, { limit: 10 }).map(({ index }) => index));
    },
    uFuzzy(input, { query }) {
      const fuzzy = new uFuzzy({ intraMode: 1 });
      return measureList(input, (typed) => {
        const [indices, info, order] = fuzzy.search(input.lines, typed, query === 'words reordered' ? 2 : 0);
        return order ? order.slice(0, 10).map((i) => info.idx[i]) : (indices?.slice(0, 10) ?? []);
      });
    },
  },
  report: (results) => ({
    targets: [
      {
        what: '`ListSearch` against uFuzzy, top ten of 50,000 lines, worst kind of query',
        value: Math.min(...results.ratios('uFuzzy', 'ListSearch')),
        unit: '× as fast',
        atLeast: 3,
      },
      {
        what: 'The meant line in the top ten of `ListSearch` against uFuzzy, worst kind of query',
        value: Math.min(...results.ratios('ListSearch', 'uFuzzy', {}, 'found')),
        unit: '× as often',
        atLeast: 1,
      },
    ],
    tables: [
      { columns: { '× as fast': (where) => results.ratio('uFuzzy', 'ListSearch', where) } },
      { caption: 'The meant line in the top ten, in percent', figure: 'found' },
    ],
  }),
});

const listBuild = defineExperiment({
  name: 'text-list-build',
  title: 'Indexing a list',
  description:
    'Building a `ListSearch` of 50,000 lines and searching it once for two words, against that search alone in fuse.js.',
  cases: [{ lines: scaled(50_000, 500) }],
  input() {
    const { lines, words } = linesWithWords();
    return { lines, typed: words[lines.length >> 1].join(' ') };
  },
  contenders: {
    ListSearch: ({ lines, typed }) =>
      time(() => new ListSearch(lines).search(typed, { limit: 10 }).length > 0),
    'fuse.js'({ lines, typed }) {
      const fuse = new Fuse(lines);
      return time(() => fuse.search(typed, { limit: 10 }).length > 0);
    },
  },
  report: (results) => ({
    targets: [
      {
        what: 'Building a `ListSearch` of 50,000 lines against one query of fuse.js',
        value: results.ratio('ListSearch', 'fuse.js'),
        unit: '× the time',
        atMost: 1,
      },
    ],
  }),
});

export default [suggest, closestInArray, list, listBuild];
