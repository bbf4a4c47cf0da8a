import { allStrings, randomString, seededRandom, withoutGlobals } from '@stralg/tooling/testing';
import { describe, expect, test } from 'vitest';
import { FIELDS } from '../../src/keywords/automaton.js';
import { build } from '../../src/keywords/build.js';
import { joinPatterns } from '../../src/keywords/patterns.js';
import { AhoCorasick } from '../../src/keywords/index.js';
import {
  confirmStarts,
  EVERY_SECOND_TRIPLE,
  EVERY_TRIPLE,
  hasKernel,
  markStarts,
  NIBBLES,
  prefilterOf,
  walkLanes,
  WINDOW,
} from '../../src/keywords/kernel.js';
import { Search } from '../../src/keywords/search.js';
import { REACH } from '../../src/keywords/prefilter.js';
import { ENGINES } from '../inputs.js';
import { ALL_OPTIONS, bruteForce, expectSame, MODES, randomCase } from './oracle.js';

describe.each(ALL_OPTIONS)('$mode, ignoreCase $ignoreCase, wholeWords $wholeWords', (options) => {
  test('every query agrees with brute force', () => {
    for (let seed = 0; seed < 300; seed++) {
      const { patterns, text } = randomCase(seed);
      const expected = bruteForce(patterns, text, options);
      const keywords = new AhoCorasick(patterns, options);
      expectSame(
        [
          keywords.findAll(text),
          [...keywords.matches(text)],
          keywords.findFirst(text),
          keywords.has(text),
          keywords.count(text),
          keywords.countByPattern(text),
        ],
        [
          expected,
          expected,
          expected[0],
          expected.length > 0,
          expected.length,
          patterns.map((_, index) => expected.filter((match) => match.patternIndex === index).length),
        ],
        { patterns, text },
      );
    }
  });

  test('the compact form agrees, wherever the dense rows stop', () => {
    for (let seed = 300; seed < 600; seed++) {
      const { patterns, text, random } = randomCase(seed);
      const search = new Search(build(joinPatterns(patterns), options, 1 + random(2) * random(60))).feed(
        text,
      );
      expectSame(search.drain(), bruteForce(patterns, text, options), { patterns, text });
    }
  });

  test('texts long enough for the prefilter agree', () => {
    for (let seed = 600; seed < 630; seed++) {
      const { patterns, text, random } = randomCase(seed, 300);
      // Gaps keep the candidates few, so that the prefilter stays in use.
      const sparse = text.replace(/.{1,14}/gsu, (part) => part + '#'.repeat(random(2) * random(400)));
      const found = new AhoCorasick(patterns, options).findAll(sparse);
      expectSame(found, bruteForce(patterns, sparse, options), { seed });
    }
  });

  test('texts long enough for lanes agree', () => {
    for (let seed = 700; seed < 710; seed++) {
      const { patterns, text } = randomCase(seed, WINDOW / 2, WINDOW / 2);
      expectSame(new AhoCorasick(patterns, options).findAll(text), bruteForce(patterns, text, options), {
        seed,
      });
    }
  });
});

describe.each(MODES)('%s', (mode) => {
  test('all triples of short patterns agree on a text with every context', () => {
    const words = allStrings('ab', 3).slice(1);
    const text = 'aaaaabaaabbaababaabbbababbabbbbbaaaa';
    for (const first of words) {
      for (const second of words) {
        for (const third of ['aaaab', 'ababb', 'bbabb', 'abaab', 'baaab']) {
          const patterns = [first, third, second];
          expectSame(
            new AhoCorasick(patterns, { mode }).findAll(text),
            bruteForce(patterns, text, { mode }),
            patterns,
          );
        }
      }
    }
  });

  test('a match is found at every distance from the edge of a window', () => {
    for (const pattern of ['x', 'xy', 'keyword', 'keywords', 'a long keyword phrase']) {
      const keywords = new AhoCorasick(['zzz', pattern], { mode });
      for (const edge of [128, 384, 896]) {
        for (let start = edge - 24; start < edge + 10; start++) {
          for (const after of [0, 300]) {
            const text = '.'.repeat(start) + pattern + '.'.repeat(after);
            expectSame(
              keywords.findAll(text),
              [{ start, end: start + pattern.length, patternIndex: 1 }],
              start,
            );
          }
        }
      }
    }
  });

  test('string patterns search UTF-8 bytes', () => {
    const encode = (text) => new TextEncoder().encode(text);
    for (let seed = 0; seed < 200; seed++) {
      const { patterns, text } = randomCase(seed, seed % 7 ? 40 : 600);
      const expected = bruteForce(patterns.map(encode), encode(text), { mode });
      expectSame(new AhoCorasick(patterns, { mode }).findAll(Buffer.from(text)), expected, {
        patterns,
        text,
      });
    }
  });

  test.each([
    [Uint8Array, [0, 1, 36, 255]],
    [Uint16Array, [0, 0x100, 0xd801, 0xdc00, 0xffff]],
    [Uint32Array, [0, 0xffff, 0x10000, 0x110000, 0x80000000, 0xffffffff]],
  ])('patterns of %o', (Type, values) => {
    const random = seededRandom(values.length);
    const make = (length) => Type.from({ length }, () => values[random(values.length)]);
    for (let run = 0; run < 100; run++) {
      const patterns = Array.from({ length: 1 + random(6) }, () => make(random(6)));
      const text = make(run % 50 ? random(run % 5 ? 50 : 1500) : WINDOW);
      expectSame(
        new AhoCorasick(patterns, { mode }).findAll(text),
        bruteForce(patterns, text, { mode }),
        run,
      );
    }
  });

  test('lanes whose guesses never meet the true walk', () => {
    for (const patterns of [['aaaaaaa'], ['a'.repeat(600), 'aa'], ['aaa', `${'a'.repeat(300)}b`]]) {
      const text = `${'a'.repeat(5000)}b${'a'.repeat(3101)}`;
      expectSame(
        new AhoCorasick(patterns, { mode }).findAll(text),
        bruteForce(patterns, text, { mode }),
        patterns,
      );
    }
  });

  test('ASCII and other windows share one cache of steps', () => {
    const patterns = ['ab', 'bé', 'éa', 'Ã©', 'ǩa', 'aab'];
    const text = ['ab', 'abé', 'ab', 'abǩÃ©'].map((letters, i) => randomString(letters, WINDOW, i)).join('');
    expectSame(
      new AhoCorasick(patterns, { mode }).findAll(text),
      bruteForce(patterns, text, { mode }),
      'mixed',
    );
  });

  test('a large alphabet, with most states compact', () => {
    const random = seededRandom(7);
    const word = (length) =>
      String.fromCharCode(...Array.from({ length }, () => 0x4e00 + random(1 + random(3000))));
    const patterns = Array.from({ length: 1000 }, () => word(1 + random(4)));
    const text = Array.from({ length: 2000 }, () => patterns[random(1000)] + word(random(3))).join('');
    const keywords = new AhoCorasick(patterns, { mode });
    expect(keywords.automaton.denseCount).toBeLessThan(keywords.automaton.states.length / FIELDS / 2);
    expectSame(keywords.findAll(text), bruteForce(patterns, text, { mode }), 'Chinese');
  });
});

