import { lcpArray, suffixArray } from '@stralg/suffix-array';
import { allStrings, fibonacciString, randomString, seededRandom } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { evenTree, oddTree, rankPairs } from '../src/constructions/farach/halves.js';
import { overMerge } from '../src/constructions/farach/over-merge.js';
import { trueDepths } from '../src/constructions/farach/true-depths.js';
import { farach, mccreight, naive, SuffixTree, topDown, ukkonen, viaSuffixArray } from '../src/index.js';
import { sortedSuffixes } from '../src/traversal/walk.js';
import { allNodes, builds, expectedShape, layouts, pathLabel, shapeOf } from './oracles.js';

const random = seededRandom(5);
const wide = Uint16Array.from({ length: 1500 }, (_, i) => (i % 3 ? random(300) : random(2)));
const texts = [
  ...allStrings('ab', 7),
  ...allStrings('abc', 4),
  'b$a b$ab',
  'my🐱my🐶',
  fibonacciString(300),
  'a'.repeat(200),
  randomString('ACGT', 600),
  randomString('ACGT', 150).repeat(3),
  Uint8Array.of(5, 0, 0, 255, 0),
  Uint32Array.of(0xffffffff, 0, 0xffffffff, 0, 0x80000000, 0xffffffff),
  wide,
].map((text) => ({ text, shape: JSON.stringify(expectedShape(text)) }));

const same = (a, b) => a.length === b.length && a.every((value, i) => value === b[i]);

describe.each(builds)('$name', (build) => {
  test.each(layouts)('gives the tree of the definition, with right suffix links, in layout %s', (layout) => {
    for (const { text, shape } of texts) {
      const tree = new SuffixTree(text, { build, layout });
      expect(JSON.stringify(shapeOf(tree))).toBe(shape);
      const wronglyLinked = allNodes(tree)
        .slice(1)
        .filter((node) => !tree.isLeaf(node))
        .filter(
          (node) => `${pathLabel(tree, tree.suffixLink(node))}` !== `${pathLabel(tree, node).slice(1)}`,
        );
      expect(wronglyLinked).toEqual([]);
    }
  });

  test('gives the tree of the definition for random texts', () => {
    const text = fc.uint8Array({ max: 2, maxLength: 80, size: 'max' });
    fc.assert(
      fc.property(text, fc.constantFrom(...layouts), (text, layout) => {
        expect(shapeOf(new SuffixTree(text, { build, layout }))).toEqual(expectedShape(text));
      }),
    );
  });

  test('has the suffix and LCP arrays of a text with 5,000 distinct characters', () => {
    const text = Uint16Array.from({ length: 20_000 }, () => random(5000));
    const tree = new SuffixTree(text, { build });
    const suffixes = suffixArray(text);
    expect(same(tree.suffixArray(), suffixes)).toBe(true);
    expect(same(tree.lcpArray(), lcpArray(text, suffixes))).toBe(true);
  });

  test('orders the suffixes of a periodic text', () => {
    const suffixes = new SuffixTree('nonononononono', { build }).suffixArray();
    expect([...suffixes]).toEqual([12, 10, 8, 6, 4, 2, 0, 13, 11, 9, 7, 5, 3, 1]);
  });
});

// A quadratic step would take hours here, and recursion would overflow the stack.
test.each([mccreight, ukkonen, viaSuffixArray, farach])(
  '$name takes a million copies of a letter',
  (build) => {
    const tree = new SuffixTree('z'.repeat(1_000_000), { build });
    expect(tree.nodeCount).toBe(2_000_000);
    expect(tree.findAll('z'.repeat(999_998))).toEqual([0, 1, 2]);
    expect(tree.count('z')).toBe(1_000_000);
  },
);

test.each([naive, topDown])('$name takes a tree too deep for recursion', (build) => {
  const tree = new SuffixTree('z'.repeat(14_002), { build });
  expect(tree.findAll('z'.repeat(14_000))).toEqual([0, 1, 2]);
});

test.each([mccreight, ukkonen])('$name keeps its way in a list that fills many pages of fingers', (build) => {
  const text = Uint32Array.from({ length: 40_000 }, () => 200_000 * random(20_000));
  const tree = new SuffixTree(text, { build });
  expect(same(tree.suffixArray(), suffixArray(text))).toBe(true);
  expect(text.every((_, start) => tree.has(text.subarray(start, start + 2)))).toBe(true);
});

