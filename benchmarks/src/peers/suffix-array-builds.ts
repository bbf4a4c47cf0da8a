// Building suffix arrays: against peers, in memory, and on the texts that make sorting hard.
import { readFileSync } from 'node:fs';
import { type Construction, sais, saisLowMemory, skew, suffixArray } from '@stralg/suffix-array';
import { SuffixArray as MnemonistSuffixArray } from 'mnemonist';
import {
  compileDriver,
  corpus,
  corpusBytes,
  defineExperiment,
  fibonacciString,
  grid,
  type Measurement,
  peakMemory,
  scaled,
  sharedFile,
  time,
  timeDriver,
} from '../harness/index.js';

const divsufsort = defineExperiment({
  name: 'suffix-array-divsufsort',
  title: 'Suffix arrays against libdivsufsort',
  description:
    'Sorting the suffixes of bytes that are in memory into a newly allocated array. libdivsufsort is called ' +
    'from C, and the arrays are compared.',
  cases: [
    { text: 'E. coli', MB: 5 },
    { text: 'English', MB: 4 },
    { text: 'English', MB: 10 },
  ] as const,
  input: ({ text, MB }) => corpusBytes(text, MB * scaled(1e6, 1e4)),
  contenders: {
    suffixArray: (text) => time(() => suffixArray(text)),
    async libdivsufsort(text, parameters) {
      const driver = compileDriver('divsufsort', {
        libraries: ['divsufsort'],
        debianPackage: 'libdivsufsort-dev',
      });
      const input = sharedFile(`divsufsort-${parameters.text}-${parameters.MB}`, () => text);
      const output = sharedFile('divsufsort.out');
      const { ms } = await timeDriver(driver, [input, output]);
      return { ms, answer: new Uint32Array(new Uint8Array(readFileSync(output)).buffer) };
    },
  },
  report: (results) => ({
    targets: [
      {
        what: '`suffixArray` against libdivsufsort on a 5 MB genome',
        value: results.ratio('suffixArray', 'libdivsufsort', { text: 'E. coli' }),
        unit: '× the time',
        atMost: 0.8,
      },
      {
        what: '`suffixArray` against libdivsufsort on 4 and 10 MB of English, the worse',
        value: Math.max(...results.ratios('suffixArray', 'libdivsufsort', { text: 'English' })),
        unit: '× the time',
        atMost: 1.2,
      },
    ],
    tables: [{ columns: { '× the time': (where) => results.ratio('suffixArray', 'libdivsufsort', where) } }],
  }),
});

/** How many neighbours in a supposed suffix array are out of order. */
function misordered(text: string, suffixes: ArrayLike<number>): number {
  let count = 0;
  for (let rank = 1; rank < text.length; rank++) {
    let [a, b] = [suffixes[rank - 1], suffixes[rank]];
    while (a < text.length && text[a] === text[b]) [a, b] = [a + 1, b + 1];
    if (text.charAt(a) >= text.charAt(b)) count++;
  }
  return count;
}

const mnemonist = defineExperiment({
  name: 'suffix-array-mnemonist',
  title: 'Suffix arrays against mnemonist',
  description:
    'Sorting the suffixes of a string of a million characters. Our array must be in order. mnemonist 0.40 ' +
    'misplaces suffixes of these texts, so its array need only hold every offset, and its errors are counted.',
  cases: grid({ text: ['English', 'E. coli'] }),
  input: ({ text }) => corpus(text, scaled(1e6, 1e4)),
  contenders: {
    async suffixArray(text) {
      const { ms, answer } = await time(() => suffixArray(text));
      const errors = misordered(text, answer as Uint32Array);
      if (errors > 0) throw new Error(`${errors} suffixes are out of order`);
      return { ms, errors, answer: (answer as Uint32Array).sort() };
    },
    async mnemonist(text) {
      const warmUp = (): unknown => new MnemonistSuffixArray(text.slice(0, 50_000));
      const { ms, answer } = await time(() => new MnemonistSuffixArray(text).array, { warmUp });
      const suffixes = Uint32Array.from(answer as number[]);
      return { ms, errors: misordered(text, suffixes), answer: suffixes.sort() };
    },
  },
  report: (results) => ({
    targets: [
      {
        what: '`suffixArray` against mnemonist on 1 MB, the worse of English and a genome',
        value: Math.min(...results.ratios('mnemonist', 'suffixArray')),
        unit: '× as fast',
        atLeast: 30,
      },
    ],
    tables: [
      { columns: { '× as fast': (where) => results.ratio('mnemonist', 'suffixArray', where) } },
      { caption: 'Neighbours out of order', figure: 'errors' },
    ],
  }),
});

/** Depends on every entry and its place, and is far quicker to compare than 40 million of them. */
const fingerprint = (suffixes: Uint32Array): number =>
  suffixes.reduce((hash, offset) => Math.imul(hash ^ offset, 0x9e3779b1) ^ (hash >>> 15), 0);

function peakOf(build: Construction, text: Uint8Array): Measurement {
  const { bytes, result } = peakMemory(() => build(text));
  return { bytesPerCharacter: 1 + bytes / text.length, answer: fingerprint(result) };
}

const memory = defineExperiment({
  name: 'suffix-array-memory',
  title: 'Peak memory of building a suffix array',
  description: 'The text, plus the most by which the resident memory grows during the build.',
  cases: [{ text: 'English', MB: 40 }],
  input: ({ MB }) => corpusBytes('English', MB * scaled(1e6, 5e3)),
  contenders: {
    suffixArray: (text) => peakOf(suffixArray, text),
    saisLowMemory: (text) => peakOf(saisLowMemory, text),
  },
  report: (results) => ({
    targets: Object.entries({ suffixArray: 11, saisLowMemory: 7 }).map(([name, atMost]) => ({
      what: `Peak memory of \`${name}\` on 40 MB, text included`,
      value: results.get(name, {}, 'bytesPerCharacter'),
      unit: 'bytes per character',
      atMost,
    })),
    tables: [{ caption: 'Bytes per character', figure: 'bytesPerCharacter' }],
  }),
});

const LINEAR = { suffixArray, sais, saisLowMemory, skew };
const HARD_TEXTS = ['one letter', 'Fibonacci'] as const;
const [SHORT, LONG] = scaled([200_000, 2_000_000], [500, 5000]);

const scaling = defineExperiment({
  name: 'suffix-array-scaling',
  title: 'The linear constructions on repetitive text',
  description:
    'Ten times the text should take ten times as long, and somewhat more once it outgrows the caches. A ' +
    'quadratic algorithm would take a hundred times as long.',
  cases: grid({ text: HARD_TEXTS, n: [SHORT, LONG] }),
  interleaveCases: true,
  input: ({ text, n }) => Buffer.from(text === 'Fibonacci' ? fibonacciString(n) : 'a'.repeat(n)),
  contenders: Object.fromEntries(
    Object.entries(LINEAR).map(([name, build]) => [
      name,
      (text: Buffer) => time(() => build(text), { answer: fingerprint }),
    ]),
  ),
  report: (results) => ({
    targets: Object.keys(LINEAR).map((name) => ({
      what: `\`${name}\` on ten times as much of one letter or a Fibonacci string, the worse`,
      value: Math.max(
        ...HARD_TEXTS.map(
          (text) => results.get(name, { text, n: LONG }) / results.get(name, { text, n: SHORT }),
        ),
      ),
      unit: '× the time',
      atMost: 25,
    })),
    tables: [{}],
  }),
});

export default [divsufsort, mnemonist, memory, scaling];
