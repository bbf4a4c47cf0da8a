// The rule on options: one that a sibling function takes is honoured or refused by name, never ignored.
import { describe, expect, test } from 'vitest';
import * as exact from '../src/index.js';

const { AhoCorasick, compile, createReplacer, createScanner, createSplitter, findAll } = exact;

const TEXT = 'aaa aa AA baab';
const QUERIES = ['findAll', 'findFirst', 'count', 'has', 'matches'];
const NAMED = ['naive', 'borderSearch', 'kmp', 'horspool', 'boyerMoore'];

/** Each option with its default, a value that asks for something, and a text in which that shows for `aa`. */
const OPTIONS = [
  ['from', 0, 1, 'aab'],
  ['ignoreCase', false, true, 'AA'],
  ['wholeWords', false, true, 'baab'],
  ['overlapping', true, false, 'aaa'],
  ['mode', 'overlapping', 'leftmost-longest', 'aaa'],
  ['maxErrors', 0, 1, 'ab'],
  ['classes', undefined, { a: 'b' }, 'bb'],
];

const whole = (scanner, text) => [...scanner.push(text), ...scanner.end()];
const plain = (result) => JSON.stringify(result?.next ? [...result] : result);

/** Every place where options can be passed. A new function joins with one line. */
const CALLS = [
  ...QUERIES.flatMap((query) => [
    [query, (text, options) => exact[query](text, 'aa', options)],
    [`AhoCorasick.${query}`, (text, options) => new AhoCorasick(['aa'])[query](text, options)],
    ...['compile', ...NAMED].map((name) => [
      `${name}().${query}`,
      (text, options) => exact[name]('aa')[query](text, options),
    ]),
  ]),
  ...['compile', ...NAMED].map((name) => [
    name,
    (text, options) => exact[name]('aa', options).findAll(text),
    'maps',
  ]),
  ['AhoCorasick', (text, options) => new AhoCorasick(['aa'], options).findAll(text)],
  ['countByPattern', (text, options) => new AhoCorasick(['aa']).countByPattern(text, options)],
  ['replace', (text, options) => new AhoCorasick(['aa']).replace(text, '-', options), 'cuts'],
  ['createScanner', (text, options) => whole(createScanner('aa', options), text), 'maps'],
  ['createReplacer', (text, options) => whole(createReplacer('aa', '-', options), text), 'cuts'],
  ['createSplitter', (text, options) => whole(createSplitter('aa', options), text), 'cuts'],
];

describe.each(CALLS)('%s', (name, call, kind) => {
  test('honours each option or refuses it by name, and takes its default', () => {
    for (const [option, usual, asking, text] of OPTIONS) {
      // Cutting never overlaps, and overlaps change neither the first match nor whether there is one.
      if (kind === 'cuts' && option === 'overlapping') continue;
      const before = plain(call(text));
      expect(plain(call(text, { [option]: usual }))).toBe(before);
      if (/findFirst|has$/.test(name) && ['overlapping', 'mode'].includes(option)) continue;
      let outcome;
      try {
        outcome = plain(call(text, { [option]: asking })) === before ? 'ignored' : option;
      } catch (error) {
        outcome = error.message;
      }
      expect(outcome).toContain(option);
    }
  });

  test('lets unknown keys pass', () => {
    expect(plain(call(TEXT, { colour: 'red' }))).toBe(plain(call(TEXT)));
  });

  // `Array.from(patterns, kmp)` cannot be told from `kmp(pattern, 0)`.
  test.skipIf(kind === 'maps' || name === 'createSplitter')('refuses a number for the options', () => {
    expect(() => call(TEXT, 1)).toThrow(TypeError);
  });
});

test('functions and methods serve as callbacks', () => {
  const lines = ['b', 'aa', 'baa'];
  const keywords = new AhoCorasick(['aa']);
  for (const name of ['compile', ...NAMED]) {
    const [, matcher] = lines.map(exact[name]);
    expect(lines.filter(matcher.has)).toEqual(['aa', 'baa']);
    expect(Array.from(lines, matcher.findFirst)).toEqual([-1, 0, 1]);
  }
  expect(lines.map(keywords.count, keywords)).toEqual([0, 1, 1]);
  expect(lines.map(findAll.bind(null, 'baa'))).toEqual([[0], [1], [0]]);
  expect(Array.from(lines.map(compile), createScanner)).toHaveLength(3);
});

test('one object serves a named algorithm and its queries', () => {
  const options = { shift: 'last', overlapping: false, from: 1 };
  expect(exact.horspool('aa', options).findAll('aaaaa', options)).toEqual([1, 3]);
  expect(exact.horspool('aa', options).findAll('aaaaa', { from: 0 })).toEqual([0, 2]);
});

test('null is no value', () => {
  expect(findAll('aaA', 'a', { ignoreCase: null, wholeWords: null })).toEqual([0, 1]);
});

test('a trie takes no words for pairs', () => {
  expect(() => new exact.Trie(['commit', 'push'])).toThrow(TypeError);
});
