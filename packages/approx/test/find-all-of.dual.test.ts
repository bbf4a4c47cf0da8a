import { expect, test } from 'vitest';
import { findAll, findAllOf } from '../src/index.js';
import { WINDOW } from '../src/many/lanes.js';
import { ALPHABETS, bytes, generator, RUNS } from './inputs.js';
import { oracle } from './oracle.js';

const eachOf = (search, text, patterns, options) =>
  patterns
    .flatMap((pattern, patternIndex) =>
      search(text, pattern, options).map((match) => ({ ...match, patternIndex })),
    )
    .sort((a, b) => a.start - b.start || a.patternIndex - b.patternIndex);

test('agrees with the definition', () => {
  const { random, pick, string, mutate, options } = generator(1);
  for (let run = 0; run < RUNS / 2; run++) {
    const letters = pick(ALPHABETS);
    const patterns = Array.from({ length: random(6) }, () =>
      string(letters, pick([random(8), 15 + random(3), 31 + random(3)])),
    );
    const text = patterns
      .map((pattern) => mutate(pattern, letters, random(4)) + string(letters, random(6)))
      .join('');
    const chosen = { ...options(pick([0, 1, 3, 4, 10]), letters), from: pick([0, 0, random(20)]) };
    expect(findAllOf(text, patterns, chosen)).toEqual(eachOf(oracle, text, patterns, chosen));
  }
});

test('loses no match in any lane, wherever it lies in a window or across two', () => {
  const { random, pick, string, mutate, options } = generator(2);
  for (let run = 0; run < RUNS / 5; run++) {
    const letters = pick(ALPHABETS.slice(1));
    const k = pick([0, 2, 3, 5]);
    const patterns = Array.from({ length: 10 + random(25) }, () => string(letters, 12 + random(25)));
    const copies = patterns.map((pattern) => mutate(pattern, letters, k) + '.'.repeat(random(40))).join('');
    const text =
      string(pick([['.'], ['.', '.', '😀']]), WINDOW).slice(0, WINDOW - random(copies.length)) + copies;
    const chosen = options(k, letters);
    expect(findAllOf(text, patterns, chosen)).toEqual(eachOf(findAll, text, patterns, chosen));
  }
});

test('notices every change between calls with one array', () => {
  const patterns = ['cat', bytes('dog')];
  const text = bytes('cat cot dog dig');
  const check = (options) =>
    expect(findAllOf(text, patterns, options)).toEqual(eachOf(findAll, text, patterns, options));
  const classes = { a: 'a' };
  const changes = [
    () => (classes.a = 'ao'),
    () => (patterns[1][1] = 105),
    () => (patterns[0] = 'dog'),
    () => patterns.push('cot'),
    () => patterns.splice(1),
  ];
  for (const change of changes) {
    check({ maxErrors: 0, classes });
    change();
    check({ maxErrors: 0, classes });
  }
  for (const report of ['best', 'best', 'all']) check({ maxErrors: 1, report });
  expect(findAllOf('é dog', patterns, { maxErrors: 1, report: 'all' })).toEqual(
    eachOf(findAll, 'é dog', patterns, { maxErrors: 1, report: 'all' }),
  );
});

test('takes any iterable of patterns, but not one pattern', () => {
  expect(
    findAllOf('ab', new Set(['b', '', 'a']), { maxErrors: 0 }).map((match) => match.patternIndex),
  ).toEqual([2, 0]);
  for (const patterns of ['ab', bytes('ab'), undefined, null, {}])
    expect(() => findAllOf('ab', patterns, { maxErrors: 0 })).toThrow(/must be a list/);
  expect(() => findAllOf('ab', ['a', 1], { maxErrors: 0 })).toThrow(/pattern must be a string/);
  expect(() => findAllOf('ab', [bytes('a')], { maxErrors: 0 })).toThrow(TypeError);
  expect(() => findAllOf(1, [], { maxErrors: 0 })).toThrow(TypeError);
});
