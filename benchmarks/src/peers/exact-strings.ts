// One pattern in the strings that people have, in Node and in Chromium.
import {
  corpusOfLength,
  type CorpusName,
  defineExperiment,
  drawPatterns,
  type Engine,
  ENGINES,
  grid,
  type Measurement,
  quick,
  scaled,
  timeIn,
} from '../harness/index.js';

type Input = { text: string; patterns: string[] };
type Search = { engine: Engine; text: CorpusName; m: number };
type Contender = (input: Input, parameters: Omit<Search, 'm'>) => Promise<Measurement>;

const LENGTH = scaled(4_000_000, 30_000);
const TEXTS = ['English', 'typeset English', 'accented English', 'Russian', 'Chinese'] as const;

function input({ text: name, m }: Search): Input {
  const text = corpusOfLength(name, LENGTH);
  return { text, patterns: drawPatterns(text, m, 20) };
}

/** The answer is the number of matches of each pattern. */
const contenders: Record<string, Contender> = {
  findAll: (input, { engine }) =>
    timeIn(
      engine,
      ({ exact }, { text, patterns }) =>
        () =>
          patterns.map((pattern) => exact.findAll(text, pattern).length),
      input,
    ),
  indexOf: (input, { engine }) =>
    timeIn(
      engine,
      (_, { text, patterns }) =>
        () =>
          patterns.map((pattern) => {
            const starts = [];
            for (let at = -1; (at = text.indexOf(pattern, at + 1)) >= 0;) starts.push(at);
            return starts.length;
          }),
      input,
    ),
};

const strings = defineExperiment<Search, Input>({
  name: 'exact-strings',
  title: 'One pattern in strings',
  description:
    'All occurrences of 20 patterns of length m, drawn from 4 million characters, by `findAll` and by a loop over `indexOf`. ' +
    'Typeset English has curly quotes and dashes, and accented English an accent on one vowel in fifty. Shorter corpora are repeated.',
  cases: grid({ engine: ENGINES, text: TEXTS, m: quick ? [16] : [4, 8, 16, 32] }),
  isolateBy: ['engine'],
  input,
  contenders,
  report: (results) => ({
    targets: ENGINES.flatMap((engine) => [
      {
        what: `\`findAll\` on strings against an \`indexOf\` loop in ${engine}, geometric mean over five kinds of prose`,
        value: results.ratio('indexOf', 'findAll', { engine }),
        unit: '× as fast',
        atLeast: engine === 'Node' ? 3 : 1.5,
      },
      {
        what: `\`findAll\` on strings against an \`indexOf\` loop in ${engine}, worst case`,
        value: Math.min(...results.ratios('indexOf', 'findAll', { engine })),
        unit: '× as fast',
        atLeast: 0.8,
      },
    ]),
    tables: [{ columns: { '× as fast': (where) => results.ratio('indexOf', 'findAll', where) } }],
    charts: ENGINES.map((engine) => ({
      title: `One pattern in strings, in ${engine}`,
      x: { parameter: 'm', label: 'm (units)' },
      panel: ({ text }) => text,
      where: { engine },
    })),
  }),
});

const further = defineExperiment<Search, Input>({
  name: 'exact-further-strings',
  title: 'A genome as a string, and long patterns',
  description: 'The same for a text of four letters, and for patterns that let `indexOf` skip far.',
  cases: grid({
    engine: ENGINES,
    text: ['E. coli', 'typeset English'],
    m: quick ? [64] : [4, 16, 64, 256],
  }).filter(({ text, m }) => text === 'E. coli' || m >= 64),
  isolateBy: ['engine'],
  input,
  contenders,
  report: (results) => ({
    tables: [{ columns: { '× as fast': (where) => results.ratio('indexOf', 'findAll', where) } }],
  }),
});

const rareFirst = defineExperiment({
  name: 'exact-rare-first',
  title: 'Patterns with a rare first letter',
  description:
    "The best case of `indexOf`, which then runs at the speed of the processor's widest vectors: one pattern in 4 million characters.",
  cases: grid({
    engine: ENGINES,
    text: ['English', 'typeset English'],
    pattern: quick ? ['ERROR'] : ['ERROR', 'Zebra', '@todo', 'Quixote'],
  }),
  isolateBy: ['engine'],
  input: ({ text, pattern }) => ({ text: corpusOfLength(text, LENGTH), patterns: [pattern] }),
  contenders,
  report: (results) => ({
    targets: ENGINES.map((engine) => ({
      what: `\`findAll\` of a pattern with a rare first letter against an \`indexOf\` loop in ${engine}, worst case`,
      value: Math.min(...results.ratios('indexOf', 'findAll', { engine })),
      unit: '× as fast',
      atLeast: 0.7,
    })),
    tables: [{ columns: { '× as fast': (where) => results.ratio('indexOf', 'findAll', where) } }],
  }),
});

const anyCase = defineExperiment({
  name: 'exact-ignore-case',
  title: 'One pattern in any case',
  description:
    '`findAll` with `ignoreCase` and without overlaps, against a loop over a RegExp with the flags `gi`: 20 patterns of length m in 4 million characters.',
  cases: grid({ engine: ENGINES, text: ['typeset English', 'Russian'], m: quick ? [8] : [4, 8, 16, 32] }),
  isolateBy: ['engine'],
  input,
  contenders: {
    findAll: (input, { engine }) =>
      timeIn(
        engine,
        ({ exact }, { text, patterns }) =>
          () =>
            patterns.map(
              (pattern) => exact.findAll(text, pattern, { ignoreCase: true, overlapping: false }).length,
            ),
        input,
      ),
    RegExp: (input, { engine }) =>
      timeIn(
        engine,
        (_, { text, patterns }) =>
          () =>
            patterns.map((pattern) => {
              const regExp = new RegExp(pattern.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&'), 'gi');
              const starts = [];
              while (regExp.test(text)) starts.push(regExp.lastIndex - pattern.length);
              return starts.length;
            }),
        input,
      ),
  },
  report: (results) => ({
    targets: [
      {
        what: '`findAll` with `ignoreCase` on typeset English against a RegExp in Node, geometric mean',
        value: results.ratio('RegExp', 'findAll', { engine: 'Node', text: 'typeset English' }),
        unit: '× as fast',
        atLeast: 2,
      },
    ],
    tables: [{ columns: { '× as fast': (where) => results.ratio('RegExp', 'findAll', where) } }],
  }),
});

export default [strings, further, rareFirst, anyCase];
