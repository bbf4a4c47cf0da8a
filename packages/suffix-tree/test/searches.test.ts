import { allStrings, occurrences, randomString, seededRandom } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { LazySuffixTree, mccreight, OnlineSuffixTree, SuffixTree, SuffixTrie } from '../src/index.js';
import { layouts, sorted } from './oracles.js';

function online(text) {
  const tree = new OnlineSuffixTree();
  tree.append(text);
  return tree;
}

function expanded(text) {
  const tree = new LazySuffixTree(text);
  tree.expandAll();
  return tree;
}

const unlimited = [
  ['default', (text) => new SuffixTree(text)],
  ...layouts.map((layout) => [
    `mccreight ${layout}`,
    (text) => new SuffixTree(text, { build: mccreight, layout }),
  ]),
  ['loaded', (text) => SuffixTree.fromBytes(new SuffixTree(text).toBytes())],
  ['online', online],
  ['lazy', (text) => new LazySuffixTree(text)],
];
const trees = [...unlimited, ['expanded', expanded], ['trie', (text) => new SuffixTrie(text)]];

const answers = (tree, pattern) =>
  `${tree.findAll(pattern)}|${sorted(tree.matches(pattern))}|${tree.count(pattern)}|${tree.has(pattern)}`;

function expectAnswers(tree, text, patterns) {
  const expected = patterns.map((pattern) => {
    const starts = occurrences(text, pattern);
    return `${starts}|${starts}|${starts.length}|${starts.length > 0}`;
  });
  expect(patterns.map((pattern) => answers(tree, pattern))).toEqual(expected);
}

describe.each(trees)('%s', (_, make) => {
  test('finds all short patterns in all short texts', () => {
    const patterns = [...allStrings('ab', 4), 'c', 'abc', 'ababab', 'aaaaaaa'];
    for (const text of allStrings('ab', 6)) expectAnswers(make(text), text, patterns);
  });

  test.each([
    [Uint8Array, [0, 1, 255]],
    [Uint16Array, [0, 256, 65535]],
    [Uint32Array, [0, 2 ** 31, 2 ** 32 - 1]],
  ])('takes every value of a %o', (type, values) => {
    const array = (maxLength) =>
      fc.array(fc.constantFrom(...values), { maxLength, size: 'max' }).map((items) => type.from(items));
    fc.assert(
      fc.property(array(50), fc.array(array(4)), (text, patterns) =>
        expectAnswers(make(text), text, patterns),
      ),
      { numRuns: 30 },
    );
  });

  test('finds each child of a wide node', () => {
    const random = seededRandom(3);
    const text = Uint16Array.from({ length: 300 }, () => 2 * random(100));
    const absent = Array.from({ length: 201 }, (_, unit) => Uint16Array.of(unit));
    expectAnswers(make(text), text, [...absent, ...[...text.keys()].map((i) => text.subarray(i, i + 2))]);
  });

  test('has no sentinel that a text could hold', () => {
    const tree = make('b$a b$ab');
    expect(['$a', 'bb', 'ab', 'b\0'].map((pattern) => tree.findAll(pattern))).toEqual([[1, 5], [], [6], []]);
    expect(make(Uint8Array.of(5, 0, 0, 255, 0)).findAll(Uint8Array.of(0, 0))).toEqual([1]);
  });

  test("counts in the text's own units", () => {
    expect(make('🦊é🦊 den').findAll('🦊')).toEqual([0, 3]);
    expect(make(Buffer.from('🦊é🦊 den')).findAll('🦊')).toEqual([0, 6]);
    expect(make('Ab').has('Łb')).toBe(false);
  });

  test('refuses a pattern of another kind, at once', () => {
    expect(() => make('abc').matches(Uint8Array.of(97))).toThrow(/string.*Uint8Array/);
    expect(() => make(Uint16Array.of(97)).count('a')).toThrow(TypeError);
    expect(() => make('abc').has(undefined)).toThrow(TypeError);
    expect(() => make(7)).toThrow(TypeError);
  });

  test('gives back copies of its text', () => {
    const tree = make('stränge🦊');
    expect([tree.kind, tree.length, tree.extract(), tree.extract(2, 5)]).toEqual([
      'string',
      9,
      'stränge🦊',
      'rän',
    ]);
    expect(() => tree.extract(3, 10)).toThrow(RangeError);
    const bytes = Buffer.from('abc');
    expect(make(bytes).extract(1).fill(0)).toEqual(Uint8Array.of(0, 0));
    expect(bytes.toString()).toBe('abc');
  });

  test('gives the suffix and LCP arrays', () => {
    for (const text of ['', 'a', 'nonononononono', 'b$a b$ab', '🦊é🦊\0', randomString('ab', 100)]) {
      const tree = make(text);
      const suffixes = text.split('').map((_, start) => text.slice(start));
      suffixes.sort();
      const shared = (suffix, rank) => {
        let length = 0;
        while (rank > 0 && suffix[length] === suffixes[rank - 1][length]) length++;
        return length;
      };
      expect(tree.suffixArray()).toEqual(Uint32Array.from(suffixes, (suffix) => text.length - suffix.length));
      expect(tree.lcpArray()).toEqual(Uint32Array.from(suffixes, shared));
    }
  });

  test('adds up its memory', () => {
    const { total, ...parts } = make('mississippi').memoryUsage();
    expect(total).toBe(Object.values(parts).reduce((sum, bytes) => sum + bytes));
    expect(parts.text).toBeGreaterThanOrEqual(11);
  });
});

