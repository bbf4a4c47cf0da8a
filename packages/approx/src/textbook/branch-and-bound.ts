import type { Sequence } from '@stralg/core';
import type { SuffixTree } from '@stralg/suffix-tree';
import { toCigar } from '../cigar.js';
import type { DistanceOptions } from '../options.js';
import { byCharacter, wholeCharacters } from './code-points.js';
import { explore, type Placement, readArguments, type Speller } from './explore.js';

/** A point on the edge into `node`, whose remaining units are those of the text from `offset` to `end`. */
interface Point {
  node: number;
  offset: number;
  end: number;
}

/**
 * Every alignment within `maxErrors` edits that neither begins nor ends with a deletion, lazily and in no set
 * order. It walks down the suffix tree, branches into every edit at every point, and gives a branch up when its
 * edits are spent. The leaves below the end of the pattern are the starts. Time is exponential in `maxErrors`,
 * but bounded whatever the text's size. From Mailund, *String Algorithms in C*, chapter 5.
 *
 * @example
 * ```ts
 * import { SuffixTree } from '@stralg/suffix-tree';
 *
 * [...branchAndBound(new SuffixTree('a cart'), 'cost', { maxErrors: 2 })]; // => [{ start: 2, cigar: '4M' }]
 * ```
 */
export function branchAndBound(
  tree: SuffixTree,
  pattern: Sequence,
  options: Required<DistanceOptions>,
): IterableIterator<Placement> {
  if (typeof tree?.children !== 'function') throw new TypeError('The tree must be a SuffixTree');
  const { characters, limit } = readArguments('branchAndBound', tree.extract(0, 0), pattern, options);
  return descend(tree, characters, limit);
}

function* descend(tree: SuffixTree, pattern: number[], limit: number): IterableIterator<Placement> {
  const speller = byCharacter(tree, pathSpeller(tree), false);
  for (const { place, operations, characters } of explore(speller, pattern, limit)) {
    const cigar = toCigar(operations.join(''));
    for (const start of wholeCharacters(tree, characters, tree.leaves(place.node))) yield { start, cigar };
  }
}

function pathSpeller(tree: SuffixTree): Speller<Point> {
  const { units } = tree;
  return {
    root: { node: tree.root, offset: 0, end: 0 },
    step({ node, offset, end }, unit) {
      if (offset < end) return units[offset] === unit ? { node, offset: offset + 1, end } : undefined;
      const child = tree.child(node, unit);
      if (child === undefined) return undefined;
      const start = tree.start(child);
      return { node: child, offset: start + tree.depth(node) + 1, end: start + tree.depth(child) };
    },
    symbols({ node, offset, end }) {
      if (offset < end) return [units[offset]];
      // An empty edge is the end of the text.
      const depth = tree.depth(node);
      const onward = tree.children(node).filter((child) => tree.depth(child) > depth);
      return onward.map((child) => units[tree.start(child) + depth]);
    },
  };
}
