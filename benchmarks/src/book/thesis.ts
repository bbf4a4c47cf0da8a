// McCreight's tree against the lazy one. Each measurement builds a tree and looks all patterns up in it.
import { LazySuffixTree, mccreight, SuffixTree } from '@stralg/suffix-tree';
import {
  type Chart,
  defineExperiment,
  drawPatterns,
  type Experiment,
  formatNumber,
  grid,
  type Measurement,
  randomBytes,
  scaled,
  time,
} from '../harness/index.js';
import { about, each, farMore, finalExponent, finding, hardlyMore, spread } from './findings.js';
import { drawFirstNames, memberRecords } from './member-records.js';

type Input = { text: Uint8Array; patterns: Uint8Array[] };
type Tree = SuffixTree | LazySuffixTree;

/** A quick run shrinks the texts and the numbers of patterns. */
const MB = scaled(1_000_000, 2000);
const shrink = (count: number): number => scaled(count, Math.ceil(count / 100));

/** Patterns of 10 to 20 characters from random places of the text. */
function randomPatterns(text: Uint8Array, count: number): Uint8Array[] {
  return drawPatterns(text, 20, shrink(count)).map((pattern, i) => pattern.slice(0, 10 + (i % 11)));
}

function searchWith(build: (text: Uint8Array) => Tree): (input: Input) => Promise<Measurement> {
  const run = (text: Uint8Array, patterns: Uint8Array[]): { tree: Tree; found: number } => {
    const tree = build(text);
    let found = 0;
    for (const pattern of patterns) if (tree.has(pattern)) found++;
    return { tree, found };
  };
  return async ({ text, patterns }) => {
    const figures: Record<string, number> = {};
    const timed = await time(() => run(text, patterns), {
      warmUp: () => run(text.subarray(0, MB / 10), patterns.slice(0, 1000)),
      turns: text.length <= 2 * MB ? 3 : 1,
      answer({ tree, found }) {
        for (const [part, bytes] of Object.entries(tree.memoryUsage())) figures[part] = bytes / text.length;
        if ('expandedNodes' in tree) figures.expandedNodes = tree.expandedNodes;
        return [found, patterns.slice(0, 10).map((pattern) => tree.count(pattern))];
      },
    });
    return { ...timed, ...figures };
  };
}

const contenders = {
  McCreight: searchWith((text) => new SuffixTree(text, { build: mccreight, layout: 'compact' })),
  lazy: searchWith((text) => new LazySuffixTree(text)),
};

const SPACE: Chart['y'] = {
  value: ({ figures }) => figures.total,
  label: 'space (bytes per character)',
  linear: true,
};
const TIME: Chart['y'] = { value: ({ figures }) => figures.ms / 1000, label: 'time (s)', linear: true };
const LAZY_TREES = ['lazy', 'lazy, fully expanded'];

const bySize = defineExperiment({
  name: 'thesis-text-size',
  title: 'McCreight against the lazy tree, by text size (thesis, figures 10 to 12)',
  description:
    'The text is generated XML: member records with a first name, a last name and a phone number. The time is ' +
    "that to build the tree and to look up 10,000 patterns of 10 to 20 characters from random places in it. McCreight's " +
    'tree has the compact layout. Space includes the text.',
  cases: grid({ MB: [5, 10, 20, 50] }),
  input(parameters) {
    const text = memberRecords(parameters.MB * MB);
    return { text, patterns: randomPatterns(text, 10_000) };
  },
  contenders: {
    ...contenders,
    'lazy, fully expanded': searchWith((text) => {
      const tree = new LazySuffixTree(text);
      tree.expandAll();
      return tree;
    }),
  },
  report(results) {
    const x = { parameter: 'MB', label: 'text (MB)', linear: true } as const;
    const space = (name: string): number => results.get(name, { MB: 10 }, 'total');
    const against = (figure: string): Record<string, number> =>
      each(LAZY_TREES, (name) => results.ratio('McCreight', name, {}, figure));
    return {
      charts: [
        { title: 'Time to build and to look up 10,000 patterns', x, y: TIME },
        { title: 'Space after the look-ups', x, y: SPACE },
      ],
      findings: [
        finding(
          'McCreight takes about two thirds of the time',
          "McCreight's time ÷ that of",
          against('ms'),
          about(2 / 3),
        ),
        finding('It takes about twice the space', "McCreight's space ÷ that of", against('total'), about(2)),
        finding('McCreight takes about 20 bytes per character', 'At 10 MB', space('McCreight'), about(20)),
        finding('The lazy tree takes about 12', 'At 10 MB', each(LAZY_TREES, space), about(12)),
        finding(
          '10 MB can be done in 4.3 s (there on a 2.8 GHz laptop)',
          'Seconds',
          each(['McCreight', 'lazy'], (name) => results.get(name, { MB: 10 }) / 1000),
          (seconds) => seconds <= 4.3,
        ),
      ],
    };
  },
});

