import { borderSearch, boyerMoore, horspool, kmp, type Matcher, naive } from '@stralg/exact';
import {
  ALPHABETS,
  defineExperiment,
  drawPatterns,
  grid,
  type Measurement,
  scaled,
  time,
} from '../harness/index.js';
import { chartByLength, rivalRatios, type TextCase, textOf } from './by-length.js';
import { each, farMore, finding, hardlyMore, more, spread } from './findings.js';

type Input = { text: Uint8Array; patterns: Uint8Array[] };

const LINEAR = ['borderSearch', 'kmp'];
const OTHERS = ['naive', 'horspool', 'boyerMoore'];
const RANDOM = ['DNA', 'BYTES'] as const;

function input(parameters: TextCase & { m: number }): Input {
  const text = textOf(parameters);
  // Shifts depend on the pattern's last few characters, so one pattern is no fair sample, unless all are equal.
  return { text, patterns: drawPatterns(text, parameters.m, parameters.alphabet === 'EQUAL' ? 1 : 10) };
}

const searchWith =
  (algorithm: (pattern: Uint8Array) => Matcher) =>
  async ({ text, patterns }: Input): Promise<Measurement> => {
    const { ms, answer } = await time(() => patterns.map((pattern) => algorithm(pattern).count(text)));
    return { ms: ms / patterns.length, answer };
  };

const contenders = {
  naive: searchWith(naive),
  borderSearch: searchWith(borderSearch),
  kmp: searchWith(kmp),
  horspool: searchWith(horspool),
  boyerMoore: searchWith(boyerMoore),
};

const byTextLength = defineExperiment({
  name: 'book-matchers-by-n',
  title: 'Five matchers by text length (figure 2-34)',
  description: 'Preparing a pattern of 200 characters drawn from the text, and counting its occurrences.',
  cases: grid({
    alphabet: ALPHABETS,
    n: scaled([10_000, 30_000, 100_000, 300_000, 1_000_000], [1000, 3000]),
    m: [200],
  }),
  isolateBy: ['alphabet'],
  interleaveCases: true,
  input,
  contenders,
  report(results) {
    const lead = (contender: string, rivals: string[]): Record<string, number> =>
      each(RANDOM, (alphabet) => Math.min(...rivalRatios(results, contender, rivals, { alphabet })));
    return {
      charts: [chartByLength('Time to search for one pattern, m = 200')],
      findings: [
        finding(
          'Naive, Horspool and Boyer-Moore are poor on EQUAL',
          "Time ÷ KMP's",
          each(OTHERS, (name) => results.ratio(name, 'kmp', { alphabet: 'EQUAL' })),
          farMore,
        ),
        finding(
          'Boyer-Moore wins on random text',
          "The best other time ÷ Boyer-Moore's",
          lead('boyerMoore', ['horspool', 'naive', ...LINEAR]),
          more,
        ),
        finding(
          'Horspool beats the other three there',
          "Their best time ÷ Horspool's",
          lead('horspool', ['naive', ...LINEAR]),
          more,
        ),
        finding(
          'Naive beats border search and KMP on BYTES',
          "Time ÷ naive's",
          each(LINEAR, (name) => results.ratio(name, 'naive', { alphabet: 'BYTES' })),
          more,
        ),
      ],
    };
  },
});

const byPatternLength = defineExperiment({
  name: 'book-matchers-by-m',
  title: 'Five matchers by pattern length (figures 2-35 and 2-36)',
  description: 'The same in a text of 200,000 characters.',
  cases: grid({
    alphabet: ALPHABETS,
    n: [scaled(200_000, 2000)],
    m: scaled([10, 30, 100, 300, 1000], [10, 100]),
  }),
  isolateBy: ['alphabet'],
  interleaveCases: true,
  input,
  contenders,
  report(results) {
    const measure = 'Longest ÷ shortest time over m, on the alphabet where that is greatest';
    const dependence = (name: string): number =>
      Math.max(...ALPHABETS.map((alphabet) => spread(results.all(name, { alphabet }))));
    return {
      charts: [
        {
          title: 'Time to search for one pattern, n = 200,000',
          x: { parameter: 'm', label: 'm (characters)' },
          panel: ({ alphabet }) => alphabet,
        },
      ],
      findings: [
        finding('The linear matchers hardly depend on m', measure, each(LINEAR, dependence), hardlyMore),
        finding('The others do', 'The same', each(OTHERS, dependence), (ratio) => !hardlyMore(ratio)),
      ],
    };
  },
});

export default [byTextLength, byPatternLength];
