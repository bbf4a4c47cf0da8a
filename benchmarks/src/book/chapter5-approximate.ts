import { backtrack, backtrackWithBounds, branchAndBound, type Placement } from '@stralg/approx';
import { FmIndex, sais } from '@stralg/suffix-array';
import { SuffixTree } from '@stralg/suffix-tree';
import {
  defineExperiment,
  drawPatterns,
  grid,
  type Measurement,
  scaled,
  seededRandom,
  syntheticText,
  time,
} from '../harness/index.js';
import { chartByLength, LENGTHS, textOf } from './by-length.js';
import { about, each, farMore, finding, more } from './findings.js';

type Input = { text: Uint8Array; patterns: Uint8Array[]; maxErrors: number };

const KINDS = ['intact', 'mutated'] as const;
const BASES = new TextEncoder().encode('ACGT');

/** Replaces bases at distinct random places by other bases. */
function mutate(pattern: Uint8Array, count: number, seed: number): void {
  const random = seededRandom(seed);
  const places = new Set<number>();
  while (places.size < count) places.add(random(pattern.length));
  for (const at of places) pattern[at] = BASES[(BASES.indexOf(pattern[at]) + 1 + random(3)) % 4];
}

function searchWith<Index>(
  build: (text: Uint8Array) => Index,
  search: (index: Index, pattern: Uint8Array, options: { maxErrors: number }) => Iterable<Placement>,
): (input: Input) => Promise<Measurement> {
  return async ({ text, patterns, maxErrors }) => {
    const index = build(text);
    const { ms, answer } = await time(
      () => patterns.map((pattern) => [...search(index, pattern, { maxErrors })]),
      {
        answer: (results) =>
          results.map((placements) => placements.map(({ start, cigar }) => `${start} ${cigar}`).sort()),
      },
    );
    return { ms: ms / patterns.length, answer };
  };
}

const searches = defineExperiment({
  name: 'book-approximate',
  title: 'Approximate search in a tree and in the BWT (figure 5-2)',
  description:
    'Listing every alignment within k edits in 100,000 characters of DNA, with `branchAndBound`, `backtrack` and ' +
    '`backtrackWithBounds`. Patterns are drawn from the text, and left intact or mutated by k substitutions. ' +
    'An intact pattern has only lower bounds of zero.',
  cases: grid({ patterns: KINDS, k: scaled([1, 2, 3], [1, 2]), m: scaled([50, 100, 150], [50]) }),
  input({ patterns: kind, k, m }): Input {
    const text = syntheticText('DNA', scaled(100_000, 2000));
    // Where the mutations fall decides how much the bounds cut, so that needs the larger sample.
    const patterns = drawPatterns(text, m, kind === 'mutated' ? 10 : 3);
    if (kind === 'mutated') patterns.forEach((pattern, i) => mutate(pattern, k, i));
    return { text, patterns, maxErrors: k };
  },
  contenders: {
    tree: searchWith((text) => new SuffixTree(text, { layout: 'list' }), branchAndBound),
    BWT: searchWith((text) => new FmIndex(text, { table: 'full', sampleRate: 1 }), backtrack),
    'BWT with bounds': searchWith(
      (text) => new FmIndex(text, { table: 'full', sampleRate: 1, reversed: true }),
      backtrackWithBounds,
    ),
  },
  report: (results) => ({
    charts: [
      {
        title: 'Time to search for one pattern with up to k edits',
        x: { parameter: 'm', label: 'm (characters)' },
        panel: ({ patterns, k }) => `${patterns}, k = ${k}`,
      },
    ],
    findings: [
      finding(
        'BWT with bounds is far ahead',
        'The best other time ÷ its time',
        each(KINDS, (patterns) =>
          Math.min(...['tree', 'BWT'].map((rival) => results.ratio(rival, 'BWT with bounds', { patterns }))),
        ),
        farMore,
      ),
      finding(
        'The tree beats plain BWT',
        "Plain BWT's time ÷ the tree's",
        each(KINDS, (patterns) => results.ratio('BWT', 'tree', { patterns })),
        more,
      ),
    ],
  }),
});

/** Counts a pattern from its first character on, which takes the table of the reversed text. */
function countForward(index: FmIndex, pattern: Uint8Array): number {
  let [start, end] = [0, index.length + 1];
  for (const unit of pattern) [start, end] = [index.stepReversed(unit, start), index.stepReversed(unit, end)];
  return end - start;
}

const indexWith =
  (reversed: boolean) =>
  (text: Uint8Array): Promise<Measurement> =>
    time(() => new FmIndex(text, { build: sais, table: 'full', reversed }), {
      answer: (index) =>
        drawPatterns(text, 6, 50).map((pattern) =>
          reversed ? countForward(index, pattern) : index.count(pattern),
        ),
    });

const reversedTable = defineExperiment({
  name: 'book-reversed-table',
  title: 'The table of the reversed text (figure 5-3)',
  description: 'Building an `FmIndex` with `sais` and the full O table.',
  cases: grid({ alphabet: ['DNA'], n: LENGTHS }),
  input: textOf,
  contenders: { 'without it': indexWith(false), 'with the reversed table': indexWith(true) },
  report: (results) => ({
    charts: [chartByLength('Time to build the BWT tables')],
    findings: [
      finding(
        'It takes about twice the time',
        'Time with ÷ without',
        results.ratio('with the reversed table', 'without it'),
        about(2),
      ),
    ],
  }),
});

export default [searches, reversedTable];
