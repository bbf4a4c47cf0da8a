import { expect, test } from 'vitest';
import { drawAlignment, parseCigar, toCigar } from '../src/index.js';
import { bytes, generator, RUNS } from './inputs.js';
import { runLengths } from './oracle.js';

test('operations survive the trip through a CIGAR', () => {
  const { random, string } = generator(1);
  for (let run = 0; run < RUNS; run++) {
    const operations = string('MMMMMMID=X', random(40));
    const cigar = toCigar(operations);
    expect(cigar).toBe(runLengths(operations, true));
    expect(
      parseCigar(cigar)
        .map(({ operation, length }) => operation.repeat(length))
        .join(''),
    ).toBe(operations);
  }
});

test('errors name the offset', () => {
  for (const cigar of ['3MM', '3M2', '3M0I', '3M2S', '3M-1D', '3M 1D', `3M${2 ** 53}D`])
    expect(() => parseCigar(cigar)).toThrow(/offset 2/);
  expect(() => toCigar('MMm')).toThrow(/offset 2/);
  expect(() => parseCigar(3)).toThrow(TypeError);
  expect(() => toCigar(['M'])).toThrow(TypeError);
});

test.each([
  ['kitten', 'sitting', '6M1I', ['kitten-', ' ||| | ', 'sitting']],
  ['Ab', 'ac', '1=1X', ['Ab', '| ', 'ac']],
  ['🐱x', 'x', '1D1M', ['🐱x', ' |', '-x']],
  ['a\n', 'a\x1b', '2M', ['a \\u{a}', '|      ', 'a\\u{1b}']],
  [bytes('ACG'), 'AG', '1M1D1M', ['ACG', '| |', 'A-G']],
  [
    Uint32Array.of(7, 2 ** 32 - 1),
    Uint32Array.of(7),
    '1M1D',
    ['7 4294967295', '|           ', '7          -'],
  ],
  ['', '', '', ['', '', '']],
])('draws %j over %j', (text, pattern, cigar, lines) => {
  expect(drawAlignment(text, pattern, cigar).split('\n')).toEqual(lines);
});

test('a drawing has a limit', () => {
  expect(() => drawAlignment('a'.repeat(2 ** 20), 'a', '1I1048576D')).toThrow(/over 1048576 columns/);
});

test('a CIGAR of other lengths is not drawn', () => {
  expect(() => drawAlignment('abc', 'abc', '2M')).toThrow('covers 2 characters of the text, which has 3');
  expect(() => drawAlignment('abc', 'abc', '3M999999999999I')).toThrow(/of the pattern/);
});

test('too many runs are refused before any is built', () => {
  expect(() => parseCigar('1M'.repeat(2 ** 24 + 1))).toThrow(/at most 16777216 runs/);
  expect(() => toCigar('MI'.repeat(2 ** 23) + 'M')).toThrow(/at most 16777216 runs/);
});
