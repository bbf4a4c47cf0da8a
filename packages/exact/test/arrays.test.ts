import { allStrings } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import * as exact from '../src/index.js';
import { goodSuffixShifts } from '../src/matchers/boyer-moore.js';
import { BadCharacterShifts } from '../src/matchers/bad-character.js';
import { symbolsOf } from '../src/units.js';
import { KINDS } from './inputs.js';

const TEXTS = [...allStrings('ab', 9), ...allStrings('abc', 5)];

/** The greatest length up to `most` that passes the test, or 0. */
function longest(most, passes) {
  while (most > 0 && !passes(most)) most--;
  return most;
}

const isBorder = (text, length) => text.endsWith(text.slice(0, length));

/** Entry i of each array, by its definition. */
const DEFINITIONS = {
  borderArray: (text, i) => longest(i, (b) => isBorder(text.slice(0, i + 1), b)),
  restrictedBorderArray: (text, i) =>
    longest(i, (b) => isBorder(text.slice(0, i + 1), b) && text[b] !== text[i + 1]),
  reversedBorderArray: (text, i) => longest(text.length - i - 1, (b) => isBorder(text.slice(i), b)),
  reversedRestrictedBorderArray: (text, i) =>
    longest(text.length - i - 1, (b) => isBorder(text.slice(i), b) && text.at(-b - 1) !== text[i - 1]),
  zArray: (text, i) => (i === 0 ? 0 : longest(text.length - i, (z) => text.startsWith(text.slice(i, i + z)))),
  reversedZArray: (text, i) =>
    i === text.length - 1 ? 0 : longest(i + 1, (z) => text.endsWith(text.slice(i + 1 - z, i + 1))),
};

test.each(Object.entries(DEFINITIONS))('%s meets its definition', (name, entry) => {
  const define = (text) => Uint32Array.from(text, (_, i) => entry(text, i));
  expect(TEXTS.filter((text) => `${exact[name](text)}` !== `${define(text)}`)).toEqual([]);
  for (const [, convert] of KINDS) {
    const text = convert('abaabcabaab');
    expect(exact[name](text)).toEqual(define('abaabcabaab'));
    expect(text).toEqual(convert('abaabcabaab'));
  }
  expect(() => exact[name]([1, 2])).toThrow(TypeError);
});

test('good-suffix shifts are the least that agree with what was compared', () => {
  const wrong = TEXTS.slice(1).filter((pattern) => {
    const m = pattern.length;
    const agrees = (matched, shift) =>
      [...pattern].every((letter, i) => {
        if (i < shift || i < m - matched - 1) return true;
        return (pattern[i - shift] === letter) === i >= m - matched;
      });
    return (
      m > 0 &&
      goodSuffixShifts(symbolsOf(pattern)).some((shift, matched) => {
        let least = 1;
        while (!agrees(matched, least)) least++;
        return shift !== least;
      })
    );
  });
  expect(wrong).toEqual([]);
});

test('each bad-character rule shifts as it says', () => {
  const shifts = (rule) => new BadCharacterShifts(symbolsOf('abcdeaf'), rule);
  const [a, b, z] = symbolsOf('abz');
  expect([a, b, z].map((unit) => shifts('last').forLast(unit))).toEqual([1, 5, 7]);
  const atFour = (rule) => [a, b, z].map((unit) => shifts(rule).forMismatch(unit, 4));
  expect(['last', 'rightmost', 'extended'].map(atFour)).toEqual([
    [0, 0, 0],
    [-1, 3, 5],
    [4, 3, 5],
  ]);
  expect(() => exact.horspool('a', { shift: 'far' })).toThrow(/shift must be 'last' or/);
  expect(() => exact.boyerMoore('a', { shift: 'far' })).toThrow(RangeError);
});