test('searches that take turns do not disturb each other', () => {
  const text = `${'.'.repeat(500)}cat${'.'.repeat(500)}dog`.repeat(20);
  const cats = new AhoCorasick(['cat']).matches(text);
  const dogs = new AhoCorasick(['dog']).matches(text);
  for (let i = 0; i < 20; i++) {
    expect([cats.next().value.start, dogs.next().value.start]).toEqual([1006 * i + 500, 1006 * i + 1003]);
  }
});

test('automata that take turns do not share cached steps', () => {
  const text = randomString('abc', 3 * WINDOW);
  const lists = [
    ['ab', 'bca'],
    ['ca', 'b'],
  ];
  const searches = lists.map((patterns) => new AhoCorasick(patterns).matches(text));
  const expected = lists.map((patterns) => bruteForce(patterns, text));
  const found = expected[0].map(() => searches.map((search) => search.next().value));
  expectSame(
    found,
    expected[0].map((match, i) => [match, expected[1][i]]),
    'turns',
  );
});

test('the kernel runs exactly where WebAssembly does', ({ task }) => {
  expect(hasKernel()).toBe(task.file.projectName !== 'no-wasm');
  if (!hasKernel()) return;
  const text = `${'.'.repeat(200)}Needle${'.'.repeat(5000)}`;
  const { automaton } = new AhoCorasick(['needle', 'pin'], { ignoreCase: true });
  const filter = prefilterOf(automaton);
  expect(confirmStarts(filter, markStarts(filter, NIBBLES, text, 100, text.length))).toEqual(
    Uint16Array.of(100),
  );
  const [, hits] = walkLanes(automaton, 0, text, 100, text.length);
  expect(hits).toEqual(Uint16Array.of(106));
});

test.runIf(hasKernel()).each([NIBBLES, EVERY_SECOND_TRIPLE, EVERY_TRIPLE])(
  'stage %i of the prefilter misses no start',
  (stage) => {
    for (let seed = 0; seed < 400; seed++) {
      const { patterns, text, random } = randomCase(seed, 200, 130);
      const options = { ignoreCase: seed % 3 === 0 };
      const filter = prefilterOf(new AhoCorasick(patterns, options).automaton);
      if (!filter || filter.lengths === 0) continue;
      const from = random(3);
      const passed = new Set(confirmStarts(filter, markStarts(filter, stage, text, from, text.length)));
      const missed = bruteForce(patterns, text, options).filter(
        ({ start }) => start >= from && start < text.length - REACH && !passed.has(start - from),
      );
      expect(missed, `seed ${seed}`).toEqual([]);
    }
  },
);

test.each(ENGINES)('sparse and dense stretches of many words alternate, in %s', (_engine, missing) => {
  const letters = 'abcdefghijkKsSſšяЯёЁ’';
  for (const count of [20, 300]) {
    const patterns = Array.from({ length: count }, (_, i) => randomString(letters, 3 + (i % 9), i + count));
    const dense = patterns.join('').repeat(Math.ceil(3000 / count));
    const text = randomString(letters, 20_000) + dense + `${' '.repeat(30_000)}${patterns[7]}`.repeat(3);
    for (const ignoreCase of [false, true]) {
      const found = withoutGlobals(missing, () => new AhoCorasick(patterns, { ignoreCase }).findAll(text));
      expectSame(found, bruteForce(patterns, text, { ignoreCase }), { count, ignoreCase });
    }
  }
});
