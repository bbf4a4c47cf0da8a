import { lcpArray, suffixArray } from '@stralg/suffix-array';
import { randomString } from '@stralg/tooling/testing';
import { describe, expect, test } from 'vitest';
import * as library from '../src/index.js';
import { builds } from './oracles.js';

const { GeneralizedSuffixTree, LazySuffixTree, OnlineSuffixTree, SuffixTree, SuffixTrie } = library;
const text = Buffer.from('né, ça, né, ça');
const arrays = [suffixArray(text), lcpArray(text, suffixArray(text))];
const tree = new SuffixTree(text);
const documents = new GeneralizedSuffixTree([text, text]);

/** Each option of a build or of repeats, with its default and a value that asks for something. */
const WORK = {
  build: [library.viaSuffixArray, library.mccreight],
  layout: [undefined, 'list'],
  table: ['compact', 'full'],
  sampleRate: [32, 4],
  reversed: [false, true],
  utf8: [false, true],
  omitFirst: [false, true],
  maximal: [false, true],
  ignoreCase: [false, true],
  wholeWords: [false, true],
};

/** Each function, called with its options, and those that it takes beside onProgress. */
const FUNCTIONS = {
  SuffixTree: [(options) => new SuffixTree(text, options), ['build', 'layout']],
  fromArrays: [(options) => SuffixTree.fromArrays(text, ...arrays, options), ['layout']],
  GeneralizedSuffixTree: [(options) => new GeneralizedSuffixTree([text], options), []],
  LazySuffixTree: [(options) => new LazySuffixTree(text, options), []],
  expandAll: [(options) => new LazySuffixTree(text).expandAll(options), []],
  OnlineSuffixTree: [(options) => new OnlineSuffixTree(options).append(text), []],
  SuffixTrie: [(options) => new SuffixTrie(text, options), []],
  longestRepeat: [(options) => tree.longestRepeat(options), ['utf8']],
  maximalRepeats: [(options) => tree.maximalRepeats(1, options), ['utf8']],
  longestCommonSubstring: [(options) => documents.longestCommonSubstring(options), ['utf8']],
  longestSharedSubstrings: [(options) => documents.longestSharedSubstrings(options), ['utf8']],
  commonSubstrings: [(options) => documents.commonSubstrings(1, options), ['utf8', 'maximal']],
  overlaps: [(options) => documents.overlaps(options), ['utf8']],
};

/** The fractions that some work reports, which must ascend to 1. */
function fractionsOf(work) {
  const fractions = [];
  work((fraction) => fractions.push(fraction));
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
  return new Set(fractions);
}

describe.each(Object.entries(FUNCTIONS))('%s', (_, [call, takes]) => {
  test('takes its own options, and refuses the others by name unless they ask for nothing', () => {
    call({ colour: 'red' });
    for (const [option, [standard, other]] of Object.entries(WORK)) {
      call({ [option]: standard });
      if (takes.includes(option)) call({ [option]: other });
      else expect(() => call({ [option]: other })).toThrow(`does not take the option ${option}`);
      expect(() => call({ [option]: 'bad' })).toThrow(new RegExp(option));
    }
    expect(() => call(1)).toThrow(TypeError);
  });

  test('reports progress', () => {
    fractionsOf((onProgress) => call({ onProgress }));
    expect(() => call({ onProgress: true })).toThrow(/onProgress must be a function/);
  });
});

test('long work reports on its way', () => {
  const long = randomString('ACGT', 70_000);
  const works = [
    ...builds.map((build) => (onProgress) => new SuffixTree(long, { build, onProgress })),
    (onProgress) => new GeneralizedSuffixTree([long], { onProgress }),
    (onProgress) => new LazySuffixTree(long).expandAll({ onProgress }),
  ];
  for (const work of works) expect([...fractionsOf(work)].some((share) => share > 0 && share < 1)).toBe(true);
});

const QUERY = {
  from: [0, 1],
  overlapping: [true, false],
  ignoreCase: [false, true],
  wholeWords: [false, true],
  maxErrors: [0, 1],
  limit: [Infinity, 1],
};

test.each([tree, new LazySuffixTree(text), documents])('the queries of tree %# take no options', (index) => {
  const plain = (result) => (typeof result === 'object' ? [...result] : result);
  for (const query of ['findAll', 'matches', 'count', 'has', 'documentsWith'].filter((name) => index[name])) {
    const expected = plain(index[query]('né'));
    for (const [option, [standard, other]] of Object.entries(QUERY)) {
      expect(plain(index[query]('né', { [option]: standard, colour: 'red' }))).toEqual(expected);
      expect(() => index[query]('né', { [option]: other })).toThrow(
        `${query} does not take the option ${option}`,
      );
    }
    expect(() => index[query]('né', 1)).toThrow(TypeError);
    expect(['né', 'né'].map(index[query], index).map(plain)).toEqual([expected, expected]);
  }
});

test('suffixTreeToDot and the repeats of a given length work as callbacks', () => {
  expect(Array.from([tree, tree], library.suffixTreeToDot)[1]).toBe(library.suffixTreeToDot(tree));
  expect([...[1, 2].map(tree.maximalRepeats, tree)[1]]).toEqual([...tree.maximalRepeats(2)]);
});

test('FormatError is the class that is thrown', () => {
  expect(() => SuffixTree.fromBytes(text)).toThrow(library.FormatError);
});
