// Brute-force answers, and the ways to build a tree that the tests cross them with.
import { farach, mccreight, naive, topDown, ukkonen, viaSuffixArray } from '../src/index.js';

export const builds = [naive, mccreight, ukkonen, topDown, farach, viaSuffixArray];
export const layouts = [undefined, 'list', 'array', 'compact'];

export const unitsOf = (text) =>
  typeof text === 'string' ? Array.from({ length: text.length }, (_, i) => text.charCodeAt(i)) : [...text];

/** The suffix tree by its definition: a leaf is its suffix, and an inner node is `[depth, ...children]`. */
export function expectedShape(text) {
  const units = unitsOf(text);
  const shape = (suffixes, depth, isRoot) => {
    const groups = new Map();
    for (const suffix of suffixes) {
      const symbol = units[suffix + depth] ?? -1;
      groups.set(symbol, [...(groups.get(symbol) ?? []), suffix]);
    }
    if (groups.size === 1 && !isRoot) return shape(suffixes, depth + 1);
    const sorted = [...groups].sort(([a], [b]) => a - b);
    return [depth, ...sorted.map(([, group]) => (group.length === 1 ? group[0] : shape(group, depth + 1)))];
  };
  return shape([...units.keys()], 0, true);
}

export function shapeOf(tree, node = tree.root) {
  if (tree.isLeaf(node)) return tree.start(node);
  return [tree.depth(node), ...tree.children(node).map((child) => shapeOf(tree, child))];
}

export function allNodes(tree) {
  const nodes = [tree.root];
  for (const node of nodes) nodes.push(...tree.children(node));
  return nodes;
}

export const pathLabel = (tree, node) => tree.extract(tree.start(node), tree.start(node) + tree.depth(node));

/** Each distinct substring of whole characters, in order of first start and then of length, with its starts. */
export function substrings(text) {
  const found = new Map();
  const characters = [...text];
  for (let i = 0, start = 0; i < characters.length; start += characters[i++].length) {
    for (let j = i + 1; j <= characters.length; j++) {
      const substring = characters.slice(i, j).join('');
      found.set(substring, [...(found.get(substring) ?? []), start]);
    }
  }
  return found;
}

export const sorted = (numbers) => [...numbers].sort((a, b) => a - b);