const PARTS = {
  leaves: 'leaves',
  smallNodes: 'small nodes',
  largeNodes: 'large nodes',
  suffixes: 'suffixes',
  nodes: 'nodes',
  scratch: 'scratch',
};

/** Time, expanded nodes and space by part, as one property of the patterns grows. Its last step is a doubling. */
function byPatterns(
  property: 'length' | 'count',
  values: number[],
  draw: (text: Uint8Array, value: number) => Uint8Array[],
): Experiment {
  const label = property === 'length' ? 'pattern length (characters)' : 'patterns (number)';
  const fixed = property === 'length' ? '10,000 patterns' : 'patterns of 10 to 20 characters';
  const x = { parameter: 'value', label } as const;
  return defineExperiment({
    name: `thesis-pattern-${property}`,
    title: `By pattern ${property} (thesis, figures 13 to 18)`,
    description: `The same on 2 MB, with ${fixed}.`,
    cases: grid({ value: values }),
    interleaveCases: true,
    input({ value }) {
      const text = memberRecords(2 * MB);
      return { text, patterns: draw(text, value) };
    },
    contenders,
    report(results) {
      const lastStep = (figure: string): number =>
        2 ** finalExponent(values, results.all('lazy', {}, figure));
      const parts: Chart['y'] = {
        ...SPACE!,
        value: (row) =>
          Object.fromEntries(Object.entries(PARTS).map(([key, part]) => [part, row.figures[key]])),
      };
      return {
        charts: [
          { title: `Time by pattern ${property}`, x, y: TIME },
          {
            title: `Expanded nodes by pattern ${property}`,
            x,
            y: { value: (row) => row.figures.expandedNodes, label: 'expanded nodes (number)', linear: true },
          },
          {
            title: `Space of each part by pattern ${property}`,
            x,
            y: parts,
            panel: (_, contender) => contender,
          },
        ],
        findings: [
          finding(
            'The lazy tree levels off',
            `Growth from ${values.slice(-2).map(formatNumber).join(' to ')}`,
            { time: lastStep('ms'), 'expanded nodes': lastStep('expandedNodes'), space: lastStep('total') },
            (growth) => growth <= 1.25,
          ),
          finding(
            'McCreight is flat',
            'Longest ÷ shortest time',
            spread(results.all('McCreight')),
            hardlyMore,
          ),
        ],
      };
    },
  });
}

const byAlphabet = defineExperiment({
  name: 'thesis-alphabet',
  title: 'By alphabet size (thesis, figures 19 and 20)',
  description: 'The same on 0.5 MB of random text, with 10,000 patterns of 10 to 20 characters.',
  cases: grid({ symbols: [2, 4, 8, 16, 32, 64, 128, 256] }),
  interleaveCases: true,
  input({ symbols }) {
    const text = randomBytes(symbols, MB / 2);
    return { text, patterns: randomPatterns(text, 10_000) };
  },
  contenders,
  report(results) {
    const x = { parameter: 'symbols', label: 'alphabet size (symbols)', linear: true } as const;
    const ends = [16, 256] as const;
    const times = (name: string): number[] => ends.map((symbols) => results.get(name, { symbols }));
    return {
      charts: [
        { title: 'Time by alphabet size', x, y: TIME },
        { title: 'Space by alphabet size', x: { ...x, linear: false }, y: SPACE },
      ],
      findings: [
        finding(
          'McCreight slows linearly',
          "From 16 to 256 symbols, time grows as the alphabet's size to the power of",
          finalExponent([...ends], times('McCreight')),
          about(1),
        ),
        finding(
          'The lazy tree hardly slows',
          'Time at 256 symbols ÷ at 16',
          times('lazy')[1] / times('lazy')[0],
          hardlyMore,
        ),
      ],
    };
  },
});

const firstNames = defineExperiment({
  name: 'thesis-first-names',
  title: 'First names as patterns (thesis, figure 21)',
  description: '100,000 patterns in 5 MB of records: from random places as before, or first names.',
  cases: grid({ patterns: ['random places', 'first names'] }),
  input({ patterns }) {
    const text = memberRecords(5 * MB);
    return {
      text,
      patterns: patterns === 'first names' ? drawFirstNames(shrink(100_000)) : randomPatterns(text, 100_000),
    };
  },
  contenders,
  report(results) {
    const [random, names] = results.ratios('McCreight', 'lazy');
    return {
      charts: [
        {
          title: 'Time to build and to look up 100,000 patterns',
          y: TIME,
          panel: ({ patterns }) => patterns,
        },
      ],
      findings: [
        finding(
          'The lazy tree gains sharply',
          'Its lead over McCreight with names ÷ with random places',
          names / random,
          farMore,
        ),
      ],
    };
  },
});

export default [
  bySize,
  byPatterns('length', [5, 10, 20, 40, 80, 160], (text, m) => drawPatterns(text, m, shrink(10_000))),
  byPatterns('count', [100, 1000, 10_000, 100_000, 200_000], randomPatterns),
  byAlphabet,
  firstNames,
];
