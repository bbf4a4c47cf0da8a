import { FmIndex, rangeByBounds, SuffixArray, suffixArray } from '@stralg/suffix-array';
import { SuffixTree } from '@stralg/suffix-tree';
import {
  type Chart,
  defineExperiment,
  drawPatterns,
  grid,
  type Measurement,
  scaled,
  syntheticText,
  time,
} from '../harness/index.js';
import { each, finding, hardlyMore, more } from './findings.js';

type SearchCase = { texts: string; n: number; m: number };
type Counter = { count(pattern: Uint8Array): number };

const SIZES = ['short', 'medium', 'long'] as const;
const [MEDIUM, LONGEST] = scaled([25_000, 10_000_000], [2000, 20_000]);

/** The characters in all patterns of a case: so many that the parts of an index they touch fit in no cache. */
const PATTERN_CHARACTERS = scaled(1_200_000, 6000);

/** Times the counting alone. The index of a text serves all its pattern lengths. */
function searchIn(
  build: (text: Uint8Array) => Counter,
): (_: unknown, parameters: SearchCase) => Promise<Measurement> {
  let built: { text: Uint8Array; index: Counter } | undefined;
  return async (_, { n, m }) => {
    if (built?.text.length !== n) {
      const text = syntheticText('DNA', n);
      built = { text, index: build(text) };
    }
    const { text, index } = built;
    const patterns = drawPatterns(text, m, Math.min(PATTERN_CHARACTERS / m, 20_000));
    const { ms, answer } = await time(() => patterns.map((pattern) => index.count(pattern)));
    return { ms: ms / patterns.length, answer };
  };
}

function binarySearch(text: Uint8Array): Counter {
  const suffixes = suffixArray(text);
  return {
    count(pattern) {
      const { start, end } = rangeByBounds(text, suffixes, pattern);
      return end - start;
    },
  };
}

const chart = (texts: string): Chart<SearchCase> => ({
  title: `Time to count one pattern in ${texts} DNA texts`,
  where: { texts },
  x: { parameter: 'n', label: 'n (characters)' },
  y: { value: ({ figures }) => figures.ms * 1000, label: 'time (µs)' },
  panel: ({ m }) => `m = ${m}`,
});

export default defineExperiment({
  name: 'book-index-searches',
  title: 'Searching the BWT, the suffix array and the suffix tree (figures 4-17 to 4-19)',
  description:
    "Patterns are drawn from the text. The findings are judged on the book's forms: a full O table, " +
    '`rangeByBounds`, and sibling lists. The default `FmIndex` and `SuffixArray` are shown beside them.',
  cases: [
    ...grid({ texts: ['short'], n: scaled([100, 200, 500, 1000], [100]), m: [10, 30, 50] }),
    ...grid({ texts: ['medium'], n: [...scaled([2000, 5000, 10_000], []), MEDIUM], m: [100, 300, 600] }),
    ...grid({
      texts: ['long'],
      n: [...scaled([100_000, 500_000, 2_000_000], []), LONGEST],
      m: [100, 300, 600],
    }),
  ] as SearchCase[],
  input: () => undefined,
  contenders: {
    BWT: searchIn((text) => new FmIndex(text, { table: 'full' })),
    'suffix array': searchIn(binarySearch),
    'suffix tree': searchIn((text) => new SuffixTree(text, { layout: 'list' })),
    'default FmIndex': searchIn((text) => new FmIndex(text)),
    'default SuffixArray': searchIn((text) => new SuffixArray(text)),
  },
  report(results) {
    const treeLead = (texts: string): number =>
      Math.min(...['BWT', 'suffix array'].map((rival) => results.ratio(rival, 'suffix tree', { texts })));
    const [medium, longest] = [MEDIUM, LONGEST].map((n) => results.get('BWT', { n, m: 600 }));
    return {
      charts: SIZES.map(chart),
      findings: [
        finding('The tree is fastest', "The best other time ÷ the tree's", each(SIZES, treeLead), more),
        finding(
          'Cache misses hurt BWT as n grows',
          'Time of the same 600 steps at n = 10 million ÷ at n = 25,000',
          longest / medium,
          (ratio) => !hardlyMore(ratio),
        ),
      ],
    };
  },
});
