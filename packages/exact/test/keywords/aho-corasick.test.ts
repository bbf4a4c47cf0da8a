import { describe, expect, test } from 'vitest';
import { AhoCorasick } from '../../src/keywords/index.js';
import { Symbols } from '../../src/keywords/symbols.js';
import { MODES, triples } from './oracle.js';

const longest = { mode: 'leftmost-longest' };

// prettier-ignore
test.each([
  ['a short keyword inside a longer one that fails', ['orchards', 'char'], 'orchard', longest, [[2, 6, 1]]],
  ['whole words before selection', ['red', 'red fox'], 'red foxes', { ...longest, wholeWords: true }, [[0, 3, 0]]],
  ['an earlier prefix that is no whole word', ['red', 'redder'], 'redder', { mode: 'leftmost-first', wholeWords: true }, [[0, 6, 1]]],
  ['order of insertion', ['sunflower', 'sun'], 'low sun', {}, [[4, 7, 1]]],
  ['folding', ['Rain', 'BOW', 'rainbow'], 'RainBow', { ignoreCase: true }, [[0, 4, 0], [0, 7, 2], [4, 7, 1]]],
  ['duplicates under folding', ['a', 'A', 'a'], 'A', { ignoreCase: true }, [[0, 1, 0], [0, 1, 1], [0, 1, 2]]],
  ['letters whose lower case is longer', ['port'], 'İZMİR Port', { ignoreCase: true }, [[6, 10, 0]]],
  ['astral cases', ['𐐀'], '🐨𐐨', { ignoreCase: true }, [[2, 4, 0]]],
  ['word edges beyond ASCII', ['ve'], 'naïve ve', { wholeWords: true }, [[6, 8, 0]]],
  ['astral word edges', ['a'], '𝐀a a𝐀 🦊a🦊', { wholeWords: true }, [[10, 11, 0]]],
  ['patterns that end in punctuation', ['c++'], 'c++x c++', { wholeWords: true }, [[5, 8, 0]]],
  ['offsets in UTF-16 units', ['🦊', 'den'], '🦊é🦊 den', {}, [[0, 2, 0], [3, 5, 0], [6, 9, 1]]],
  ['prototype names', ['__proto__', 'valueOf'], 'constructor __proto__', {}, [[12, 21, 0]]],
  ['sentinels', ['$a', 'bb', 'ab'], 'b$a b$ab', {}, [[1, 3, 0], [5, 7, 0], [6, 8, 2]]],
  ['byte 0', [Uint8Array.of(0, 0)], Uint8Array.of(5, 0, 0, 255, 0), {}, [[1, 3, 0]]],
  ['depth', ['z'.repeat(50_000)], 'z'.repeat(50_002), {}, [[0, 50_000, 0], [1, 50_001, 0], [2, 50_002, 0]]],
  ['empty patterns', ['', 'a', ''], 'a', { mode: 'leftmost-first' }, [[0, 1, 1]]],
  ['an empty text', ['a'], '', {}, []],
])('%s', (_, patterns, text, options, expected) => {
  expect(triples(new AhoCorasick(patterns, options).findAll(text))).toEqual(expected);
});

test('no patterns match nothing, in any kind of text', () => {
  for (const text of ['a', Uint8Array.of(0), Uint16Array.of(0), new Uint32Array(20_000)]) {
    expect(new AhoCorasick([]).findAll(text)).toEqual([]);
    expect(new AhoCorasick([]).replace(text, [])).toEqual(text);
  }
});

test('patterns may be any iterable, and are copied', () => {
  const pattern = Buffer.from('ab');
  const keywords = new AhoCorasick(new Set([pattern]));
  pattern.fill(0);
  expect(keywords.patternCount).toBe(1);
  expect(keywords.replace(Buffer.from('abc'), '')).toEqual(Uint8Array.of(99));
});

test('long results are plain objects in one array', () => {
  const found = new AhoCorasick(['a']).findAll('a'.repeat(2048 * 110));
  expect(found.length).toBe(2048 * 110);
  expect(found.every((match, i) => match.start === i)).toBe(true);
  for (const i of [0, 220_000]) expect(found[i]).toStrictEqual({ start: i, end: i + 1, patternIndex: 0 });
});

