// AhoCorasick against the npm packages that do its job, and against a RegExp alternation.
import { createRequire } from 'node:module';
import { AhoCorasick as Monyone } from '@monyone/aho-corasick/fast';
import { AhoCorasick, type KeywordMatch } from '@stralg/exact';
import Modern from 'modern-ahocorasick';
import {
  corpus,
  defineExperiment,
  dictionaryWords,
  grid,
  type Measurement,
  peakMemory,
  type Results,
  retainedMemory,
  scaled,
  seededRandom,
  type Target,
  time,
} from '../harness/index.js';

const Classic = createRequire(import.meta.url)('ahocorasick') as new (words: string[]) => {
  search(text: string): [end: number, words: string[]][];
};

const PEERS = ['modern-ahocorasick', '@monyone/aho-corasick/fast', 'ahocorasick'];

/** The whole list has every letter as a word, so a large sample of it matches at about every other character. */
export const LISTS = {
  'any words': () => true,
  'words of 4+ letters': (word: string) => /^[a-z]{4,}$/.test(word),
};

type Words = { list: keyof typeof LISTS; words: number };
type Input = { text: string; words: string[] };

const cases = grid({ list: ['words of 4+ letters', 'any words'], words: [10, 1000, scaled(50_000, 3000)] });
const MANY = cases[2].words;

function input({ list, words }: Words): Input {
  return { text: corpus('English', scaled(2_000_000, 40_000)), words: dictionaryWords(words, LISTS[list]) };
}

/** Times building and searching apart. The answer is the number of occurrences. */
function contender<Built, Found extends unknown[]>(
  build: (words: string[]) => Built,
  search: (built: Built, text: string) => Found,
  answer: (found: Found) => number = (found) => found.length,
): (input: Input) => Promise<Measurement> {
  return async ({ text, words }) => {
    const built = build(words);
    const searching = await time(() => search(built, text), { answer, duration: 500 });
    const building = await time(() => build(words), { answer: () => 0, duration: 30 });
    return { ...searching, buildMs: building.ms };
  };
}

/** What any `findAll` must do, even if searching were free. */
function makeObjects(count: number): KeywordMatch[] {
  const matches = new Array<KeywordMatch>(count);
  for (let i = 0; i < count; i++) matches[i] = { start: i, end: i, patternIndex: 0 };
  return matches;
}

/** How many times as fast ours is as the fastest peer. */
function lead(results: Results<Words>, where: Words, figure = 'ms'): number {
  return Math.min(...PEERS.map((peer) => results.ratio(peer, 'stralg', where, figure)));
}

const againstPackages = defineExperiment({
  name: 'keywords-packages',
  title: 'Many keywords, against npm packages',
  description:
    'Every occurrence of dictionary words in 2 million characters of English, as match objects. Where most ' +
    'characters end a match, making the objects takes most of the time: "objects alone" makes as many without searching.',
  cases,
  input,
  contenders: {
    stralg: contender(
      (words) => new AhoCorasick(words),
      (built, text) => built.findAll(text),
    ),
    [PEERS[0]]: contender(
      (words) => new Modern(words),
      (built, text) => built.search(text),
    ),
    [PEERS[1]]: contender(
      (words) => new Monyone(words),
      (built, text) => built.matchInText(text),
    ),
    [PEERS[2]]: contender(
      (words) => new Classic(words),
      (built, text) => built.search(text),
      (found) => found.reduce((sum, [, words]) => sum + words.length, 0),
    ),
    'objects alone': ({ text, words }) => {
      const count = new AhoCorasick(words).count(text);
      return count < 10_000 ? undefined : time(() => makeObjects(count), { answer: (made) => made.length });
    },
  },
  report: (results) => ({
    targets: cases.flatMap((where): Target[] => {
      const about = `${where.words.toLocaleString('en')} keywords (${where.list}), against the fastest npm package`;
      const unit = '× as fast';
      const search = { what: `AhoCorasick findAll, ${about}`, value: lead(results, where), unit };
      if (where.words < MANY) return [{ ...search, atLeast: 5 }];
      const build = { what: `AhoCorasick build, ${about}`, value: lead(results, where, 'buildMs'), unit };
      return [
        { ...search, atLeast: 4 },
        { ...build, atLeast: 1 },
      ];
    }),
    tables: [{ caption: 'Searching' }, { caption: 'Building, in ms', figure: 'buildMs' }],
    charts: [
      {
        title: 'Finding keywords in English',
        x: { parameter: 'words', label: 'Keywords' },
        panel: ({ list }) => list,
        contenders: ['stralg', ...PEERS],
      },
    ],
  }),
});

