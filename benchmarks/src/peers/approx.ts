import { count, editDistance, findAll, type Match, searchIndex } from '@stralg/approx';
import { FmIndex, SuffixArray } from '@stralg/suffix-array';
import { SuffixTree } from '@stralg/suffix-tree';
import approxStringMatch from 'approx-string-match';
import { distance } from 'fastest-levenshtein';
import {
  compileDriver,
  corpus,
  defineExperiment,
  drawPatterns,
  geometricMean,
  grid,
  type Measurement,
  peakMemory,
  scaled,
  sharedFile,
  time,
  timeDriver,
} from '../harness/index.js';
import { misquote } from './approx-misquote.js';

const scan = defineExperiment({
  name: 'approx-scan',
  title: 'Approximate search by scan',
  description:
    "The best matches of five misquotations of m characters, with up to k errors, in a string of 4.9 MB (`report: 'best'`). " +
    'approx-string-match gives no alignments. libedlib is C++, and gives one.',
  cases: ['English' as const, 'E. coli' as const].flatMap((text) => [
    { text, m: 20, k: 2 },
    { text, m: 100, k: 5 },
    { text, m: 64, k: 16 },
  ]),
  input({ text: name, m, k }) {
    const text = corpus(name, scaled(4_900_000, 40_000));
    return { text, patterns: misquote(text, m, k, 5) };
  },
  contenders: {
    findAll: ({ text, patterns }, { k }) =>
      time(() =>
        patterns.map(
          (pattern) => findAll(text, pattern, { maxErrors: k, report: 'best' })[0]?.distance ?? -1,
        ),
      ),
    'approx-string-match': ({ text, patterns }, { k }) =>
      time(() => patterns.map((pattern) => approxStringMatch(text, pattern, k)[0]?.errors ?? -1)),
    libedlib: ({ text, patterns }, { text: name, m, k }) =>
      timeDriver(compileDriver('edlib', { libraries: ['edlib'], debianPackage: 'libedlib-dev' }), [
        sharedFile(`approx ${name}`, () => text),
        sharedFile(`approx ${name} ${m}`, () => patterns.join('')),
        String(m),
        String(k),
      ]),
  },
  report(results) {
    const speedUps = (where = {}): number[] => results.ratios('approx-string-match', 'findAll', where);
    return {
      targets: [
        {
          what: 'Approximate `findAll` against approx-string-match, 20 characters with 2 errors and 100 with 5',
          value: geometricMean([...speedUps({ m: 20 }), ...speedUps({ m: 100 })]),
          unit: '× as fast',
          atLeast: 4,
        },
        {
          what: 'Approximate `findAll` against approx-string-match, worst cell',
          value: Math.min(...speedUps()),
          unit: '× as fast',
          atLeast: 1,
        },
      ],
      tables: [
        {
          columns: {
            '× approx-string-match': (where) => results.ratio('approx-string-match', 'findAll', where),
            '× libedlib': (where) => results.ratio('libedlib', 'findAll', where),
          },
        },
      ],
      charts: [{ title: 'Time for five patterns', panel: ({ text, m, k }) => `${text}, m = ${m}, k = ${k}` }],
    };
  },
});

const distances = defineExperiment({
  name: 'approx-distance',
  title: 'Edit distance',
  description:
    'Pairs of English passages of n characters, 100,000 characters a side in all. In similar pairs, up to one character in eight is edited.',
  cases: grid({ n: [8, 1000], pairs: ['unrelated', 'similar'] }),
  input({ n, pairs }) {
    const text = corpus('English', scaled(4_000_000, 40_000));
    const total = scaled(100_000, 2000) / n;
    const originals = drawPatterns(text, n + n / 8, total).map((piece) => [...piece].slice(0, n).join(''));
    return [
      originals,
      pairs === 'similar' ? misquote(text, n, n / 8, total) : drawPatterns(text, n, total, 2),
    ];
  },
  contenders: {
    editDistance: ([left, right]) => time(() => left.map((a, i) => editDistance(a, right[i]))),
    'fastest-levenshtein': ([left, right]) => time(() => left.map((a, i) => distance(a, right[i]))),
  },
  report: (results) => ({
    targets: ([8, 1000] as const).map((n) => ({
      what: `\`editDistance\` against fastest-levenshtein, ${n} characters, worse kind of pair`,
      value: Math.max(...results.ratios('editDistance', 'fastest-levenshtein', { n })),
      unit: '× the time',
      atMost: 1.2,
    })),
    tables: [
      { columns: { '× the time': (where) => results.ratio('editDistance', 'fastest-levenshtein', where) } },
    ],
  }),
});