test("Farach's steps, one by one", () => {
  const text = Uint32Array.from('abaabb', (letter) => letter.charCodeAt(0) - 97);
  const pairs = rankPairs(text);
  expect([...pairs]).toEqual([1, 0, 2]);
  const suffixes = suffixArray(pairs);
  const odd = oddTree(text, { suffixes, lcp: lcpArray(pairs, suffixes) });
  expect([...sortedSuffixes(odd).suffixes.subarray(0, 3)]).toEqual([2, 0, 4]);
  const even = evenTree(text, odd);
  expect([...sortedSuffixes(even).suffixes.subarray(0, 3)]).toEqual([3, 5, 1]);

  // Only one merge goes too far: `abaabb` with all of `abb`, though they agree on just two symbols.
  const merged = overMerge(odd, even);
  const depths = trueDepths(merged);
  const tooFar = [...merged.parents.keys()].filter((node) => depths[node] < merged.depths[node]);
  expect(tooFar.map((node) => [merged.depths[node], depths[node]])).toEqual([[3, 2]]);
});

describe('fromArrays', () => {
  test.each(layouts)('gives the same tree in layout %s', (layout) => {
    for (const { text, shape } of texts) {
      const suffixes = suffixArray(text);
      const tree = SuffixTree.fromArrays(text, suffixes, lcpArray(text, suffixes), { layout });
      expect(JSON.stringify(shapeOf(tree))).toBe(shape);
    }
  });

  test.each([
    [[2, 0, 3], [0, 2, 0, 1], /suffix array must have 4 entries/],
    [[2, 0, 3, 1], [0, 2, 0], /LCP array must have 4 entries/],
    [[2, 0, 4, 1], [0, 2, 0, 1], /each offset once/],
    [[2, 0, 3, 3], [0, 2, 0, 1], /each offset once/],
    [[0, 2, 3, 1], [0, 2, 0, 1], /do not fit the text at rank 1/],
    [[2, 0, 3, 1], [1, 2, 0, 1], /rank 0/],
    [[2, 0, 3, 1], [0, 1, 0, 1], /rank 1/],
    [[2, 0, 3, 1], [0, 3, 0, 1], /rank 1/],
    [[2, 0, 3, 1], [0, 2, 0, 2 ** 32 - 1], /rank 3/],
  ])('refuses %j with %j', (suffixes, lcp, message) => {
    expect(() => SuffixTree.fromArrays('abab', Uint32Array.from(suffixes), Uint32Array.from(lcp))).toThrow(
      message,
    );
  });

  test('refuses arrays of another type', () => {
    expect(() => SuffixTree.fromArrays('a', [0], Uint32Array.of(0))).toThrow(TypeError);
    expect(() => SuffixTree.fromArrays('a', Uint32Array.of(0), Uint8Array.of(0))).toThrow(TypeError);
  });
});

test('the compact form has mostly small nodes on repetitive text, and is smaller than lists', () => {
  const text = randomString('ACGT', 1000).repeat(2) + 'x'.repeat(1000);
  const compact = new SuffixTree(text, { build: mccreight, layout: 'compact' }).memoryUsage();
  const list = new SuffixTree(text, { build: mccreight, layout: 'list' }).memoryUsage();
  expect(compact.smallNodes / 9).toBeGreaterThan((3 * compact.largeNodes) / 21);
  expect(compact.total).toBe(compact.text + compact.leaves + compact.smallNodes + compact.largeNodes);
  expect(compact.total).toBeLessThan(0.75 * list.total);
});

test('bad options and texts are refused', () => {
  expect(() => new SuffixTree('a', { layout: 'hash' })).toThrow(/layout must be 'list' or/);
  for (const build of ['mccreight', null, suffixArray]) {
    expect(() => new SuffixTree('a', { build })).toThrow(/build must be a construction/);
  }
  for (const options of [mccreight, 'list', null]) {
    expect(() => new SuffixTree('a', options)).toThrow(/options must be an object/);
  }
  expect(() => new SuffixTree([1, 2])).toThrow(TypeError);
  expect(() => new SuffixTree(new Uint8Array(2 ** 28 + 1))).toThrow(/at most 268435456 units/);
  const distinct = Uint16Array.from({ length: 40_000 }, (_, i) => i);
  expect(() => new SuffixTree(distinct, { layout: 'array' })).toThrow(/array layout holds at most/);
});