test.each(unlimited)('%s finds 50,000 z in 50,002 z', (_, make) => {
  expect(make('z'.repeat(50_002)).findAll('z'.repeat(50_000))).toEqual([0, 1, 2]);
});

test.each([
  [
    'random text with a rare symbol',
    `${randomString('abc', 700)}d${randomString('abc', 700, 2)}ab`,
    4 * 3 ** 5,
  ],
  ['long edges', `${'aab'.repeat(300)}cc${'ba'.repeat(100)}`, 4 * 2 ** 8],
  ['one letter', 'a'.repeat(300), 4],
  ['no text', '', 4],
])('a tree that is searched often answers alike from its table of prefixes: %s', (_, text, bytes) => {
  const tree = new SuffixTree(text);
  const stored = tree.toBytes();
  const tails = Array.from({ length: 12 }, (_, i) => text.slice(-1 - i));
  const patterns = [
    ...allStrings('abcd', 4),
    ...allStrings('ab', 9),
    ...tails,
    ...tails.map((tail) => `${tail}a`),
  ];
  expect(tree.memoryUsage().prefixes).toBe(0);
  expectAnswers(tree, text, patterns);
  expect(tree.memoryUsage().prefixes).toBe(bytes);
  expect(tree.toBytes()).toEqual(stored);
});

