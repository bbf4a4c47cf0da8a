// What the experiments share that build something from texts of growing length.
import type { SuffixTree } from '@stralg/suffix-tree';
import {
  type ALPHABETS,
  type Chart,
  geometricMean,
  type Measurement,
  type Results,
  scaled,
  syntheticText,
  time,
} from '../harness/index.js';

/** One of the book's texts. */
export type TextCase = { alphabet: (typeof ALPHABETS)[number]; n: number };

/** The text lengths of the book's construction experiments. */
export const LENGTHS = scaled([1000, 3000, 10_000, 30_000, 90_000, 300_000], [300, 1000]);

/** The text of a case. */
export const textOf = ({ alphabet, n }: TextCase): Uint8Array => syntheticText(alphabet, n);

/** Whether a case would take a quadratic algorithm many seconds. */
export const tooLongIfQuadratic = ({ alphabet, n }: { alphabet: string; n: number }): boolean =>
  alphabet === 'EQUAL' && n > 20_000;

/** Time by text length, with a panel for each alphabet. */
export function chartByLength(title: string): Omit<Chart<{ alphabet: string; n: number }>, 'where'> {
  return { title, x: { parameter: 'n', label: 'n (characters)' }, panel: ({ alphabet }) => alphabet };
}

/** Times the building of a tree. The suffix array and the LCP array read from it determine its shape. */
export function timeTree(build: () => SuffixTree): Promise<Measurement> {
  return time(build, { answer: (tree) => [tree.suffixArray(), tree.lcpArray()] });
}

/** Each rival's time divided by a contender's, over the cases that both took part in. */
export function rivalRatios<C extends TextCase>(
  results: Results<C>,
  contender: string,
  rivals: string[],
  where: Partial<C>,
): number[] {
  return rivals.map((rival) =>
    geometricMean(results.ratios(rival, contender, where).filter(Number.isFinite)),
  );
}
