// Texts long enough to reach each filter, and the changes between them.
import { occurrences, randomString, seededRandom } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { count, findAll, findFirst, has, kmp, matches } from '../src/index.js';
import { simdFilter } from '../src/search/simd-filter.js';
import { skipFilter } from '../src/search/skip-filter.js';
import { Tally } from '../src/search/tally.js';
import { KINDS, withoutOverlaps } from './inputs.js';

/** Holds all five queries against the given starts. Joining is far quicker than a deep comparison. */
function expectStarts(text, pattern, starts, from = 0) {
  starts = starts.filter((start) => start >= from);
  expect(findAll(text, pattern, { from }).join() === starts.join()).toBe(true);
  expect([...matches(text, pattern, { from })].join() === starts.join()).toBe(true);
  expect(count(text, pattern, { from, overlapping: false })).toBe(
    withoutOverlaps(starts, pattern.length).length,
  );
  expect(findFirst(text, pattern, { from })).toBe(starts[0] ?? -1);
  expect(has(text, pattern, { from })).toBe(starts.length > 0);
}

test('the kernel runs unless WebAssembly is forbidden', ({ task }) => {
  const ran = simdFilter(Buffer.from('abc'), Buffer.from('b'), new Tally(0, 1));
  expect(ran).toBe(task.file.projectName !== 'no-wasm');
});

describe.each(KINDS)('in %s', (_kind, convert) => {
  test('random, periodic and empty stretches alternate', () => {
    const noise = randomString('abcd', 30_000);
    const stretches = [
      noise,
      'a'.repeat(9000),
      'd'.repeat(35_000),
      'abaab'.repeat(2000),
      noise.slice(0, 9000),
    ];
    const plain = stretches.join('');
    const text = convert(plain);
    const random = seededRandom(1);
    for (const m of [1, 2, 3, 6, 16, 17, 40, 130, 251, 700]) {
      for (const at of [random(8000), 39_000 - m + 1, 74_000 + random(5)]) {
        const pattern = plain.slice(at, at + m);
        // KMP is held against brute force elsewhere, which would be quadratic here.
        expectStarts(text, convert(pattern), kmp(pattern).findAll(plain), random(2) * random(5000));
      }
    }
  });

  test('a match is found at every distance from both ends of the text', () => {
    for (const pattern of ['a', 'abca', 'abcabbacacbbcabaab']) {
      for (let before = 0; before < 70; before++) {
        const plain = 'a' + 'd'.repeat(2100 + before) + pattern + 'd'.repeat(before % 3);
        expect(findAll(convert(plain), convert(pattern))).toEqual(occurrences(plain, pattern));
        // The kernel's memory still holds the rest of the match.
        expect(
          findAll(convert(plain.slice(0, 2100 + before + pattern.length)), convert(pattern), { from: 1 }),
        ).toEqual([]);
      }
    }
  });

  test('a lone match is found on each side of the edges of windows', () => {
    const background = 'ad'.repeat(33_000);
    for (const pattern of ['abc', 'a' + randomString('bc', 140)]) {
      for (const edge of [512, 2048, 8192, 24_576, 65_536]) {
        for (const start of [edge - pattern.length, edge - 2, edge - 1, edge, edge + 1]) {
          const text = convert(background.slice(0, start) + pattern + background.slice(start));
          expectStarts(text, convert(pattern), [start]);
        }
      }
    }
  });

  test('a pattern may be longer than a window, and than the memory of the kernel', () => {
    for (const m of [70_000, 170_000]) {
      const pattern = randomString('abcd', m);
      const text = convert(`ab${pattern}${pattern.slice(0, -1)}${pattern}`);
      expectStarts(text, convert(pattern), kmp(convert(pattern)).findAll(text));
      expect(findFirst(text, convert(pattern))).toBe(2);
    }
  });

  test('a window may be longer than its place in the kernel', () => {
    const pattern = randomString('abcd', 200_000);
    expect(findAll(convert('a'.repeat(1_550_000) + pattern), convert(pattern))).toEqual([1_550_000]);
  });

  test('every start of a full window may match', () => {
    expect(count(convert('a'.repeat(300_000)), convert('a'))).toBe(300_000);
  });

  test('periodic input that would take a naive search hours is searched', () => {
    const text = convert('a'.repeat(600_000));
    const half = 'a'.repeat(100_000);
    expect(count(text, convert(half + half))).toBe(400_001);
    expect(count(text, convert(`${half}b${half}`))).toBe(0);
  });
});

