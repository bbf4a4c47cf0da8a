import { occurrences, randomString, seededRandom } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { WaveletTree } from '../src/fm/wavelet-tree.js';
import { burrowsWheeler, FmIndex, inverseBurrowsWheeler } from '../src/index.js';
import { anyText, plain, sortedSuffixes, textAndPatterns, unitsOf } from './oracles.js';

test('the transform lists the unit before each sorted suffix, and its inverse gives the text back', () => {
  fc.assert(
    fc.property(anyText, (text) => {
      const rows = [text.length, ...sortedSuffixes(text)];
      const transform = burrowsWheeler(text);
      expect(transform.primary).toBe(rows.indexOf(0));
      expect(unitsOf(transform.last)).toEqual(
        rows.filter(Boolean).map((offset) => unitsOf(text)[offset - 1]),
      );
      expect(inverseBurrowsWheeler(transform)).toEqual(plain(text));
    }),
  );
});

test('the inverse refuses what is no transform', () => {
  expect(() => inverseBurrowsWheeler({ last: 'ab', primary: 1 })).toThrow(
    /not the Burrows-Wheeler transform/,
  );
  expect(() => inverseBurrowsWheeler({ last: 'ab', primary: 3 })).toThrow(/primary/);
});

test.each(['compact', 'full'])('single steps search in both directions (%s)', (table) => {
  fc.assert(
    fc.property(textAndPatterns, ([text, patterns]) => {
      const index = FmIndex.fromBytes(new FmIndex(text, { table, reversed: true, sampleRate: 5 }).toBytes());
      const all = [0, text.length + 1];
      expect([...index.symbols]).toEqual([...new Set(unitsOf(text))].sort((a, b) => a - b));
      const offsets = Array.from({ length: text.length + 1 }, (_, row) => index.locate(row));
      expect(offsets).toEqual([text.length, ...sortedSuffixes(text)]);
      for (const pattern of patterns.filter(({ length }) => length > 0)) {
        const starts = occurrences(text, pattern);
        const rows = unitsOf(pattern).reduceRight(
          (ends, unit) => ends.map((row) => index.step(unit, row)),
          all,
        );
        expect(offsets.slice(...rows).sort((a, b) => a - b)).toEqual(starts);
        const back = unitsOf(pattern).reduce(
          (ends, unit) => ends.map((row) => index.stepReversed(unit, row)),
          all,
        );
        expect(back[1] - back[0]).toBe(starts.length);
      }
    }),
  );
});

test('a genome is stored in under a byte per base, also with N and soft masking', () => {
  for (const letters of ['ACGT', `${'ACGT'.repeat(10)}N`, `${'ACGTacgt'.repeat(10)}N`])
    expect(new FmIndex(randomString(letters, 100_000)).toBytes().length).toBeLessThan(100_000);
});

test.each([
  [5000, Uint16Array, 3.2],
  [50_000, Uint32Array, 5.5],
])('%i distinct symbols stay small', (size, Type, bytesPerUnit) => {
  const random = seededRandom(1);
  const text = new Type(200_000).map(() => 0x4e00 + random(size));
  const bytes = new FmIndex(text).toBytes();
  expect(bytes.length).toBeLessThan(bytesPerUnit * text.length);
  const index = FmIndex.fromBytes(bytes);
  expect(index.extract(1000, 3000)).toEqual(text.slice(1000, 3000));
  expect(index.findAll(text.slice(77, 78))).toEqual(occurrences(text, text.slice(77, 78)));
});

test('bad options, rows and sizes are refused', () => {
  for (const options of [{ table: 'big' }, { sampleRate: 0 }, { sampleRate: 1025 }, { reversed: 1 }])
    expect(() => new FmIndex('a', options)).toThrow(Object.keys(options)[0]);
  const index = new FmIndex('ab');
  expect(index.reversed).toBe(false);
  expect(() => index.stepReversed(97, 0)).toThrow(/reversed: true/);
  expect(() => index.step(97, 4)).toThrow(/row/);
  expect(() => index.step('a', 0)).toThrow(/symbol/);
  expect(() => index.locate(3)).toThrow(/row/);

  const counting = (Type, n) => new Type(n).map((_, i) => i);
  expect(() => new FmIndex(counting(Uint16Array, 257), { table: 'full' })).toThrow(/at most 256 symbols/);
  expect(() => new FmIndex(counting(Uint8Array, 2 ** 21), { table: 'full' })).toThrow(/536870912 entries/);
  expect(() => WaveletTree.checkSize(new Uint32Array(2 ** 24 + 1))).toThrow(/at most 16777216 distinct/);
  expect(() => WaveletTree.checkSize(new Uint32Array(256).fill(2 ** 22))).toThrow(/at most 4294967295/);
});

test.each(['ab', 'ACGT', 'aaaaaaabcdefg'])('patterns that end alike are told apart in %s', (letters) => {
  const text = randomString(letters, 12_000);
  const index = new FmIndex(text);
  const random = seededRandom(1);
  for (let run = 0; run < 300; run++) {
    const start = random(text.length);
    const units = [...text.slice(start, start + 1 + random(20))];
    if (random(2)) units[random(units.length)] = `${letters}?`[random(letters.length + 1)];
    const pattern = units.join('');
    const { start: first, end } = index.range(`?${pattern}?`, 1, pattern.length + 1);
    const count = occurrences(text, pattern).length;
    expect([end - first, index.count(pattern)]).toEqual([count, count]);
  }
  for (const end of [1027, 1028, text.length]) expect(index.extract(3, end)).toBe(text.slice(3, end));
});