describe('LazySuffixTree', () => {
  test('counts the length of edges as effort', () => {
    const block = randomString('abcdefghijklmnopqrstuvwxyz', 200);
    const tree = new LazySuffixTree(block.repeat(200));
    expect(tree.findAll(block.repeat(199))).toEqual([0, 200]);
    expect(tree.expandedNodes).toBeLessThan(20);
  });

  test('sorts its suffixes without expanding', () => {
    const tree = new LazySuffixTree('z'.repeat(50_000));
    expect([tree.suffixArray()[0], tree.lcpArray()[49_999], tree.expandedNodes]).toEqual([49_999, 49_999, 0]);
  });

  test('scans the text where expanding would take quadratic time', () => {
    const text = `${'ab'.repeat(200)}b`.repeat(2);
    for (const pattern of ['ab'.repeat(150), `${'ab'.repeat(150)}bab`, `${'ab'.repeat(150)}aa`]) {
      const tree = new LazySuffixTree(text);
      expectAnswers(tree, text, [pattern]);
      expect(tree.expandedNodes).toBeLessThan(120);
    }
  });

  test('expands only what a pattern goes into', () => {
    const text = randomString('ACGT', 5000);
    const tree = new LazySuffixTree(text);
    expect(tree.expandedNodes).toBe(0);
    expect(tree.findAll('A')).toEqual(occurrences(text, 'A'));
    expect(tree.expandedNodes).toBe(1);
    tree.has('ACG');
    tree.has('ACT');
    expect(tree.expandedNodes).toBe(3);
  });

  test('takes two words per inner node and one per leaf when fully expanded', () => {
    const text = randomString('ACGT', 5000);
    const tree = expanded(text);
    tree.expandAll();
    expect(tree.expandedNodes).toBe(new SuffixTree(text).nodeCount - 5000);
    expect(tree.memoryUsage()).toMatchObject({ suffixes: 0, nodes: 8 * tree.expandedNodes + 4 * 5000 });
  });

  test('lets an iterator go on while nodes are expanded', () => {
    const text = randomString('ACGT', 500);
    const tree = new LazySuffixTree(text);
    tree.has('ACG');
    const matches = tree.matches('A');
    const seen = [matches.next().value, matches.next().value];
    tree.expandAll();
    expect(sorted([...seen, ...matches])).toEqual(occurrences(text, 'A'));
  });
});

describe('OnlineSuffixTree', () => {
  const patterns = allStrings('ab', 4);
  const chunks = fc.array(fc.string({ unit: fc.constantFrom('a', 'a', 'b'), maxLength: 4 }), {
    maxLength: 12,
  });

  test('is right after every append', () => {
    fc.assert(
      fc.property(chunks, (chunks) => {
        const tree = new OnlineSuffixTree();
        let text = '';
        for (const chunk of chunks) {
          tree.append(chunk);
          expectAnswers(tree, (text += chunk), patterns);
        }
      }),
    );
  });

  test('lets an iterator go on over the text that it began with', () => {
    fc.assert(
      fc.property(chunks, chunks, fc.constantFrom(...patterns), (before, after, pattern) => {
        const tree = online(before.join(''));
        const matches = tree.matches(pattern);
        const seen = after.flatMap((chunk) => (tree.append(chunk), matches.next().value ?? []));
        expect(sorted([...seen, ...matches])).toEqual(occurrences(before.join(''), pattern));
      }),
    );
  });

  test('finds matches across chunks, wherever they are cut', () => {
    const text = '....topaz..topaz🦊';
    for (let cut = 0; cut <= text.length; cut++) {
      const tree = online(text.slice(0, cut));
      tree.append(text.slice(cut));
      expect([tree.findAll('topaz'), tree.findAll('🦊')]).toEqual([[4, 11], [16]]);
    }
  });

  test('has the suffix and LCP arrays of the text so far', () => {
    const tree = new OnlineSuffixTree();
    expect(tree.lcpArray()).toEqual(Uint32Array.of());
    tree.append('aba');
    expect([tree.suffixArray(), tree.lcpArray()]).toEqual([Uint32Array.of(2, 0, 1), Uint32Array.of(0, 1, 0)]);
    tree.append('b');
    expect([tree.suffixArray(), tree.findAll('ab')]).toEqual([Uint32Array.of(2, 0, 3, 1), [0, 2]]);
  });

  test('takes its kind from the first chunk, and a copy of each', () => {
    const tree = new OnlineSuffixTree();
    expect([tree.has('a'), tree.count(Uint32Array.of(1)), tree.extract()]).toEqual([false, 0, '']);
    const chunk = Uint8Array.of(1, 2);
    tree.append(chunk);
    chunk.fill(9);
    expect(() => tree.append('a')).toThrow(/string.*Uint8Array/);
    expect(() => tree.append(new Uint8Array(2 ** 28 - 1))).toThrow(/at most 268435456 units/);
    expect(tree.extract()).toEqual(Uint8Array.of(1, 2));
  });
});