const INDEXES = { SuffixArray, FmIndex, SuffixTree };

function timeReads(reads: string[], search: (read: string) => Match[]): Promise<Measurement> {
  return time(() => reads.map(search), { duration: 400 });
}

const indexed = defineExperiment({
  name: 'approx-index',
  title: 'Approximate search by index',
  description:
    '200 reads of 100 bases with 1 to 4 edits and `maxErrors: 4`, in the E. coli genome (4.9 MB). The indexes are built beforehand.',
  cases: grid({ report: ['best', 'distinct'] }),
  input() {
    const text = corpus('E. coli', scaled(Infinity, 40_000));
    return { text, reads: misquote(text, 100, 4, scaled(200, 20)) };
  },
  contenders: {
    findAll: ({ text, reads }, { report }) =>
      timeReads(reads, (read) => findAll(text, read, { maxErrors: 4, report })),
    ...Object.fromEntries(
      Object.entries(INDEXES).map(([name, Index]) => [
        name,
        ({ text, reads }: { text: string; reads: string[] }, { report }: { report: 'best' | 'distinct' }) => {
          const index = new Index(text);
          return timeReads(reads, (read) => searchIndex(index, read, { maxErrors: 4, report }));
        },
      ]),
    ),
  },
  report: (results) => ({
    targets: Object.keys(INDEXES).map((name) => ({
      what: `\`searchIndex\` on \`${name}\` against our own scan, 100 bases with 4 errors`,
      value: results.ratio('findAll', name, { report: 'best' }),
      unit: '× as fast',
      atLeast: 100,
    })),
    tables: [
      {
        columns: Object.fromEntries(
          Object.keys(INDEXES).map((name) => [
            `${name}, × as fast`,
            (where) => results.ratio('findAll', name, where),
          ]),
        ),
      },
    ],
  }),
});

const DENSE_SIZES = [scaled(400_000, 2000), scaled(4_000_000, 20_000)];

async function timeAndMemory(work: () => number): Promise<Measurement> {
  const { bytes } = peakMemory(work);
  return { ...(await time(work)), bytes };
}

const dense = defineExperiment({
  name: 'approx-dense',
  title: 'Dense approximate matches',
  description: 'A pattern of 20 characters with up to 2 errors in `abab…`, where every start has a match.',
  cases: grid({ n: DENSE_SIZES }),
  isolateBy: ['n'],
  input: ({ n }) => ({ text: Buffer.alloc(n, 'ab').toString(), pattern: 'ababababaxababababab' }),
  expected: (_, { n }) => n / 20,
  contenders: {
    findAll: ({ text, pattern }) => timeAndMemory(() => findAll(text, pattern, { maxErrors: 2 }).length),
    count: ({ text, pattern }) => timeAndMemory(() => count(text, pattern, { maxErrors: 2 })),
  },
  report(results) {
    const growth = (figure: string): number => {
      const [small, large] = results.all('findAll', {}, figure);
      return large / small;
    };
    const what = 'Dense approximate matches in 10 times the text (linear, with a fifth for noise)';
    return {
      targets: [
        { what, value: growth('ms'), unit: '× the time', atMost: 12 },
        { what, value: growth('bytes'), unit: '× the memory', atMost: 12 },
      ],
      tables: [{}, { caption: 'Peak memory in bytes', figure: 'bytes' }],
    };
  },
});

export default [scan, distances, indexed, dense];
