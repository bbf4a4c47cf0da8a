// Each promise of laziness or cost in the documentation, held against a count of the work.
import { fibonacciString, randomString } from '@stralg/tooling/testing';
import { afterEach, describe, expect, test, vi } from 'vitest';
import * as library from '../src/index.js';
import { ChildArrays } from '../src/layouts/child-arrays.js';
import { FingeredLists } from '../src/layouts/fingered-lists.js';
import { PackedNodes } from '../src/layouts/packed-nodes.js';
import { DocumentTree } from '../src/structures/document-tree.js';

const { GeneralizedSuffixTree, LazySuffixTree, OnlineSuffixTree, SuffixTree } = library;

// With a limit this low, a short text has too many results.
vi.mock('@stralg/core', async (original) => ({ ...(await original()), MAX_OFFSETS: 3000 }));
afterEach(() => vi.restoreAllMocks());

/** How often some work calls a method. */
function callsOf(Class, method, work) {
  const spy = vi.spyOn(Class.prototype, method);
  work();
  const { length } = spy.mock.calls;
  spy.mockRestore();
  return length;
}

const n = 2000;
const HARD_TEXTS = ['a'.repeat(n), fibonacciString(n), randomString('ab', n)];
const [, fibonacci, random] = HARD_TEXTS;

describe('building', () => {
  test.each([library.mccreight, library.ukkonen])('$name takes O(n) look-ups of a child', (build) => {
    for (const text of HARD_TEXTS)
      expect(callsOf(ChildArrays, 'find', () => new SuffixTree(text, { build }))).toBeLessThan(5 * n);
  });

  test('viaSuffixArray never looks for a child, and farach visits O(n) nodes', () => {
    for (const text of HARD_TEXTS) {
      expect(callsOf(PackedNodes, 'guess', () => new SuffixTree(text))).toBe(0);
      expect(
        callsOf(PackedNodes, 'children', () => new SuffixTree(text, { build: library.farach })),
      ).toBeLessThan(15 * n);
    }
  });

  test('appending takes amortised O(1) look-ups per unit, in chunks of any size', () => {
    for (const text of HARD_TEXTS) {
      const tree = new OnlineSuffixTree();
      expect(
        callsOf(FingeredLists, 'find', () => [...text].forEach((unit) => tree.append(unit))),
      ).toBeLessThan(5 * n);
    }
  });

  test('a lazy tree expands nothing at first, and then only the nodes on the path of a pattern', () => {
    const tree = new LazySuffixTree(random);
    expect(tree.expandedNodes).toBe(0);
    tree.findAll('abab');
    tree.suffixArray();
    expect(tree.expandedNodes).toBe(4);
  });
});

describe('searching', () => {
  test('takes a step per unit of the pattern at most, and count walks nothing', () => {
    const documents = new GeneralizedSuffixTree([fibonacci, random]);
    for (const tree of [new SuffixTree(fibonacci), documents]) {
      expect(callsOf(PackedNodes, 'guess', () => tree.has(fibonacci.slice(0, 20)))).toBeLessThanOrEqual(20);
      for (const method of ['children', 'occurrences'])
        expect(callsOf(PackedNodes, method, () => tree.count('a'))).toBe(0);
    }
  });

  test('matches and leaves go no further than the first leaf', () => {
    const tree = new SuffixTree(random, { layout: 'array' });
    expect(callsOf(ChildArrays, 'children', () => tree.matches('a').next())).toBeLessThan(30);
    expect(callsOf(ChildArrays, 'children', () => tree.leaves(tree.root).next())).toBeLessThan(30);
  });

  test('documentsWith stops once it has seen all documents', () => {
    const tree = new GeneralizedSuffixTree([random, random]);
    const { occurrences } = PackedNodes.prototype;
    let next;
    vi.spyOn(PackedNodes.prototype, 'occurrences').mockImplementation(function (pattern) {
      return (next = vi.fn(occurrences.call(this, pattern)));
    });
    expect(tree.documentsWith('a')).toEqual([0, 1]);
    expect(next.mock.calls.length).toBeLessThan(5);
  });

  test('the tables for ancestors are built once, by the first call that needs them', () => {
    const tree = new SuffixTree(random);
    expect(callsOf(PackedNodes, 'children', () => tree.depth(tree.leaf(5)))).toBe(0);
    expect(callsOf(PackedNodes, 'children', () => tree.parent(tree.leaf(5)))).toBe(tree.nodeCount - n);
    expect(
      callsOf(PackedNodes, 'children', () => tree.lowestCommonAncestor(tree.leaf(1), tree.leaf(9))),
    ).toBe(0);
  });
});

describe('applications', () => {
  test('each visits a node a few times at most', () => {
    for (const text of HARD_TEXTS) {
      const tree = new SuffixTree(text);
      const documents = new GeneralizedSuffixTree([text.slice(0, n / 2), text.slice(n / 2)]);
      for (const work of [
        () => tree.longestRepeat(),
        () => tree.maximalRepeats(1),
        () => tree.lcpArray(),
        () => documents.longestCommonSubstring(),
        () => documents.longestSharedSubstrings(),
        () => documents.commonSubstrings(1).next(),
        () => documents.overlaps(),
      ])
        expect(callsOf(PackedNodes, 'children', work)).toBeLessThan(4 * n);
    }
  });

  test('the starts of maximal repeats and the common substrings come lazily', () => {
    const repeats = new SuffixTree(random).maximalRepeats(1);
    expect(callsOf(PackedNodes, 'leaves', () => repeats.next())).toBe(1);
    const common = new GeneralizedSuffixTree([random, random]).commonSubstrings(1);
    common.next();
    expect(callsOf(PackedNodes, 'depth', () => common.next())).toBeLessThan(3);
  });
});

describe('refusals come before the work', () => {
  const text = 'ab'.repeat(4000) + 'a';

  test('too many occurrences, or starts of a repeat, are counted and never listed', () => {
    const tree = new SuffixTree(text);
    const refused = (work) => () => expect(work).toThrow(/Over 3000 results/);
    expect(
      callsOf(
        PackedNodes,
        'occurrences',
        refused(() => tree.findAll('a')),
      ),
    ).toBe(0);
    refused(() => new LazySuffixTree(text).findAll('a'))();

    const spread = Uint16Array.from({ length: 8000 }, (_, i) => (i % 2 ? i : 0));
    expect(
      callsOf(
        PackedNodes,
        'leaves',
        refused(() => new SuffixTree(spread).longestRepeat()),
      ),
    ).toBe(0);
  });

  test('too many documents for overlaps get no second tree', () => {
    const tree = new GeneralizedSuffixTree(Array(16_385).fill('🦊'));
    expect(callsOf(DocumentTree, 'rest', () => expect(() => tree.overlaps()).toThrow(/at most 16384/))).toBe(
      0,
    );
  });
});

test('no text stays behind in RegExp.input', () => {
  const text = 'a document with one curly ’ in it';
  const trees = [
    () => new SuffixTree(text),
    () => new LazySuffixTree(text),
    () => new GeneralizedSuffixTree([text]),
  ];
  expect(trees.map((make) => make().has(text) && RegExp.input)).not.toContain(text);
});
