import { allStrings, fibonacciString, randomString, seededRandom } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { describe, expect, test, vi } from 'vitest';
import { sortInKernel } from '../src/constructions/kernel-sort.js';
import { rankText } from '../src/constructions/ranked-text.js';
import { lcpArray, suffixArray } from '../src/index.js';
import { anyText, isSuffixArray } from './oracles.js';

const inKernel = (text, thresholds) =>
  sortInKernel(rankText(text), () => {}, { minDepth: 0, maxBytes: 2 ** 30, ...thresholds });
const isAllowed = (() => {
  try {
    return Boolean(new WebAssembly.Module(Buffer.from('\0asm\x01\0\0\0')));
  } catch {
    return false;
  }
})();

const random = seededRandom(1);
const noise = (Type, n, bound) => new Type(n).map(() => random(bound));
const twice = (text) => text.constructor.from([...text, ...text]);
const texts = {
  'one letter': '\0'.repeat(70_000),
  Fibonacci: fibonacciString(70_000),
  DNA: randomString('ACGT', 140_000),
  'every second suffix LMS': noise(Uint8Array, 20_001, 4).map((symbol, i) => (i % 2 ? symbol : 9)),
  'all bytes, twice': twice(noise(Uint8Array, 9000, 256)),
  'long runs': Array.from({ length: 300 }, (_, i) => 'abc'[i % 3].repeat(200 + random(3))).join(''),
  'ends in the least symbol': `bab${'a'.repeat(900)}`.repeat(9) + 'bab',
  Chinese: twice(noise(Uint16Array, 30_000, 5000).map((symbol) => 0x4e00 + symbol)),
  'a short duplicate': randomString('ACGT', 30_000).replace(/^.{500}/, '$&$&'),
  'sparse tokens': twice(noise(Uint32Array, 9000, 2 ** 32)),
};

test.each(Object.keys(texts))('the default path sorts a long text: %s', (name) => {
  expect(isSuffixArray(texts[name], suffixArray(texts[name]))).toBe(true);
});

test('the result can be transferred, and progress ascends to 1', () => {
  const fractions = [];
  const { buffer } = suffixArray(texts.Fibonacci, { onProgress: (fraction) => fractions.push(fraction) });
  expect(structuredClone(buffer, { transfer: [buffer] }).byteLength).toBe(280_000);
  expect(buffer.byteLength).toBe(0);
  expect(fractions).toEqual(fractions.toSorted((a, b) => a - b));
  expect(fractions.at(-1)).toBe(1);
});

test('the kernels start exactly where WebAssembly is allowed', () => {
  const instances = vi.spyOn(WebAssembly, 'Instance');
  lcpArray(texts.DNA, suffixArray(texts.DNA));
  expect(instances.mock.results.filter(({ type }) => type === 'return')).toHaveLength(isAllowed ? 2 : 0);
  instances.mockRestore();
});

describe.runIf(isAllowed)('the kernel, leaving ties to the next level as early as it may', () => {
  test('sorts short texts', () => {
    const short = [...allStrings('ab', 8), ...allStrings('abc', 5)].filter(Boolean);
    expect(short.filter((text) => !isSuffixArray(text, inKernel(text)))).toEqual([]);
    fc.assert(fc.property(anyText, (text) => text.length === 0 || isSuffixArray(text, inKernel(text))));
  });

  test('sorts texts pieced together from a few words, over alphabets of any width', () => {
    fc.assert(
      fc.property(fc.nat(), fc.constantFrom(2, 3, 5, 20, 256, 3000), (seed, size) => {
        const random = seededRandom(seed);
        const words = Array.from({ length: 1 + random(6) }, () =>
          Array.from({ length: 1 + random(2 ** random(9)) }, () => random(size)),
        );
        const units = Array.from({ length: 1 + random(150) }, () => words[random(words.length)]).flat();
        const text = (size > 256 ? Uint16Array : Uint8Array).from(units);
        return isSuffixArray(text, inKernel(text));
      }),
    );
  });

  test.each([2 ** 31 - 100_000, 2 ** 32 - 2 ** 21])('works at addresses from %i on', (base) => {
    const { Instance } = WebAssembly;
    const moved = vi.spyOn(WebAssembly, 'Instance').mockImplementation(function (module, imports) {
      return { exports: { ...new Instance(module, imports).exports, firstFreeAddress: () => base } };
    });
    for (const text of [texts.Fibonacci, texts['all bytes, twice']])
      expect(isSuffixArray(text, inKernel(text, { maxBytes: 0xffff_0000 }))).toBe(true);
    moved.mockRestore();
  });

  test('gives up, at any level, when memory runs out', () => {
    const text = texts['all bytes, twice'];
    const outcomes = new Set();
    for (let maxBytes = 500_000; maxBytes < 1_200_000; maxBytes += 20_000) {
      const suffixes = inKernel(text, { maxBytes });
      outcomes.add(suffixes && isSuffixArray(text, suffixes));
    }
    expect([...outcomes]).toEqual([undefined, true]);
  });

  test('hands over to TypeScript when memory cannot be had, or cannot grow', () => {
    const { Memory } = WebAssembly;
    for (const limits of [{ initial: 2 ** 20 }, { initial: 10, maximum: 10 }]) {
      const scarce = vi.spyOn(WebAssembly, 'Memory').mockImplementation(function () {
        return new Memory(limits);
      });
      expect(isSuffixArray(texts.DNA, suffixArray(texts.DNA))).toBe(true);
      expect(scarce).toHaveBeenCalledOnce();
      scarce.mockRestore();
    }
  });

  test('never grows the memory of a small job, which would detach its buffer', () => {
    const grow = vi.spyOn(WebAssembly.Memory.prototype, 'grow');
    for (const text of Object.values(texts)) lcpArray(text, suffixArray(text));
    expect(grow).not.toHaveBeenCalled();
    grow.mockRestore();
  });
});
