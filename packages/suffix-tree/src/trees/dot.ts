import { checkChoice, dotLabel } from '@stralg/core';
import { checkLength } from '../text/input.js';
import type { WalkableTree } from './walkable-tree.js';

// Labels make the output quadratic in the text, and Graphviz gives up long before either limit.
const MAX_LENGTH = 2000;
const MAX_NODES = 100_000;

/** What {@link suffixTreeToDot} draws. */
export interface SuffixTreeDotOptions {
  /** Whether to draw the suffix links of inner nodes, as dashed arrows. The default is false. */
  suffixLinks?: boolean;
}

/**
 * A {@link SuffixTree} or {@link SuffixTrie} in Graphviz's DOT language. A leaf is a box with the offset of its
 * suffix, and an empty edge is dotted. The result depends only on the text, not on how the tree was built.
 *
 * @throws RangeError if the text has over 2,000 units, or the tree over 100,000 nodes.
 * @example
 * ```ts
 * suffixTreeToDot(new SuffixTree('ab')).includes('[label="ab"]'); // => true
 * ```
 */
export function suffixTreeToDot(tree: WalkableTree, options: SuffixTreeDotOptions = {}): string {
  if (typeof tree?.suffixLink !== 'function')
    throw new TypeError('Only a SuffixTree or SuffixTrie can be drawn');
  const suffixLinks = checkChoice('suffixLinks', options.suffixLinks ?? false, [true, false]);
  checkLength(tree.length, MAX_LENGTH, 'drawing');
  if (tree.nodeCount > MAX_NODES) {
    throw new RangeError(`A drawing holds at most ${MAX_NODES} nodes, not ${tree.nodeCount}`);
  }

  const lines = [
    'graph [ordering=out, rankdir=LR, nodesep=0.3];',
    'node [shape=circle, width=0.2, label=""];',
    'edge [arrowhead=none];',
  ];
  // Breadth first: iterating over a Map also visits what is added meanwhile.
  const names = new Map([[tree.root, 'n0']]);
  for (const [node, name] of names) {
    lines.push(
      tree.isLeaf(node) ? `${name} [shape=box, height=0.3, label="${tree.start(node)}"];` : `${name};`,
    );
    for (const child of tree.children(node)) {
      names.set(child, `n${names.size}`);
      const label = tree.edgeLabel(child);
      lines.push(
        `${name} -> ${names.get(child)} [${label.length ? `label=${dotLabel(label)}` : 'style=dotted'}];`,
      );
    }
  }
  if (suffixLinks) {
    for (const [node, name] of names) {
      if (node === tree.root || tree.isLeaf(node)) continue;
      const target = names.get(tree.suffixLink(node)!);
      lines.push(`${name} -> ${target} [style=dashed, color=royalblue, arrowhead=vee, constraint=false];`);
    }
  }
  return `digraph {\n${lines.map((line) => `  ${line}\n`).join('')}}\n`;
}
