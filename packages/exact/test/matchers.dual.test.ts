// The contract that every matcher keeps, the default path included.
import { allStrings, fibonacciString, occurrences, randomString } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { runInNewContext } from 'node:vm';
import { describe, expect, test } from 'vitest';
import { ALGORITHMS, KINDS, withoutOverlaps } from './inputs.js';

const letters = (maxLength) =>
  fc.string({ unit: fc.constantFrom('a', 'a', 'b', 'b', 'c'), maxLength, size: 'max' });

describe.each(ALGORITHMS)('%s', (_name, prepare) => {
  test.each([
    ['ab', 9, 5],
    ['abc', 6, 3],
  ])('agrees with brute force on all short strings over %s', (alphabet, n, m) => {
    const texts = allStrings(alphabet, n);
    const wrong = [];
    for (const pattern of allStrings(alphabet, m)) {
      const matcher = prepare(pattern);
      for (const text of texts) {
        if (`${matcher.findAll(text)}` !== `${occurrences(text, pattern)}`) wrong.push([text, pattern]);
      }
    }
    expect(wrong).toEqual([]);
  });

  test('answers all five queries alike, with any options and on any kind of sequence', () => {
    const options = fc.record({ overlapping: fc.boolean(), from: fc.nat(40) });
    fc.assert(
      fc.property(
        letters(120),
        letters(6),
        options,
        fc.constantFrom(...KINDS),
        (t, p, options, [, convert]) => {
          const all = occurrences(t, p).filter((start) => start >= options.from);
          const expected = options.overlapping ? all : withoutOverlaps(all, p.length);
          const text = convert(t);
          const matcher = prepare(convert(p));
          expect(matcher.findAll(text, options)).toEqual(expected);
          expect([...matcher.matches(text, options)]).toEqual(expected);
          expect(matcher.count(text, options)).toBe(expected.length);
          expect(matcher.findFirst(text, options)).toBe(expected[0] ?? -1);
          expect(matcher.has(text, options)).toBe(expected.length > 0);
          expect(text).toEqual(convert(t));
        },
      ),
    );
  });

  test('finds longer patterns in repetitive and random text', () => {
    for (const text of [fibonacciString(1500), randomString('ab', 1500), randomString('aaaaaaab', 1500)]) {
      for (const m of [7, 13, 16, 17, 33, 89, 300]) {
        const pattern = text.slice(600, 600 + m);
        expect(prepare(pattern).findAll(text)).toEqual(occurrences(text, pattern));
      }
    }
  });

  test('finds matches on the edges of windows', () => {
    const pattern = 'abcab';
    for (const edge of [512, 1536, 0x1_0000]) {
      for (let start = edge - 5; start <= edge + 1; start++) {
        const text = Buffer.alloc(edge + 6, 'c');
        text.write(pattern, start);
        expect(prepare(pattern).findAll(text)).toEqual([start]);
        expect(prepare(pattern).findFirst(text)).toBe(start);
      }
    }
  });

  test('gives no value a special meaning', () => {
    expect(['$a', 'bb', 'ab'].map((pattern) => prepare(pattern).findAll('b$a b$ab'))).toEqual([
      [1, 5],
      [],
      [6],
    ]);
    expect(prepare(Uint8Array.of(0, 0)).findAll(Uint8Array.of(5, 0, 0, 255, 0))).toEqual([1]);
    expect(prepare('den').findAll('🦊é🦊 den')).toEqual([6]);
    expect(prepare('🦊').findAll('🦊é🦊 den')).toEqual([0, 3]);
    expect(prepare('Ab').findAll('Łb')).toEqual([]);
  });

  test('takes a pattern of 50,000 units', () => {
    expect(prepare('z'.repeat(50_000)).findAll('z'.repeat(50_002))).toEqual([0, 1, 2]);
  });

  test('reads a string pattern in bytes as UTF-8, between searches of strings', () => {
    const matcher = prepare('é');
    for (let round = 0; round < 2; round++) {
      expect(matcher.findAll('éaéé', { overlapping: false })).toEqual([0, 2, 3]);
      expect(matcher.findAll(Buffer.from('éaéé'), { overlapping: false })).toEqual([0, 3, 5]);
    }
    expect(matcher.findAll(runInNewContext('Uint8Array.of(1, 0xc3, 0xa9)'))).toEqual([1]);
  });

  test('keeps its own copy of the pattern', () => {
    const pattern = Buffer.from('ab');
    const matcher = prepare(pattern);
    pattern.fill(0);
    expect(matcher.findAll(Buffer.from('cab'))).toEqual([1]);
  });

  test('lets iterators interleave', () => {
    const matcher = prepare('aba');
    const texts = [1, 2].map((seed) => Buffer.from(randomString('ab', 5000, seed)));
    const iterators = texts.map((text) => matcher.matches(text));
    const found = [[], []];
    for (let step = 0; step < 5000; step++) {
      const { done, value } = iterators[step % 2].next();
      if (!done) found[step % 2].push(value);
    }
    expect(found).toEqual(texts.map((text) => occurrences(text.toString(), 'aba')));
  });

  test('finds nothing from past the end', () => {
    for (const from of [3, 2 ** 32, Infinity]) {
      for (const text of ['aaa', Buffer.from('aaa')])
        expect(prepare('a').findAll(text, { from })).toEqual([]);
    }
  });

  test('refuses bad arguments at the call', () => {
    expect(() => prepare(7)).toThrow(/pattern .* number/);
    expect(() => prepare(new Int8Array(1))).toThrow(/Int8Array/);
    expect(() => prepare([1])).toThrow(TypeError);
    for (const query of ['findAll', 'findFirst', 'count', 'has', 'matches']) {
      const ask = prepare('a')[query];
      ask('a');
      expect(() => ask(new Uint16Array(1))).toThrow(/Uint16Array .* string/);
      for (const text of [null, undefined, 5, ['a'], Object('a')]) expect(() => ask(text)).toThrow(TypeError);
      expect(() => prepare(Uint8Array.of(1))[query]('a')).toThrow(/string .* Uint8Array/);
      for (const from of [-1, 0.5, NaN, '1', null]) expect(() => ask('a', { from })).toThrow(/^from must/);
      expect(() => ask('a', { overlapping: 'no' })).toThrow(RangeError);
    }
  });
});
