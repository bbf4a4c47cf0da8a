// What a script, a metric or a way of calling costs, against our own plain scan.
import { compile, count, editDistance, findAll, findAllOf, searchIndex } from '@stralg/approx';
import { DocumentIndex, FmIndex, SuffixArray } from '@stralg/suffix-array';
import { SuffixTree } from '@stralg/suffix-tree';
import {
  corpus,
  corpusOfLength,
  defineExperiment,
  drawPatterns,
  grid,
  scaled,
  time,
} from '../harness/index.js';
import { misquote } from './approx-misquote.js';

const SHAPES = [
  { m: 20, k: 2 },
  { m: 100, k: 5 },
  { m: 64, k: 16 },
];

const SCRIPTS = ['English', 'typeset English', 'accented English', 'Russian', 'Chinese'] as const;

const scripts = defineExperiment({
  name: 'approx-scripts',
  title: 'Approximate search in other scripts',
  description:
    'Ten misquotations of m characters, with up to k errors, in a string of 4 million units. ' +
    'The English corpus is ASCII, and its three forms are searched for the same misquotations. The Chinese one has ruled tables, ' +
    'and a pattern from those nearly matches in many places.',
  cases: SCRIPTS.flatMap((text) => SHAPES.map((shape) => ({ text, ...shape }))),
  interleaveCases: true,
  input({ text: name, m, k }) {
    const text = corpusOfLength(name, scaled(4_000_000, 10_000));
    const quoted = name.endsWith('English') ? corpus('English', text.length) : text;
    return { text, patterns: misquote(quoted, m, k, scaled(10, 2)) };
  },
  expected: ({ text, patterns }, { k }) => {
    const codePoints = (string: string): Uint32Array =>
      Uint32Array.from(string, (letter) => letter.codePointAt(0)!);
    const units = codePoints(text);
    return patterns.map((pattern) => count(units, codePoints(pattern), { maxErrors: k }));
  },
  contenders: {
    findAll: ({ text, patterns }, { k }) =>
      time(() => patterns.map((pattern) => findAll(text, pattern, { maxErrors: k }).length), { turns: 5 }),
  },
  report(results) {
    const againstAscii = (where = {}): number =>
      results.get('findAll', where) / results.get('findAll', { ...where, text: 'English' });
    return {
      targets: [
        {
          what: 'Approximate `findAll`, typeset text against ASCII, worst cell',
          value: Math.max(...SHAPES.map((shape) => againstAscii({ text: 'typeset English', ...shape }))),
          unit: '× the time',
          atMost: 1.3,
        },
      ],
      tables: [{ columns: { '× the time in ASCII': againstAscii } }],
    };
  },
});

const swaps = defineExperiment({
  name: 'approx-swaps',
  title: 'The price of swaps',
  description:
    "`metric: 'damerau'` against `'edit'`. `findAll` looks for five passages of m characters, with up to k errors, in 4 million " +
    'characters of English. `editDistance` compares unrelated passages, 100,000 characters a side in all.',
  cases: [
    ...[{ m: 20, k: 1 }, ...SHAPES].map((shape) => ({ call: 'findAll', ...shape })),
    ...[8, 1000].map((m) => ({ call: 'editDistance', m, k: m })),
  ],
  input({ call, m }) {
    const text = corpus('English', scaled(4_000_000, 20_000));
    const total = call === 'findAll' ? 5 : scaled(100_000, 2000) / m;
    return { text, patterns: drawPatterns(text, m, total), others: drawPatterns(text, m, total, 2) };
  },
  contenders: Object.fromEntries(
    (['edit', 'damerau'] as const).map((metric) => [
      metric,
      // The metrics differ in their distances, so the answers are what they agree on: the exact matches.
      (
        { text, patterns, others }: { text: string; patterns: string[]; others: string[] },
        { call, k }: { call: string; k: number },
      ) =>
        call === 'findAll'
          ? time(() => patterns.flatMap((pattern) => findAll(text, pattern, { maxErrors: k, metric })), {
              answer: (found) => found.filter(({ distance }) => distance === 0).map(({ start }) => start),
            })
          : time(() => patterns.map((pattern, i) => editDistance(others[i], pattern, { metric })), {
              answer: (distances) => distances.map((distance) => distance === 0),
            }),
    ]),
  ),
  report: (results) => ({
    targets: [
      {
        what: "`metric: 'damerau'` against `'edit'`, worst cell",
        value: Math.max(...results.ratios('damerau', 'edit')),
        unit: '× the time',
        atMost: 1.5,
      },
    ],
    tables: [{ columns: { '× the time': (where) => results.ratio('damerau', 'edit', where) } }],
  }),
});

const total = (counts: number[]): number => counts.reduce((sum, value) => sum + value, 0);

