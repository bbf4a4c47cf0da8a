import { lcpArray, sais, suffixArray } from '@stralg/suffix-array';
import { type Layout, mccreight, naive, SuffixTree, viaSuffixArray } from '@stralg/suffix-tree';
import { ALPHABETS, defineExperiment, grid, type Measurement } from '../harness/index.js';
import {
  chartByLength,
  LENGTHS,
  rivalRatios,
  type TextCase,
  textOf,
  timeTree,
  tooLongIfQuadratic,
} from './by-length.js';
import { about, each, finalExponent, finding, less, more } from './findings.js';

type Builder = (text: Uint8Array, parameters: TextCase) => Promise<Measurement> | undefined;

const byNaive =
  (layout: Layout): Builder =>
  (text, parameters) =>
    tooLongIfQuadratic(parameters)
      ? undefined
      : timeTree(() => new SuffixTree(text, { build: naive, layout }));

const byMcCreight =
  (layout: Layout): Builder =>
  (text) =>
    timeTree(() => new SuffixTree(text, { build: mccreight, layout }));

const fromGivenArrays =
  (layout: Layout): Builder =>
  (text) => {
    const suffixes = suffixArray(text);
    const lcp = lcpArray(text, suffixes);
    return timeTree(() => SuffixTree.fromArrays(text, suffixes, lcp, { layout }));
  };

const texts = { cases: grid({ alphabet: ALPHABETS, n: LENGTHS }), input: textOf };

const builds = defineExperiment({
  name: 'book-tree-builds',
  title: 'Three ways to build a suffix tree (figures 3-24 and 3-25)',
  description:
    'Children are sibling lists. "From LCP" is `SuffixTree.fromArrays`, given the suffix and LCP arrays. ' +
    'Quadratic cases stop early, here and below.',
  ...texts,
  interleaveCases: true,
  contenders: { naive: byNaive('list'), McCreight: byMcCreight('list'), 'from LCP': fromGivenArrays('list') },
  report(results) {
    const n = LENGTHS.at(-1);
    const slowdown = (name: string): number =>
      results.get(name, { alphabet: 'BYTES', n }) / results.get(name, { alphabet: 'DNA', n });
    return {
      charts: [chartByLength('Time to build a suffix tree with sibling lists')],
      findings: [
        finding(
          'Naive is quadratic on EQUAL',
          'Time grows as n to the power of',
          finalExponent(LENGTHS, results.all('naive', { alphabet: 'EQUAL' })),
          about(2),
        ),
        finding(
          'With sibling lists, larger alphabets are slower',
          'Time on BYTES ÷ time on DNA, at the largest n',
          each(['naive', 'McCreight', 'from LCP'], slowdown),
          more,
        ),
      ],
    };
  },
});

const BUILDERS = ['naive', 'McCreight', 'from LCP'];

const layouts = defineExperiment({
  name: 'book-tree-layouts',
  title: 'Children in lists or in arrays (figures 3-26 and 3-27)',
  description: "The same three builders with `layout: 'list'` and `layout: 'array'`.",
  ...texts,
  interleaveCases: true,
  contenders: {
    'naive, list': byNaive('list'),
    'naive, array': byNaive('array'),
    'McCreight, list': byMcCreight('list'),
    'McCreight, array': byMcCreight('array'),
    'from LCP, list': fromGivenArrays('list'),
    'from LCP, array': fromGivenArrays('array'),
  },
  report(results) {
    const others = ['naive, list', 'naive, array', 'McCreight, list', 'McCreight, array'];
    const listsLead = (builder: string, where: Partial<TextCase>): number =>
      rivalRatios(results, `${builder}, list`, [`${builder}, array`], where)[0];
    const onBytes = (n: number): Record<string, number> =>
      each(BUILDERS, (builder) => listsLead(builder, { alphabet: 'BYTES', n }));
    const measure = 'Time with arrays ÷ time with lists';
    return {
      charts: [chartByLength('Time to build a suffix tree, by layout')],
      findings: [
        finding(
          'From LCP is fastest',
          'The best other time ÷ that of from LCP with lists',
          each(ALPHABETS, (alphabet) =>
            Math.min(...rivalRatios(results, 'from LCP, list', others, { alphabet })),
          ),
          more,
        ),
        ...(['EQUAL', 'DNA'] as const).map((alphabet) =>
          finding(
            `Lists win on ${alphabet}`,
            measure,
            each(BUILDERS, (builder) => listsLead(builder, { alphabet })),
            more,
          ),
        ),
        finding('On BYTES, lists win well below n = 90,000', `${measure}, n = 10,000`, onBytes(10_000), more),
        finding('On BYTES, arrays win above n = 90,000', `${measure}, n = 300,000`, onBytes(300_000), less),
      ],
    };
  },
});

const withArrays = defineExperiment({
  name: 'book-tree-from-lcp',
  title: 'From LCP, with the time for its arrays (figure 3-28)',
  description:
    'Sibling lists again. The findings are judged on the plain `sais`; `viaSuffixArray` does the same work ' +
    'with the default suffix array construction.',
  ...texts,
  interleaveCases: true,
  contenders: {
    McCreight: byMcCreight('list'),
    'sais, LCP and tree': (text) =>
      timeTree(() => {
        const suffixes = sais(text);
        return SuffixTree.fromArrays(text, suffixes, lcpArray(text, suffixes), { layout: 'list' });
      }),
    viaSuffixArray: (text) => timeTree(() => new SuffixTree(text, { build: viaSuffixArray, layout: 'list' })),
  },
  report(results) {
    const measure = "Time ÷ McCreight's";
    const ratio = (alphabet: TextCase['alphabet']): number =>
      results.ratio('sais, LCP and tree', 'McCreight', { alphabet });
    return {
      charts: [chartByLength('Time to build a suffix tree from the text alone')],
      findings: [
        finding('From LCP wins on BYTES', measure, ratio('BYTES'), less),
        finding('It ties on DNA', measure, ratio('DNA'), about(1)),
        finding('It loses on EQUAL', measure, ratio('EQUAL'), more),
      ],
    };
  },
});

export default [builds, layouts, withArrays];
