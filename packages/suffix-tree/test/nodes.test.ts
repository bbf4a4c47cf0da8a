import { allStrings, occurrences, randomString } from '@stralg/tooling/testing';
import { describe, expect, test } from 'vitest';
import { mccreight, SuffixTree, suffixTreeToDot, SuffixTrie } from '../src/index.js';
import { allNodes, builds, layouts, pathLabel, substrings } from './oracles.js';

const texts = [...allStrings('a\0', 4), 'mississippi', randomString('ab', 25)];

describe.each([
  ['default', (text) => new SuffixTree(text)],
  ...layouts.map((layout) => [
    `mccreight ${layout}`,
    (text) => new SuffixTree(text, { build: mccreight, layout }),
  ]),
  ['trie', (text) => new SuffixTrie(text)],
])('%s', (_, make) => {
  test('edges, parents, children, leaves and links agree with the path labels', () => {
    for (const text of texts) {
      const tree = make(text);
      const [root, ...nodes] = allNodes(tree);
      expect(tree.nodeCount).toBe(nodes.length + 1);
      expect([tree.parent(root), tree.suffixLink(root), tree.edgeLabel(root)]).toEqual([
        undefined,
        undefined,
        '',
      ]);
      for (const node of nodes) {
        const [label, edge, parent] = [pathLabel(tree, node), tree.edgeLabel(node), tree.parent(node)];
        const starts = tree.isLeaf(node) ? [text.length - label.length] : occurrences(text, label);
        expect(pathLabel(tree, parent) + edge).toBe(label);
        expect(edge ? tree.child(parent, edge.charCodeAt(0)) : tree.children(parent)[0]).toBe(node);
        expect(pathLabel(tree, tree.suffixLink(node))).toBe(label.slice(1));
        expect([...tree.leaves(node)]).toEqual(
          starts.sort((a, b) => (text.slice(a) < text.slice(b) ? -1 : 1)),
        );
        expect(tree.child(node, 0) !== undefined).toBe(!tree.isLeaf(node) && text.includes(`${label}\0`));
      }
    }
  });

  test('lowest common ancestors are where the paths from the root part', () => {
    for (const text of ['', 'aaaa', 'mississippi']) {
      const tree = make(text);
      const paths = new Map([[tree.root, [tree.root]]]);
      for (const [node, path] of paths)
        for (const child of tree.children(node)) paths.set(child, [child, ...path]);
      for (const [a, path] of paths) {
        const expected = [...paths.values()].map((other) => path.find((node) => other.includes(node)));
        expect([...paths.keys()].map((b) => tree.lowestCommonAncestor(a, b))).toEqual(expected);
      }
    }
  });

  test('what is not a node is refused', () => {
    const tree = make('ab');
    for (const node of [0, -3, 99, 1.5, '1', undefined, NaN]) {
      for (const method of [
        'isLeaf',
        'children',
        'depth',
        'start',
        'leaves',
        'parent',
        'edgeLabel',
        'suffixLink',
      ]) {
        expect(() => tree[method](node)).toThrow(/has no node/);
      }
      expect(() => tree.lowestCommonAncestor(tree.root, node)).toThrow(RangeError);
    }
    expect(tree.start(tree.leaf(1))).toBe(1);
    expect(() => tree.leaf(2)).toThrow(RangeError);
    expect(() => tree.child(tree.root, 'a')).toThrow(RangeError);
  });
});

test('a suffix trie has an inner node for each distinct substring, up to its limit', () => {
  for (const text of texts)
    expect(new SuffixTrie(text).nodeCount).toBe(1 + substrings(text).size + text.length);
  expect(new SuffixTrie('a'.repeat(2000)).count('aa')).toBe(1999);
  expect(() => new SuffixTrie('a'.repeat(2001))).toThrow(/suffix trie holds at most 2000 units/);
});

describe('suffixTreeToDot', () => {
  test('draws nodes, labels and, on request, suffix links', () => {
    const dot = suffixTreeToDot(new SuffixTree('aa'), { suffixLinks: true });
    expect(dot.split('\n').slice(4)).toEqual([
      '  n0;',
      '  n0 -> n1 [label="a"];',
      '  n1;',
      '  n1 -> n2 [style=dotted];',
      '  n1 -> n3 [label="a"];',
      '  n2 [shape=box, height=0.3, label="1"];',
      '  n3 [shape=box, height=0.3, label="0"];',
      '  n1 -> n0 [style=dashed, color=royalblue, arrowhead=vee, constraint=false];',
      '}',
      '',
    ]);
    expect(suffixTreeToDot(new SuffixTree('aa'))).not.toContain('dashed');
  });

  test('is the same for every construction', () => {
    const draw = (build) => suffixTreeToDot(new SuffixTree('mississippi', { build }), { suffixLinks: true });
    expect(new Set(builds.map(draw)).size).toBe(1);
  });

  test('keeps the text as text', () => {
    expect(suffixTreeToDot(new SuffixTree('"];\\N&\n'))).toContain('[label="\\"];\\\\N&amp;\\\\u{a}"]');
    expect(suffixTreeToDot(new SuffixTrie(Uint8Array.of(34)))).toContain('[label="34"]');
  });

  test('refuses what it cannot draw', () => {
    expect(() => suffixTreeToDot(new SuffixTree('a'.repeat(2001)))).toThrow(/at most 2000 units/);
    expect(() => suffixTreeToDot(new SuffixTrie(randomString('abcd', 460)))).toThrow(/at most 100000 nodes/);
    expect(() => suffixTreeToDot('banana')).toThrow(TypeError);
    expect(() => suffixTreeToDot(new SuffixTree('a'), { suffixLinks: 'yes' })).toThrow(RangeError);
  });
});
