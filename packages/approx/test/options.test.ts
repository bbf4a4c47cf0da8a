import { Trie } from '@stralg/exact';
import { DocumentIndex, FmIndex, SuffixArray } from '@stralg/suffix-array';
import { SuffixTree } from '@stralg/suffix-tree';
import { describe, expect, test } from 'vitest';
import * as approx from '../src/index.js';
import { bytes } from './inputs.js';

const TEXT = 'abxd ABCD acbd abcd abbcd';
const KEYS = TEXT.split(' ');
const trie = new Trie(KEYS.map((key) => [key, 0]));
const fmIndex = new FmIndex(TEXT, { reversed: true });

/** Each option that some search takes: its default, and a value that asks for something. */
const OPTIONS = {
  report: ['distinct', 'best'],
  metric: ['edit', 'damerau'],
  ignoreCase: [false, true],
  classes: [undefined, { c: true }],
  extendedCigar: [false, true],
  from: [0, 5],
  wholeWords: [false, true],
};

const SEARCH = ['report', 'metric', 'ignoreCase', 'classes', 'extendedCigar', 'from'];
const COMPARE = ['metric', 'ignoreCase', 'classes'];
const TEXTS = [TEXT, ...KEYS];
const search = (name) => (options) => TEXTS.map((text) => [approx[name](text, 'abcd', options)].map(listed));
const listed = (result) => (result?.next ? [...result] : result);

/** For each function: a call, the options that it honours, and those that cannot change its answer. It refuses the rest. */
const FUNCTIONS = {
  findAll: [search('findAll'), SEARCH],
  findFirst: [search('findFirst'), SEARCH],
  matches: [search('matches'), SEARCH],
  count: [search('count'), [...COMPARE, 'report', 'from'], ['extendedCigar']],
  has: [
    (options) => [...TEXTS, 'axyd'].map((text) => approx.has(text, 'abcd', options)),
    [...COMPARE, 'from'],
    ['report', 'extendedCigar'],
  ],
  compile: [(options) => approx.compile('abcd', options).findAll(TEXT), SEARCH],
  findAllOf: [(options) => approx.findAllOf(TEXT, ['abcd'], options), SEARCH],
  searchIndex: [(options) => approx.searchIndex(new SuffixArray(TEXT), 'abcd', options), SEARCH],
  'searchIndex in documents': [
    (options) => approx.searchIndex(new DocumentIndex(KEYS), 'abcd', options),
    [...COMPARE, 'report', 'extendedCigar'],
  ],
  editDistance: [search('editDistance'), COMPARE, ['report', 'extendedCigar']],
  align: [search('align'), [...COMPARE, 'extendedCigar'], ['report']],
  nearestKeys: [(options) => approx.nearestKeys(trie, 'abcd', options), COMPARE, ['extendedCigar']],
  editCloud: [(options) => [...approx.editCloud('ab', 'ab', options)], []],
  cloudSearch: [search('cloudSearch'), []],
  branchAndBound: [(options) => [...approx.branchAndBound(new SuffixTree(TEXT), 'abcd', options)], []],
  backtrack: [(options) => [...approx.backtrack(fmIndex, 'abcd', options)], []],
  backtrackWithBounds: [(options) => [...approx.backtrackWithBounds(fmIndex, 'abcd', options)], []],
};

test('the table has every function that takes options', () => {
  expect(
    Object.keys(approx)
      .filter((name) => !(name in FUNCTIONS))
      .sort(),
  ).toEqual(['drawAlignment', 'parseCigar', 'toCigar']);
});

describe.each(Object.entries(FUNCTIONS))('%s', (name, [call, honoured, moot = []]) => {
  const plain = call({ maxErrors: 1 });

  test.each(Object.entries(OPTIONS))('%s', (option, [byDefault, value]) => {
    expect(call({ maxErrors: 1, [option]: byDefault })).toEqual(plain);
    const ask = () => call({ maxErrors: 1, [option]: value });
    if (honoured.includes(option)) {
      expect(ask()).not.toEqual(plain);
      expect(() => call({ maxErrors: 1, [option]: 'yes' })).toThrow(`${option} must be`);
    } else if (moot.includes(option)) expect(ask()).toEqual(plain);
    else expect(ask).toThrow(new RegExp(`^${name.split(' ')[0]} .*not take the option ${option}$`));
  });

  test('ignores unknown keys, and refuses a number', () => {
    expect(call({ maxErrors: 1, label: 'mine', overlapping: true })).toEqual(plain);
    expect(() => call(1)).toThrow(TypeError);
  });
});

test("an exact search's options are refused where they would change the answer", () => {
  expect(approx.count('aaa', 'aa', { maxErrors: 0, overlapping: false })).toBe(1);
  expect(() => approx.count('aaa', 'aa', { maxErrors: 0, overlapping: false, report: 'all' })).toThrow(
    /overlapping/,
  );
  expect(() => approx.findAllOf('a', ['a'], { maxErrors: 0, mode: 'leftmost-first' })).toThrow(/mode/);
});

test('a class that is false is none', () => {
  expect(approx.count('a? ab', 'a?', { maxErrors: 0, classes: { '?': false } })).toBe(1);
});

test('bad classes are refused with their cause', () => {
  const find =
    (classes, text = 'a') =>
    () =>
      approx.findAll(text, 'a', { maxErrors: 0, classes });
  expect(find({ ab: 'c' })).toThrow(/one character, not 'ab'/);
  expect(find({ a: ['b'] })).toThrow(/'a' in classes must be a string or true/);
  expect(find(new Map([['a', 'b']]))).toThrow(/plain object/);
  for (const classes of [{ é: 'e' }, { e: 'é' }]) expect(find(classes, bytes('a'))).toThrow(/must be ASCII/);
});

describe('a compiled pattern', () => {
  const matcher = approx.compile('abcd', { maxErrors: 1, report: 'best' });

  test.each(['findAll', 'findFirst', 'matches', 'count', 'has'])(
    '%s is the function, and a callback',
    (name) => {
      const expected = (text, from) =>
        listed(approx[name](text, 'abcd', { maxErrors: 1, report: 'best', from }));
      const texts = [...TEXTS, bytes(TEXT), 'abxd'];
      for (const found of [
        texts.map(matcher[name]),
        texts.map(matcher[name], matcher),
        Array.from(texts, matcher[name]),
      ])
        expect(found.map(listed)).toEqual(texts.map((text) => expected(text, 0)));
      expect(listed(matcher[name](TEXT, { from: 17, maxErrors: 1 }))).toEqual(expected(TEXT, 17));
      expect(() => matcher[name](TEXT, 1)).toThrow(TypeError);
      expect(() => matcher[name](TEXT, { maxErrors: 2 })).toThrow(/does not take the option maxErrors/);
      expect(() => matcher[name](Uint16Array.of(1))).toThrow(TypeError);
    },
  );

  test('keeps its own copy of the pattern and the classes', () => {
    const [pattern, classes] = [Buffer.from('aR'), { R: 'AG' }];
    const { has } = approx.compile(pattern, { maxErrors: 0, classes });
    pattern.fill(0);
    classes.R = '';
    expect(has(bytes('aG'))).toBe(true);
  });
});

test('functions without options are callbacks', () => {
  expect(['MM', 'I'].map(approx.toCigar).flatMap(approx.parseCigar)).toHaveLength(2);
});
