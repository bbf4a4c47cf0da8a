import {
  comparisonSort,
  type Construction,
  FmIndex,
  prefixDoubling,
  rangeByBounds,
  sais,
  saisLowMemory,
  skew,
  suffixArray,
} from '@stralg/suffix-array';
import { mccreight, SuffixTree } from '@stralg/suffix-tree';
import { ALPHABETS, defineExperiment, drawPatterns, grid, type Measurement, time } from '../harness/index.js';
import { chartByLength, LENGTHS, rivalRatios, textOf, tooLongIfQuadratic } from './by-length.js';
import { each, finding, hardlyMore, less, more } from './findings.js';

const sortWith =
  (construction: Construction) =>
  (text: Uint8Array): Promise<Measurement> =>
    time(() => construction(text));

const constructions = defineExperiment({
  name: 'book-suffix-arrays',
  title: 'Suffix array constructions (figure 4-15)',
  description:
    'McCreight builds a tree with sibling lists. The default path, `suffixArray`, is shown but not ranked.',
  cases: grid({ alphabet: ALPHABETS, n: LENGTHS }),
  interleaveCases: true,
  input: textOf,
  contenders: {
    comparisonSort: (text, parameters) =>
      tooLongIfQuadratic(parameters) ? undefined : sortWith(comparisonSort)(text),
    prefixDoubling: sortWith(prefixDoubling),
    skew: sortWith(skew),
    sais: sortWith(sais),
    saisLowMemory: sortWith(saisLowMemory),
    McCreight: (text) =>
      time(() => new SuffixTree(text, { build: mccreight, layout: 'list' }), {
        answer: (tree) => tree.suffixArray(),
      }),
    suffixArray: sortWith(suffixArray),
  },
  report(results) {
    const middle = ['prefixDoubling', 'skew', 'McCreight'];
    const against = (contender: string, rivals: string[], pick: typeof Math.min): Record<string, number> =>
      each(ALPHABETS, (alphabet) => pick(...rivalRatios(results, contender, rivals, { alphabet })));
    return {
      charts: [chartByLength('Time to sort the suffixes')],
      findings: [
        finding(
          'SA-IS is first',
          'The best other time ÷ its time',
          against('sais', ['saisLowMemory', ...middle, 'comparisonSort'], Math.min),
          more,
        ),
        finding(
          'Low-memory SA-IS beats all the rest',
          'Their best time ÷ its time',
          against('saisLowMemory', [...middle, 'comparisonSort'], Math.min),
          more,
        ),
        finding(
          'Sorting is last',
          'The worst other time ÷ its time',
          against('comparisonSort', ['sais', 'saisLowMemory', ...middle], Math.max),
          less,
        ),
      ],
    };
  },
});

const samplePatterns = (text: Uint8Array): Uint8Array[] => drawPatterns(text, 6, 50);

const indexWith =
  (table: 'full' | 'compact') =>
  (text: Uint8Array): Promise<Measurement> =>
    time(() => new FmIndex(text, { build: sais, table }), {
      answer: (index) => samplePatterns(text).map((pattern) => index.count(pattern)),
    });

const tables = defineExperiment({
  name: 'book-bwt-tables',
  title: 'SA-IS with and without the BWT tables (figure 4-16)',
  description:
    "`sais` alone, and an `FmIndex` built on it with the book's full O table or the default compact one.",
  cases: grid({ alphabet: ALPHABETS, n: LENGTHS }),
  interleaveCases: true,
  input: textOf,
  contenders: {
    sais: (text) =>
      time(() => sais(text), {
        answer: (suffixes) =>
          samplePatterns(text)
            .map((pattern) => rangeByBounds(text, suffixes, pattern))
            .map(({ start, end }) => end - start),
      }),
    'with the full table': indexWith('full'),
    'with the compact table': indexWith('compact'),
  },
  report: (results) => ({
    charts: [chartByLength('Time for SA-IS and the BWT tables')],
    findings: [
      finding(
        'The tables add little',
        'Time with the full table ÷ time without',
        each(ALPHABETS, (alphabet) => results.ratio('with the full table', 'sais', { alphabet })),
        hardlyMore,
      ),
    ],
  }),
});

export default [constructions, tables];
