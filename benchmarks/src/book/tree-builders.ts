import { farach, mccreight, naive, SuffixTree, topDown, ukkonen, viaSuffixArray } from '@stralg/suffix-tree';
import { corpusBytes, defineExperiment, grid, scaled, syntheticText } from '../harness/index.js';
import { chartByLength, timeTree, tooLongIfQuadratic } from './by-length.js';

const BUILDERS = [naive, mccreight, ukkonen, topDown, farach, viaSuffixArray];
const QUADRATIC = [naive, topDown];
const LENGTHS = scaled([2000, 10_000, 70_000, 500_000], [300, 1000]);
const cases = grid({ alphabet: ['English', 'E. coli', 'EQUAL', 'BYTES'], n: LENGTHS });

export default defineExperiment({
  name: 'tree-builders',
  title: 'All six tree builders',
  description: 'Our own comparison: each builder with its default layout.',
  cases,
  interleaveCases: true,
  input: ({ alphabet, n }) =>
    alphabet === 'EQUAL' || alphabet === 'BYTES'
      ? syntheticText(alphabet, n)
      : new Uint8Array(corpusBytes(alphabet, n)),
  contenders: Object.fromEntries(
    BUILDERS.map((build) => [
      build.name,
      (text: Uint8Array, parameters: (typeof cases)[number]) =>
        QUADRATIC.includes(build) && tooLongIfQuadratic(parameters)
          ? undefined
          : timeTree(() => new SuffixTree(text, { build })),
    ]),
  ),
  report: () => ({
    charts: [chartByLength('Time to build a suffix tree')],
    tables: [{ caption: 'At n = 500,000', where: { n: LENGTHS.at(-1) } }],
  }),
});