describe('work', () => {
  /** How many units a search reads. */
  function countReads(search) {
    const { at } = Symbols.prototype;
    let reads = 0;
    Symbols.prototype.at = function (text, offset) {
      reads++;
      return at.call(this, text, offset);
    };
    try {
      search();
    } finally {
      Symbols.prototype.at = at;
    }
    return reads;
  }

  test.each(MODES)('%s reads nothing twice when a long pattern keeps almost matching', (mode) => {
    // Wide units, which the kernel cannot turn into symbols unseen.
    const ones = (length) => new Uint16Array(length).fill(1);
    const keywords = new AhoCorasick([ones(20_001).fill(2, -1), ones(1)], { mode });
    const reads = countReads(() => expect(keywords.count(ones(100_000))).toBe(100_000));
    expect(reads).toBe(100_000);
  });

  test.each(MODES)('%s stops early', (mode) => {
    const keywords = new AhoCorasick(['я', 'яb'], { mode });
    const text = 'я'.repeat(100_000);
    expect(countReads(() => keywords.has(text))).toBeLessThan(200);
    expect(countReads(() => keywords.findFirst(text))).toBeLessThan(200);
    expect(countReads(() => keywords.matches(text).next())).toBeLessThan(200);
  });

  test.each([false, true])('leftmost search has no output links to follow, wholeWords %s', (wholeWords) => {
    const nested = Array.from({ length: 1000 }, (_, i) => '-'.repeat(i + 1));
    const keywords = new AhoCorasick(nested, { ...longest, wholeWords });
    expect(keywords.automaton.nextOutput.every((next) => next === -1)).toBe(true);
    expect(keywords.count('-'.repeat(1_000_000))).toBe(1000);
  });
});

describe('bad input', () => {
  test.each([
    ['abc', /must be a list, not string/],
    [undefined, /must be a list, not undefined/],
    [{}, /must be a list, not object/],
    [['a', 1], /pattern must be .* not number/],
    [[/a/], /pattern must be .* not RegExp/],
    [[Int8Array.of(1)], /not Int8Array/],
    [Uint8Array.of(1), /pattern must be .* not number/],
    [['a', Uint8Array.of(1)], /string and Uint8Array/],
  ])('patterns %o', (patterns, message) => {
    expect(() => new AhoCorasick(patterns)).toThrow(TypeError);
    expect(() => new AhoCorasick(patterns)).toThrow(message);
  });

  test.each([{ mode: 'longest' }, { ignoreCase: 'yes' }, { wholeWords: 1 }])('options %o', (options) => {
    expect(() => new AhoCorasick(['a'], options)).toThrow(RangeError);
    expect(() => new AhoCorasick(['a'], options)).toThrow(Object.keys(options)[0]);
  });

  test.each(['findAll', 'findFirst', 'has', 'matches', 'count', 'countByPattern', 'replace'])(
    'texts for %s',
    (method) => {
      const refuse = (patterns, text, message) => {
        expect(() => new AhoCorasick(patterns)[method](text, '')).toThrow(TypeError);
        expect(() => new AhoCorasick(patterns)[method](text, '')).toThrow(message);
      };
      refuse(['a'], Uint16Array.of(97), /Uint16Array.*string/);
      refuse([Uint8Array.of(97)], 'a', /string.*Uint8Array/);
      refuse([Uint16Array.of(97)], Uint32Array.of(97), /Uint32Array.*Uint16Array/);
      refuse(['a'], undefined, /undefined/);
      refuse([], [97], /Array/);
    },
  );

  test.each(['ignoreCase', 'wholeWords'])('%s needs strings', (option) => {
    const error = new TypeError(`${option} needs a string, not Uint8Array`);
    expect(() => new AhoCorasick([Uint8Array.of(1)], { [option]: true })).toThrow(error);
    expect(() => new AhoCorasick(['a'], { [option]: true }).has(Uint8Array.of(1))).toThrow(error);
  });

  test('too long a list of patterns is refused', () => {
    const patterns = Array(65).fill(new Uint8Array(2 ** 20));
    expect(() => new AhoCorasick(patterns)).toThrow(RangeError);
    expect(() => new AhoCorasick(patterns)).toThrow(/total length of the patterns .* 67108864/);
  });
});
