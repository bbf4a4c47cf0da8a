import { expect, test } from 'vitest';
import { AhoCorasick } from '../../src/keywords/index.js';
import { ALL_OPTIONS, bruteForce, randomCase } from './oracle.js';

const encode = (text) => new TextEncoder().encode(text);

test.each(ALL_OPTIONS)('agrees with brute force: %o', (options) => {
  const mode = options.mode === 'overlapping' ? 'leftmost-longest' : options.mode;
  for (let seed = 0; seed < 100; seed++) {
    const { patterns, text } = randomCase(seed);
    const expected = bruteForce(patterns, text, { ...options, mode }).reduceRight(
      (result, { start, end, patternIndex }) =>
        `${result.slice(0, start)}<${patternIndex}:${text.slice(start, end)}>${result.slice(end)}`,
      text,
    );
    const keywords = new AhoCorasick(patterns, options);
    expect(keywords.replace(text, (matched, match) => `<${match.patternIndex}:${matched}>`)).toBe(expected);
    expect(keywords.findAll(text)).toEqual(bruteForce(patterns, text, options));
  }
});

test('literals are put in as they are, and not searched again', () => {
  const keywords = new AhoCorasick(['a', 'b']);
  expect(keywords.replace('a-b', '$&$1$$')).toBe('$&$1$$-$&$1$$');
  expect(keywords.replace('ab-ba', ['b', 'a'])).toBe('ba-ab');
  expect(keywords.replace('ab-ba', ['', 'x'])).toBe('x-x');
});

test('bytes take bytes and strings, and give a new plain array', () => {
  const keywords = new AhoCorasick(['é', 'éa', 'z']);
  const text = Buffer.from('éaéz');
  expect(keywords.replace(text, ['ö', Uint8Array.of(33), ''])).toStrictEqual(encode('!ö'));
  expect(keywords.replace(text, (matched) => String(matched.length))).toStrictEqual(encode('321'));
  expect(text.toString()).toBe('éaéz');
  const untouched = encode('nothing');
  expect(keywords.replace(untouched, '').buffer).not.toBe(untouched.buffer);
});

test.each([Uint16Array, Uint32Array])('%o', (Type) => {
  const keywords = new AhoCorasick([Type.of(1, 60_000)]);
  expect(keywords.replace(Type.of(1, 1, 60_000, 2), Type.of(300))).toStrictEqual(Type.of(1, 300, 2));
});

test('more matches than one batch holds', () => {
  const keywords = new AhoCorasick(['a']);
  expect(keywords.replace('ab'.repeat(10_000), 'xy')).toBe('xyb'.repeat(10_000));
  expect(Buffer.from(keywords.replace(encode('ab'.repeat(10_000)), 'xy')).toString()).toBe(
    'xyb'.repeat(10_000),
  );
});

test('a function may search with the same automaton', () => {
  const keywords = new AhoCorasick(['cat']);
  const other = `${'.'.repeat(900)}cat`.repeat(3);
  const text = `${'.'.repeat(500)}cat`.repeat(9);
  expect(keywords.replace(text, () => String(keywords.count(other)))).toBe(text.replaceAll('cat', '3'));
});

test('bad replacements are refused', () => {
  const keywords = new AhoCorasick(['a', 'b']);
  expect(() => keywords.replace('', undefined)).toThrow(/replacement must be .* not undefined/);
  expect(() => keywords.replace('', ['x'])).toThrow(RangeError);
  expect(() => keywords.replace('b', ['x', 1])).toThrow(/replacement must be .* not number/);
  expect(() => keywords.replace('a', () => undefined)).toThrow(TypeError);
  expect(() => keywords.replace('', Uint8Array.of(1))).toThrow(/Uint8Array in text of type string/);
  expect(() => new AhoCorasick([Uint16Array.of(1)]).replace(Uint16Array.of(1), 'x')).toThrow(TypeError);
});
