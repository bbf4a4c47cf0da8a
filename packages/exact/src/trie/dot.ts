import { dotLabel } from '@stralg/core';
import { checkDrawable } from '../drawable.js';
import type { Trie } from './trie.js';

/**
 * Draws a trie in Graphviz's DOT language, with one edge per character. The nodes of keys are double circles.
 *
 * @throws RangeError if that takes more than 2^22 nodes.
 * @example
 * ```ts
 * trieToDot(new Trie([['a', 1]])).includes('0 -> 1 [label="a"]'); // => true
 * ```
 */
export function trieToDot(trie: Trie<unknown>): string {
  const lines = ['digraph trie {', '  rankdir=LR;', '  node [shape=circle, label="", width=0.25];', '  0;'];
  let nodes = 1;
  const drawEdge = (parent: number, character: string): number => {
    checkDrawable(nodes + 1, 'nodes');
    lines.push(`  ${parent} -> ${nodes} [label=${dotLabel(character)}];`);
    return nodes++;
  };
  for (const [, , node] of trie.walk(0, drawEdge)) lines.push(`  ${node} [shape=doublecircle];`);
  return `${lines.join('\n')}\n}\n`;
}
