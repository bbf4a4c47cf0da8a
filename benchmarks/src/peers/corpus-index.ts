// Indexes that stay on disk: a shard of the library, and what `stralg index` writes.
import { linkSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { CorpusIndex, SuffixArray, writeShard } from '@stralg/suffix-array';
import { seededRandom } from '@stralg/tooling/testing';
import {
  compileDriver,
  corpus,
  corpusBytes,
  defineExperiment,
  fibonacciString,
  findProgram,
  grid,
  meanOverTurns,
  runProgram,
  runStralg,
  scaled,
  sharedFile,
  time,
} from '../harness/index.js';

const PART_BYTES = scaled(40_000_000, 200_000);
const PART_MB = 40;

const partFile = (): string => sharedFile('index-part.txt', () => corpusBytes('English', PART_BYTES));

/** A folder with the English corpus again and again. It is longer than a shard, so no shard holds any of it twice. */
function folderOf(MB: number): string {
  return sharedFile(`index-${MB}`, (folder) => {
    mkdirSync(folder);
    for (let part = 0; part < MB / PART_MB; part++) linkSync(partFile(), join(folder, `${part}.txt`));
  });
}

/** Builds an index, and gives the time and the peak of resident memory. */
function build(text: string, index: string): { ms: number; peakBytes: number } {
  const command = createRequire(import.meta.url).resolve('@stralg/cli/dist/stralg.js');
  const usage = sharedFile('index-usage');
  const args = ['-f', '%M', '-o', usage, process.execPath, command, 'index', text, '-o', index];
  const start = performance.now();
  runProgram(findProgram('time', 'time'), args);
  return { ms: performance.now() - start, peakBytes: 1024 * Number(readFileSync(usage, 'utf8')) };
}

/** The index of a text, which is built once in a run, and what that took. */
function indexOf(text: string): ReturnType<typeof build> & { path: string } {
  const path = `${text}.idx`;
  const figures = sharedFile(`${text.split(/[\\/]/).at(-1)}.json`, () => JSON.stringify(build(text, path)));
  return { path, ...JSON.parse(readFileSync(figures, 'utf8')) };
}

/** Words of 8 to 12 letters that the corpus has once, drawn at random. */
function rareWords(): string[] {
  const words = sharedFile('index-words', () => {
    const counts = new Map<string, number>();
    for (const [word] of corpus('English', PART_BYTES).matchAll(/\b[a-z]{8,12}\b/g))
      counts.set(word, (counts.get(word) ?? 0) + 1);
    const rare = [...counts.keys()].filter((word) => counts.get(word) === 1);
    const random = seededRandom(1);
    return Array.from({ length: scaled(8, 1) }, () => rare[random(rare.length)]).join(' ');
  });
  return readFileSync(words, 'utf8').split(' ');
}

const oneLine = (): string =>
  sharedFile('index-line.txt', (path) => writeFileSync(path, `${rareWords().join(' ')}\n`));

const FLAGS = { none: [], '-i': ['-i'], '-k 1': ['-k', '1'], '--loose': ['--loose'] };
type Flags = keyof typeof FLAGS;
const TARGET_FLAGS = ['none', '-i', '-k 1'] as const;
type TargetFlags = (typeof TARGET_FLAGS)[number];

const lineCount = (output: string): number => output.split('\n').length - 1;

/** The mean time of a process that searches for one of the words. The answer is how many lines each prints. */
async function timeSearches(
  search: (word: string) => string,
  turns: number,
): Promise<{ ms: number; answer: unknown }> {
  const words = rareWords();
  const { ms, answer } = await time(() => words.map((word) => lineCount(search(word))), {
    turns,
    warmUp: () => words.forEach(search),
  });
  return { ms: ms / words.length, answer };
}

const searchFiles = (flags: Flags, text: string) => (word: string) =>
  runStralg(['search', ...FLAGS[flags], word, text]);

function searchIndex(flags: Flags, text: string): (word: string) => string {
  const { path } = indexOf(text);
  return (word) => runStralg(['search', ...FLAGS[flags], word, '--index', path]);
}

const WORDS =
  'Each time is the mean of whole processes for eight random words of 8 to 12 letters that the English corpus has once.';

const shard = defineExperiment({
  name: 'corpus-shard',
  title: 'Reads of a shard',
  description:
    'The most that one `count` reads of a `CorpusIndex` of one shard, just opened, over 200 patterns of 1 to 255 bytes ' +
    'from its text. A Fibonacci string is the hard case, as all its suffixes are alike.',
  cases: [
    { text: 'English', MB: 40 },
    { text: 'Fibonacci', MB: 20 },
  ],
  input({ text: name, MB }) {
    const length = MB * scaled(1e6, 1e3);
    const text = name === 'English' ? corpusBytes(name, length) : Buffer.from(fibonacciString(length));
    const random = seededRandom(1);
    const starts = Array.from({ length: 200 }, () => random(text.length - 255));
    return {
      text,
      patterns: starts.map((start, i) => text.subarray(start, start + 1 + random(i % 2 ? 12 : 255))),
    };
  },
  expected({ text, patterns }) {
    const index = new SuffixArray(text);
    return patterns.map((pattern) => index.count(pattern));
  },
  contenders: {
    async CorpusIndex({ text, patterns }) {
      const bytes = writeShard([text]);
      const lengths: number[] = [];
      const read = async (start: number, end: number): Promise<Uint8Array> => {
        lengths.push(end - start);
        return bytes.subarray(start, end);
      };
      const takeBytesRead = (): number => lengths.splice(0).reduce((sum, length) => sum + length, 0);
      const figures = {
        answer: [] as number[],
        reads: 0,
        KB: 0,
        opening: 0,
        size: bytes.length / text.length,
      };
      for (const pattern of patterns) {
        const index = await CorpusIndex.open([{ size: bytes.length, read }]);
        figures.opening = (100 * takeBytesRead()) / bytes.length;
        figures.answer.push(await index.count(pattern));
        figures.reads = Math.max(figures.reads, lengths.length);
        figures.KB = Math.max(figures.KB, takeBytesRead() / 1000);
      }
      return figures;
    },
  },
  report(results) {
    const most = (figure: string): number => Math.max(...results.all('CorpusIndex', {}, figure));
    const column = (figure: string) => (where: object) => results.get('CorpusIndex', where, figure);
    return {
      targets: [
        {
          what: 'One `count` in a shard just opened, at worst',
          value: most('reads'),
          unit: 'reads',
          atMost: 32,
        },
        { what: 'What that `count` reads, at worst', value: most('KB'), unit: 'KB', atMost: 256 },
        { what: 'What opening a shard reads of it', value: most('opening'), unit: '%', atMost: 1 },
        { what: 'A shard, its text included', value: most('size'), unit: 'bytes per byte', atMost: 6 },
      ],
      tables: [
        {
          caption: 'Reads',
          figure: 'reads',
          columns: { 'KB read': column('KB'), 'Bytes per byte': column('size') },
        },
      ],
    };
  },
});

const building = defineExperiment({
  name: 'index-build',
  title: '`stralg index` against libdivsufsort',
  description:
    'Indexing five copies of the English corpus on all cores, as a whole process that ends with the index on the disk. ' +
    'libdivsufsort only sorts each copy in memory, on one core.',
  cases: [{ MB: 200 }],
  input: ({ MB }) => folderOf(MB),
  contenders: {
    async 'stralg index'(folder, { MB }) {
      const path = sharedFile('index-rebuilt.idx');
      const figures = await meanOverTurns(scaled(2, 1), () => build(folder, path));
      const size = statSync(path).size / ((MB / PART_MB) * statSync(partFile()).size);
      const answer = runStralg(['search', '-c', '--index', path, 'e']).match(/\d+$/gm)!.map(Number);
      return { ...figures, size, cores: availableParallelism(), answer };
    },
    async libdivsufsort(_, { MB }) {
      const driver = compileDriver('divsufsort', {
        libraries: ['divsufsort'],
        debianPackage: 'libdivsufsort-dev',
      });
      const output = sharedFile('divsufsort.out');
      const { ms } = await meanOverTurns(scaled(MB / PART_MB, 1), () =>
        JSON.parse(runProgram(driver, [partFile(), output])),
      );
      const text = readFileSync(partFile());
      const suffixes = new Uint32Array(new Uint8Array(readFileSync(output)).buffer);
      const rankOf = (letter: string): number =>
        suffixes.findIndex((offset) => text[offset] >= letter.charCodeAt(0));
      return { ms: (ms * MB) / PART_MB, answer: Array(MB / PART_MB).fill(rankOf('f') - rankOf('e')) };
    },
  },
  report(results) {
    const ours = (figure: string): number => results.get('stralg index', {}, figure);
    return {
      targets: [
        {
          what: '`stralg index` of 200 MB against libdivsufsort in parts of 40 MB',
          value: results.ratio('stralg index', 'libdivsufsort'),
          unit: '× the time',
          atMost: 0.8,
        },
        { what: 'Its peak memory', value: ours('peakBytes') / 1e9, unit: 'GB', atMost: 1.5 },
        { what: 'That index, its text included', value: ours('size'), unit: 'bytes per byte', atMost: 6 },
      ],
      tables: [{ columns: { Cores: () => ours('cores') } }],
    };
  },
});

const searching = defineExperiment({
  name: 'index-search',
  title: '`search --index` in 200 MB',
  description: `A rare word in five copies of the English corpus, and in a file of one line, with all in the cache. ${WORDS}`,
  cases: grid({
    flags: scaled<Flags[]>([...TARGET_FLAGS, '--loose'], ['-k 1']),
    text: ['one line', '200 MB'],
  }),
  interleaveCases: true,
  input: ({ text }) => (text === 'one line' ? oneLine() : folderOf(200)),
  expected: (path, { flags, text }) =>
    rareWords().map(
      (word) =>
        (text === 'one line' ? 1 : 5) *
        lineCount(searchFiles(flags, text === 'one line' ? path : partFile())(word)),
    ),
  contenders: {
    search: (path, { flags, text }) => timeSearches(searchFiles(flags, path), text === 'one line' ? 3 : 1),
    'search --index': (path, { flags, text }) =>
      text === 'one line' ? undefined : timeSearches(searchIndex(flags, path), 3),
  },
  report(results) {
    const ratio = (flags: Flags): number =>
      results.get('search --index', { flags, text: '200 MB' }) /
      results.get('search', { flags, text: 'one line' });
    return {
      targets: TARGET_FLAGS.map((flags) => ({
        what: `A rare word${flags === 'none' ? '' : ` with \`${flags}\``} in an index of 200 MB, against a file of one line`,
        value: ratio(flags),
        unit: '× the time',
        atMost: 2,
      })),
      tables: [
        { where: { text: '200 MB' }, columns: { '× the time of one line': ({ flags }) => ratio(flags) } },
      ],
    };
  },
});

const large = defineExperiment({
  name: 'index-large',
  title: '`search --index` in 2 GB',
  description:
    'The same in fifty copies, whose index takes 8 GB of the temporary folder. The copies are links to one file, ' +
    `which favours ripgrep. It cannot allow errors, so \`-k 1\` is held against its exact search. ${WORDS}`,
  cases: grid({ flags: scaled<readonly TargetFlags[]>(TARGET_FLAGS, ['-i']), text: ['one line', '2 GB'] }),
  interleaveCases: true,
  input: ({ text }) => (text === 'one line' ? oneLine() : folderOf(scaled(2000, 80))),
  expected: (path, { flags, text }) =>
    rareWords().map(
      (word) =>
        (text === 'one line' ? 1 : scaled(50, 2)) *
        lineCount(searchFiles(flags, text === 'one line' ? path : partFile())(word)),
    ),
  contenders: {
    search: (path, { flags, text }) =>
      text === 'one line' ? timeSearches(searchFiles(flags, path), 3) : undefined,
    async 'search --index'(path, { flags, text }) {
      if (text === 'one line') return undefined;
      const { ms: buildMs, peakBytes } = indexOf(path);
      return { ...(await timeSearches(searchIndex(flags, path), 3)), buildMs, peakBytes };
    },
    ripgrep(path, { flags, text }) {
      if (text === 'one line' || flags === '-k 1') return undefined;
      return timeSearches(
        (word) => runProgram(findProgram('rg', 'ripgrep'), ['-oF', ...FLAGS[flags], word, path]),
        3,
      );
    },
  },
  report(results) {
    const ours = (flags: TargetFlags, figure = 'ms'): number =>
      results.get('search --index', { flags, text: '2 GB' }, figure);
    const ratio = (flags: TargetFlags): number =>
      ours(flags) / results.get('search', { flags, text: 'one line' });
    const ripgrep = (flags: TargetFlags): number =>
      results.get('ripgrep', { flags: flags === '-i' ? flags : 'none', text: '2 GB' });
    return {
      targets: [
        ...TARGET_FLAGS.flatMap((flags) => {
          const what = `A rare word${flags === 'none' ? '' : ` with \`${flags}\``} in an index of 2 GB, against`;
          return [
            { what: `${what} a file of one line`, value: ratio(flags), unit: '× the time', atMost: 3 },
            {
              what: `${what} ripgrep's scan`,
              value: ours(flags) / ripgrep(flags),
              unit: '× the time',
              atMost: 1,
            },
          ];
        }),
        {
          what: 'Peak memory of `stralg index` of 2 GB',
          value: ours('none', 'peakBytes') / 1e9,
          unit: 'GB',
          atMost: 1.5,
        },
      ],
      tables: [
        { where: { text: '2 GB' }, columns: { '× the time of one line': ({ flags }) => ratio(flags) } },
        { caption: 'Building the index', figure: 'buildMs', where: { flags: 'none', text: '2 GB' } },
      ],
    };
  },
});

export default [shard, building, searching, large];
