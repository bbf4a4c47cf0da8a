// The keyword filters: beside Vectorscan in bytes, and against a RegExp in typeset strings.
import { AhoCorasick } from '@stralg/exact';
import {
  compileDriver,
  corpusBytes,
  corpusOfLength,
  defineExperiment,
  dictionaryWords,
  ENGINES,
  grid,
  quick,
  scaled,
  sharedFile,
  time,
  timeDriver,
  timeIn,
} from '../harness/index.js';
import { LISTS } from './keywords.js';

const vectorscan = defineExperiment({
  name: 'keywords-vectorscan',
  title: 'Many keywords, beside Vectorscan',
  description:
    "Counting every occurrence of dictionary words in 4 MB of English bytes. Vectorscan, a fork of Hyperscan, is C with the processor's widest vectors. Building is not timed.",
  cases: grid({
    list: ['words of 4+ letters', 'any words'],
    words: quick ? [10, 1000] : [10, 100, 1000, 10_000, 50_000],
  }),
  input: ({ list, words }) => ({
    text: corpusBytes('English', scaled(4_000_000, 50_000)),
    words: dictionaryWords(words, LISTS[list]),
  }),
  contenders: {
    stralg({ text, words }) {
      const keywords = new AhoCorasick(words);
      return time(() => keywords.count(text), { duration: 300, turns: 5 });
    },
    Vectorscan: ({ text, words }, { list }) =>
      timeDriver(compileDriver('vectorscan', { libraries: ['hs'], debianPackage: 'libvectorscan-dev' }), [
        sharedFile('vectorscan.txt', () => text),
        sharedFile(`vectorscan ${list} ${words.length}`, () => `${words.join('\n')}\n`),
      ]),
  },
  report: (results) => ({
    targets: (['words of 4+ letters', 'any words'] as const).map((list) => ({
      what: `AhoCorasick count of 10 to 50,000 keywords (${list}) in bytes against Vectorscan, geometric mean`,
      value: results.ratio('Vectorscan', 'stralg', { list }),
      unit: '× as fast',
      atLeast: 1,
    })),
    tables: [{ columns: { '× as fast': (where) => results.ratio('Vectorscan', 'stralg', where) } }],
  }),
});

const GOALS = { Node: { 20: 3, 1000: 6 }, Chromium: { 20: 1.5, 1000: 4 } };

const typeset = defineExperiment({
  name: 'keywords-typeset',
  title: 'Many keywords in typeset text',
  description:
    '`findAll` in the mode `leftmost-first` against `matchAll` with an alternation: words of 4+ letters in 4 million characters of typeset English.',
  cases: grid({ engine: ENGINES, words: [20, 1000] }),
  isolateBy: ['engine'],
  input: ({ words }) => ({
    text: corpusOfLength('typeset English', scaled(4_000_000, 40_000)),
    words: dictionaryWords(words, LISTS['words of 4+ letters']),
  }),
  contenders: {
    stralg: (input, { engine }) =>
      timeIn(
        engine,
        ({ exact }, { text, words }) => {
          const keywords = new exact.AhoCorasick(words, { mode: 'leftmost-first' });
          return () => keywords.findAll(text).reduce((sum, { start }) => sum + start, 0);
        },
        input,
        { duration: 400 },
      ),
    RegExp: (input, { engine }) =>
      timeIn(
        engine,
        (_, { text, words }) => {
          const alternation = new RegExp(words.join('|'), 'g');
          return () => [...text.matchAll(alternation)].reduce((sum, { index }) => sum + index, 0);
        },
        input,
        { duration: 400 },
      ),
  },
  report: (results) => ({
    targets: results.cases.map((where) => ({
      what: `AhoCorasick findAll, ${where.words.toLocaleString('en')} keywords in typeset English, against a RegExp in ${where.engine}`,
      value: results.ratio('RegExp', 'stralg', where),
      unit: '× as fast',
      atLeast: GOALS[where.engine][where.words],
    })),
    tables: [{ columns: { '× as fast': (where) => results.ratio('RegExp', 'stralg', where) } }],
  }),
});

export default [vectorscan, typeset];