const batches = defineExperiment({
  name: 'approx-batch',
  title: 'Many approximate patterns',
  description:
    '200 patterns of 23 bases with `maxErrors: 3`, in the E. coli genome (4.9 MB) and in 200 pieces of it of 150 bases. ' +
    'The loops call `findAll`, or a compiled pattern, for each pattern.',
  cases: grid({ texts: ['genome', '150 bases'] }),
  input({ texts }) {
    const genome = corpus('E. coli', scaled(Infinity, 10_000));
    return {
      texts: texts === 'genome' ? [genome] : drawPatterns(genome, 150, scaled(200, 20), 2),
      patterns: misquote(genome, 23, 3, scaled(200, 20)),
    };
  },
  contenders: {
    findAllOf: ({ texts, patterns }) =>
      time(() => texts.map((text) => findAllOf(text, patterns, { maxErrors: 3 }).length)),
    loop: ({ texts, patterns }) =>
      time(() =>
        texts.map((text) =>
          total(patterns.map((pattern) => findAll(text, pattern, { maxErrors: 3 }).length)),
        ),
      ),
    'compiled loop': ({ texts, patterns }) => {
      const matchers = patterns.map((pattern) => compile(pattern, { maxErrors: 3 }));
      return time(() => texts.map((text) => total(matchers.map((matcher) => matcher.findAll(text).length))));
    },
  },
  report: (results) => ({
    targets: [
      { texts: 'genome' as const, what: 'in 4.9 MB', atLeast: 2 },
      { texts: '150 bases' as const, what: 'in texts of 150 bases', atLeast: 10 },
    ].map(({ texts, what, atLeast }) => ({
      what: `\`findAllOf\` against a loop, 200 patterns of 23 bases with 3 errors ${what}`,
      value: results.ratio('loop', 'findAllOf', { texts }),
      unit: '× as fast',
      atLeast,
    })),
    tables: [{ columns: { '× as fast': (where) => results.ratio('loop', 'findAllOf', where) } }],
  }),
});

const INDEXES = {
  SuffixArray: (text: string) => new SuffixArray(text),
  SuffixTree: (text: string) => new SuffixTree(text),
  DocumentIndex: (text: string) => new DocumentIndex([text]),
  FmIndex: (text: string) => new FmIndex(text),
};

interface HardInput {
  text: string;
  patterns: string[];
  options: { maxErrors: number; ignoreCase: boolean };
}

const hardForIndexes = defineExperiment({
  name: 'approx-index-worst',
  title: 'Approximate search by index, where the index helps least',
  description:
    'Five misquotations of m characters with up to k errors in a string of a million units, whose pieces are short or whose case ' +
    'is ignored. An `FmIndex` must decode its text in order to scan it, so it is shown but not held to the target.',
  cases: [
    ...[12, 20, 28, 36].map((m) => ({ text: 'E. coli' as const, m, k: 3, case: 'kept' })),
    ...(['English', 'typeset English'] as const).flatMap((text) => [
      { text, m: 10, k: 2, case: 'kept' },
      { text, m: 10, k: 2, case: 'ignored' },
      { text, m: 40, k: 2, case: 'ignored' },
    ]),
  ],
  input({ text: name, m, k, case: letterCase }): HardInput {
    const text = corpus(name, scaled(1_000_000, 5000));
    return {
      text,
      patterns: misquote(text, m, k, 5),
      options: { maxErrors: k, ignoreCase: letterCase === 'ignored' },
    };
  },
  contenders: {
    findAll: ({ text, patterns, options }) =>
      time(() => patterns.map((pattern) => findAll(text, pattern, options).length)),
    ...Object.fromEntries(
      Object.entries(INDEXES).map(([name, build]) => [
        name,
        ({ text, patterns, options }: HardInput) => {
          const index = build(text) as SuffixArray;
          const search = (): number[] =>
            patterns.map((pattern) => searchIndex(index, pattern, options).length);
          return time(search, { turns: name === 'FmIndex' ? 2 : undefined });
        },
      ]),
    ),
  },
  report: (results) => ({
    targets: [
      {
        what: '`searchIndex` against a scan, with short pieces or `ignoreCase`, worst cell',
        value: Math.max(
          ...['SuffixArray', 'SuffixTree', 'DocumentIndex'].flatMap((name) =>
            results.ratios(name, 'findAll'),
          ),
        ),
        unit: '× the time',
        atMost: 2,
      },
    ],
    tables: [
      {
        columns: Object.fromEntries(
          Object.keys(INDEXES).map((name) => [
            `${name}, × the time`,
            (where) => results.ratio(name, 'findAll', where),
          ]),
        ),
      },
    ],
  }),
});

const PERIODS = scaled(100_000, 4000);

const ties = defineExperiment({
  name: 'approx-ties',
  title: 'Ties in periodic text',
  description:
    'Counting a pattern of 3,200 characters with one error in 200,000 characters of `abab…`, where every second start has an ' +
    'equally good match.',
  cases: [
    { metric: 'edit', report: 'all' },
    { metric: 'edit', report: 'distinct' },
    { metric: 'edit', report: 'best' },
    { metric: 'hamming', report: 'distinct' },
  ] as { metric: 'edit' | 'hamming'; report: 'all' | 'distinct' | 'best' }[],
  interleaveCases: true,
  input: ({ metric }) => ({
    text: Buffer.alloc(2 * PERIODS, 'ab').toString(),
    pattern: 'ab'.repeat(800) + (metric === 'edit' ? `c${'ab'.repeat(800)}` : `cb${'ab'.repeat(799)}`),
  }),
  expected: (_, { report }) => (report === 'all' ? PERIODS - 1599 : Math.floor(PERIODS / 1600)),
  contenders: {
    count: ({ text, pattern }, { metric, report }) =>
      time(() => count(text, pattern, { maxErrors: 1, metric, report })),
  },
  report(results) {
    const againstAll = (where = {}): number =>
      results.get('count', where) / results.get('count', { report: 'all' });
    return {
      targets: [
        {
          what: "Ties in periodic text, the default report against `'all'`, worse metric",
          value:
            Math.max(...results.all('count', { report: 'distinct' })) /
            results.get('count', { report: 'all' }),
          unit: '× the time',
          atMost: 3,
        },
      ],
      tables: [{ columns: { "× the time of 'all'": againstAll } }],
    };
  },
});

export default [scripts, swaps, batches, hardForIndexes, ties];