const againstRegExp = defineExperiment({
  name: 'keywords-regexp',
  title: 'Many keywords, against a RegExp',
  description:
    'The same text and words. `matchAll` with an alternation finds what `leftmost-first` does. The default mode ' +
    'finds overlapping occurrences too, and is timed on the same input.',
  cases: cases.filter(({ words }) => words < MANY),
  input,
  contenders: {
    'stralg, leftmost-first': ({ text, words }) => {
      const keywords = new AhoCorasick(words, { mode: 'leftmost-first' });
      return time(() => keywords.findAll(text), {
        duration: 300,
        answer: (found) => found.map(({ start }) => start),
      });
    },
    'stralg, overlapping': ({ text, words }) => {
      const keywords = new AhoCorasick(words);
      return time(() => keywords.findAll(text), { duration: 300, answer: leftmostFirstStarts });
    },
    RegExp: ({ text, words }) => {
      const alternation = new RegExp(words.join('|'), 'g');
      return time(() => [...text.matchAll(alternation)], {
        duration: 300,
        answer: (found) => found.map(({ index }) => index),
      });
    },
  },
  report: (results) => ({
    targets: results.cases.map((where) => ({
      what: `AhoCorasick findAll, ${where.words.toLocaleString('en')} keywords (${where.list}), against a RegExp`,
      value: results.ratio('RegExp', 'stralg, overlapping', where),
      unit: '× as fast',
      atLeast: 1,
    })),
  }),
});

/** Of overlapping matches, the starts of those that an alternation finds. */
function leftmostFirstStarts(matches: KeywordMatch[]): number[] {
  const starts: number[] = [];
  let free = 0;
  for (const { start, end } of matches.sort((a, b) => a.start - b.start || a.patternIndex - b.patternIndex)) {
    if (start < free) continue;
    starts.push(start);
    free = end;
  }
  return starts;
}

/** Distinct random words, which share fewer prefixes than real ones and so make a larger trie. */
function randomWords(count: number, letters: string[], shortest: number, longest: number): string[] {
  const random = seededRandom(count);
  const letter = (): string => letters[random(letters.length)];
  const words = new Set<string>();
  while (words.size < count) {
    words.add(Array.from({ length: shortest + random(longest - shortest + 1) }, letter).join(''));
  }
  return [...words];
}

const CHINESE = '100,000 Chinese words of 2 to 4 characters';
const MILLION = '1,000,000 words of 8 to 12 letters';

const memory = defineExperiment({
  name: 'keywords-memory',
  title: 'The memory of large automata',
  description: 'Random words over the characters of the Chinese corpus, and over a to z.',
  cases: grid({ patterns: [CHINESE, MILLION] }),
  isolateBy: ['patterns'],
  input: ({ patterns }) =>
    patterns === CHINESE
      ? randomWords(scaled(100_000, 2000), [...new Set(corpus('Chinese').match(/\p{sc=Han}/gu))], 2, 4)
      : randomWords(scaled(1_000_000, 2000), [...'abcdefghijklmnopqrstuvwxyz'], 8, 12),
  expected: (words) => words.length,
  contenders: {
    stralg: (words) => {
      const kept = retainedMemory(() => peakMemory(() => new AhoCorasick(words)));
      const { result: keywords, bytes: peak } = kept.result;
      const found = keywords.countByPattern(words.join(' ')).filter((count) => count > 0).length;
      return { answer: found, keptMB: kept.bytes / 1e6, peakMB: peak / 1e6 };
    },
  },
  report: (results) => ({
    targets: [
      {
        what: `AhoCorasick of ${CHINESE}, memory kept`,
        value: results.get('stralg', { patterns: CHINESE }, 'keptMB'),
        unit: 'MB',
        atMost: 32,
      },
      {
        what: `AhoCorasick of ${MILLION}, peak memory while building`,
        value: results.get('stralg', { patterns: MILLION }, 'peakMB'),
        unit: 'MB',
        atMost: 1000,
      },
    ],
    tables: [
      { caption: 'Kept, in MB', figure: 'keptMB' },
      { caption: 'Peak while building, in MB', figure: 'peakMB' },
    ],
  }),
});

export default [againstPackages, againstRegExp, memory];
