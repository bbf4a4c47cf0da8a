// `ignoreCase` and `wholeWords` for one pattern, and strings in every engine.
import { occurrences, randomString, seededRandom, withoutGlobals } from '@stralg/tooling/testing';
import { describe, expect, test } from 'vitest';
import {
  compile,
  count,
  createReplacer,
  createScanner,
  createSplitter,
  findAll,
  findFirst,
  has,
  matches,
} from '../src/index.js';
import { cutUp, ENGINES, feed, withoutOverlaps } from './inputs.js';
import { expectSame, randomCase, startsOf } from './keywords/oracle.js';

const RULES = [{ ignoreCase: true }, { wholeWords: true }, { ignoreCase: true, wholeWords: true }];

function expectQueries(missing, text, pattern, rules, all, from = 0) {
  const starts = all.filter((start) => start >= from);
  const options = { ...rules, from };
  const found = withoutGlobals(missing, () => [
    findAll(text, pattern, options),
    [...matches(text, pattern, options)],
    compile(pattern, rules).findAll(text, { from, overlapping: false }),
    count(text, pattern, options),
    findFirst(text, pattern, options),
    has(text, pattern, options),
  ]);
  const expected = [
    starts,
    starts,
    withoutOverlaps(starts, pattern.length),
    starts.length,
    starts[0] ?? -1,
    starts.length > 0,
  ];
  expectSame(found, expected, { pattern, options, text: text.slice(0, 80) });
}

describe.each(ENGINES)('in %s', (_engine, missing) => {
  test.each(RULES)('%j agrees with a RegExp', (rules) => {
    for (let seed = 0; seed < 250; seed++) {
      const { patterns, text, random } = seed < 220 ? randomCase(seed) : randomCase(seed, 3000, 3000);
      for (const pattern of patterns.slice(0, 2))
        expectQueries(missing, text, pattern, rules, startsOf(text, pattern, rules), random(4));
    }
  });

  test('letters that share their low byte stay apart, rare or common', () => {
    const random = seededRandom(3);
    for (const letters of ['aš\u0461b', 'abcdefghijklmnopqrstuvwxyzšѡ’ ', 'ACGT']) {
      const text = `${randomString(letters, 70_000)}é${randomString(letters, 9000, 2)}`;
      for (const m of [1, 3, 7, 12, 40, 300]) {
        const drawn = text.substr(random(text.length - m), m);
        const twin = String.fromCharCode(drawn.charCodeAt(0) ^ 0x100) + drawn.slice(1);
        for (const pattern of [drawn, twin, text.substr(70_001 - m, m)])
          expectQueries(missing, text, pattern, {}, occurrences(text, pattern));
      }
    }
  });

  test('periodic text in mixed case, which would take a naive search hours', () => {
    const text = randomString('kK\u212a', 300_000);
    const half = 'k'.repeat(50_000);
    const counts = withoutGlobals(missing, () =>
      [half + half, `${half}x${half}`].map((pattern) => count(text, pattern, { ignoreCase: true })),
    );
    expect(counts).toEqual([200_001, 0]);
  });
});

test.each(RULES)('streams apply %j however they are cut', (rules) => {
  for (let seed = 0; seed < 400; seed++) {
    const { patterns, text, random } = randomCase(seed);
    const [pattern] = patterns;
    const chunks = cutUp(text, [1 + random(3), random(20)]);
    const matcher = compile(pattern, rules);
    const starts = startsOf(text, pattern, rules);
    const apart = withoutOverlaps(starts, pattern.length);
    const parts = [...apart, text.length].map((end, i) =>
      text.slice(i > 0 ? apart[i - 1] + pattern.length : 0, end),
    );
    expectSame(
      [
        feed(createScanner(matcher), chunks),
        feed(createReplacer(matcher, '|'), chunks).join(''),
        feed(createSplitter(matcher), chunks, ({ data, delimited }) => data + (delimited ? '|' : '')).join(
          '',
        ),
      ],
      [starts, parts.join('|'), parts.join('|')],
      { pattern, chunks },
    );
  }
});

test('a word may follow an emoji or a keycap', () => {
  for (const text of ['❤️sale', '1️⃣sale']) expect(has(text, 'sale', { wholeWords: true })).toBe(true);
  expect(has('e\u0301sale', 'sale', { wholeWords: true })).toBe(false);
});

test('the options need a string', () => {
  const bytes = Uint8Array.of(97);
  expect(() => findAll(bytes, 'a', { ignoreCase: true })).toThrow('ignoreCase needs a string');
  expect(() => compile(bytes, { wholeWords: true })).toThrow('wholeWords needs a string');
  expect(() => createScanner(compile('a', { ignoreCase: true })).push(bytes)).toThrow(TypeError);
});

test('a byte is counted at every length and from every offset', () => {
  const text = Buffer.from(randomString('a\n', 140_000));
  for (const length of [0, 1, 15, 16, 17, 65_535, 65_536, 65_537, 140_000]) {
    const part = text.subarray(0, length);
    expect(count(part, '\n', { from: 3 })).toBe(occurrences(part.subarray(3), [10]).length);
  }
});