describe.each([Uint8Array, Uint16Array, Uint32Array])('skipping in a %o', (Type) => {
  const random = seededRandom(2);
  const noise = (length) => Type.from({ length }, () => random(2 ** 16) * 0x10001);

  test('finds a match at every distance from both ends of a view, and none past its end', () => {
    for (const m of [6, 24, 41, 258, 300]) {
      const pattern = noise(m);
      const background = noise(7 * m);
      for (let start = 0; start <= 5 * m; start++) {
        const text = background.slice().subarray(1);
        text.set(pattern, start);
        for (const spare of [-1, 0, m - 1]) {
          const starts = [];
          const finished = skipFilter(
            text.subarray(0, start + m + spare),
            pattern,
            new Tally(0, 1, starts),
            2,
          );
          expect(`${finished} ${starts}`).toBe(`true ${spare < 0 ? '' : start}`);
        }
      }
    }
  });

  test('gives way on a hard stretch, and takes over again after it', () => {
    const period = noise(5);
    const repeated = (length) => Type.from({ length }, (_, i) => period[i % 5]);
    const pattern = repeated(42);
    const text = noise(900_000);
    for (const start of [0, 262_143, 524_288, 850_000, text.length - 42]) text.set(pattern, start);
    text.set(repeated(20_000), 280_000);
    expectStarts(text, pattern, kmp(pattern).findAll(text));
  });
});

test('strings that are only partly ASCII keep their offsets', () => {
  const piece = fc.oneof(
    fc.constantFrom('é', '’', '🦊', '\ud83d', '\ufffd', '\0', 'needle'),
    fc.nat(9000).map((length) => 'need '.repeat(length / 5)),
  );
  const pattern = fc.constantFrom('needle', 'd n', 'é', '\ud83d', '\ufffd', '\0', ' ’n', 'e');
  fc.assert(
    fc.property(fc.array(piece, { maxLength: 12 }), pattern, (pieces, pattern) => {
      const rope = pieces.reduce((text, next) => text + next, '');
      for (const text of [rope, rope.slice(3, -3)]) expectStarts(text, pattern, occurrences(text, pattern));
    }),
  );
});

test('copying resumes after a stretch that is not ASCII', () => {
  const text = `needle é${'need needle '.repeat(60_000)}`;
  expectStarts(text, 'needle', occurrences(text, 'needle'));
});

test('a long pattern of many distinct characters is verified past its head', () => {
  const head = randomString('abcdefghijklmnopqrstuvwxyzя', 300);
  expectStarts(
    `${head}1 ${head}2 `.repeat(20) + head,
    `${head}2`,
    Array.from({ length: 20 }, (_, i) => 302 + 604 * i),
  );
});

test('an early hit leaves the rest of a huge text unread', () => {
  let furthest = 0;
  const text = new Uint8Array(2 ** 26);
  text[100] = 1;
  text.subarray = (start, end) => {
    furthest = Math.max(furthest, end);
    return new Uint8Array(text.buffer, start, end - start);
  };
  expect(findFirst(text, '\x01')).toBe(100);
  expect(matches(text, '\x01').next().value).toBe(100);
  expect(furthest).toBeGreaterThan(100);
  expect(furthest).toBeLessThan(5000);
});

test('many different string patterns can be searched for in bytes', () => {
  const words = Array.from({ length: 200 }, (_, i) => `<é${i}>`);
  const text = Buffer.from(words.join(''));
  for (const word of [...words, ...words]) expect(findAll(text, word)).toEqual([text.indexOf(word)]);
});

test('a mix of types is refused with both named', () => {
  for (const query of [findAll, findFirst, count, has, matches]) {
    expect(() => query('a', Uint8Array.of(97))).toThrow(/string .* Uint8Array/);
    expect(() => query(null, 'a')).toThrow(/Null .* string/);
    expect(() => query('a', /a/)).toThrow(/string .* RegExp/);
    expect(() => query(new Int8Array(1), new Int8Array(1))).toThrow(TypeError);
  }
});
