import { gzipSync } from 'node:zlib';
import { reverseComplement, SiteFinder } from '@stralg/bio';
import { randomString, seededRandom } from '@stralg/tooling/testing';
import { beforeAll, describe, expect, test } from 'vitest';
import { jsonLines, runIn } from './in-process.js';
import { installed } from './installed.js';
import { folderWith } from './run.js';

const fasta = (records) =>
  Object.entries<string>(records)
    .map(([name, letters]) => `>${name} more\n${letters.replace(/.{60}/g, '$&\n')}\n`)
    .join('');

const random = seededRandom(1);
/** The first record is longer than a chunk, and has sites all along it. */
const genome = {
  long: randomString('ACGT', 300_000),
  masked: randomString('acgtACGT', 3000, 2),
  empty: '',
  tandem: 'AC'.repeat(200) + 'GAATTC'.repeat(9),
  ...Object.fromEntries(
    Array.from({ length: 300 }, (_, i) => [`s${i}`, randomString('ACGT', random(90), i + 5)]),
  ),
};
const plain = {
  eco: 'GAATTC',
  tandem: 'ACACACACA',
  twin: 'GAATTC',
  wrapped: reverseComplement(genome.long.slice(900, 1000)),
};
const probes = { a: genome.long.slice(50, 61), b: genome.masked.slice(7, 17), tandem: 'ACACACACACAC' };
const coded = { a: 'GGNCAYRT', b: 'ACWSKMBDHV', c: 'CANNNNTGGG' };
const cwd = folderWith({
  'genome.fa': fasta(genome),
  'plain.fa': fasta(plain),
  'probes.fa': fasta(probes),
  'coded.fa': fasta(coded),
  'protein.fa': fasta({ p: 'LEEP'.repeat(20) }),
  'notes.txt': 'banana\n',
});
const search = (...args) => runIn(cwd, 'search', ...args);
const rows = (bed) =>
  bed
    .trimEnd()
    .split('\n')
    .map((line) => line.split('\t'));

beforeAll(async () => {
  await runIn(cwd, 'index', 'genome.fa', '-o', 'genome.idx');
  // With a protein beside it, the genome is indexed as text is.
  await runIn(cwd, 'index', 'genome.fa', 'protein.fa', '-o', 'mixed.idx');
});

test.for([
  ['plain.fa', [], []],
  ['coded.fa', ['--iupac'], ['--degenerate']],
  ['probes.fa', ['-k', '2', '--metric', 'hamming'], ['--max-mismatch', '2']],
])('the sites of %s are those of seqkit locate', async ([file, ours, theirs], { skip }) => {
  const expected = installed(skip, 'seqkit', 'seqkit')(
    cwd,
    'locate',
    '-i',
    '--bed',
    ...theirs,
    '-f',
    file,
    'genome.fa',
  );
  const { stdout } = await search(
    '--both-strands',
    '--overlapping',
    '--bed',
    ...ours,
    '-f',
    file,
    'genome.fa',
  );
  // seqkit gives the whole header as the name, and 0 as every score.
  const sites = (bed) =>
    rows(bed.replaceAll(' more', ''))
      .map((row) => row.toSpliced(4, 1).join())
      .sort();
  expect(sites(stdout)).toEqual(sites(expected));
  expect(sites(stdout).length).toBeGreaterThan(100);
});

describe.each([
  [{}, []],
  [{ maxErrors: 2 }, ['-k', '2']],
  [{ maxErrors: 1, metric: 'hamming' }, ['-k', '1', '--metric', 'hamming']],
])('with %j', (options, flags) => {
  test.each([false, true])(
    "a file and its indexes give the library's sites in each record, overlapping: %s",
    async (overlapping) => {
      const patterns = { ...probes, coded: 'GGNCAYRTACG' };
      const finder = new SiteFinder(Object.values(patterns), { ...options, overlapping });
      const expected = Object.entries(genome).flatMap(([name, letters]) =>
        finder
          .findAll(letters)
          .map(({ start, end, patternIndex, distance, strand }) =>
            [
              name,
              start,
              end,
              patternIndex < 3 ? Object.keys(patterns)[patternIndex] : patterns.coded,
              distance,
              strand,
            ].map(String),
          ),
      );
      const args = [
        '--both-strands',
        '--iupac',
        '--bed',
        ...flags,
        ...(overlapping ? ['--overlapping'] : []),
      ];
      args.push('-f', 'probes.fa', '-f', folderWith({ p: patterns.coded }) + '/p');
      expect(rows((await search(...args, 'genome.fa')).stdout)).toEqual(expected);
      for (const index of ['genome.idx', 'mixed.idx'])
        expect(rows((await search(...args, '--index', index)).stdout)).toEqual(expected);
    },
  );
});

const inFiles = (files, ...args) => runIn(folderWith(files), 'search', ...args);

test('a hit shows its strand, and the name of its probe', async () => {
  const files = { g: '>chr\naaGGUCAaaTGCCCaa\n', p: '\ufeff>my:probe x\r\nGGN\r\nCA\r\n' };
  const args = ['--both-strands', '--iupac', '-f', 'p', 'g'];
  expect((await inFiles(files, ...args)).stdout).toBe(
    'g:chr:3:+:my:probe:GGUCA\ng:chr:10:-:my:probe:TGCCC\n',
  );
  expect(jsonLines((await inFiles(files, '--json', ...args)).stdout)[1]).toEqual({
    ...{ file: 'g', record: 'chr', position: 10, strand: '-' },
    ...{ match: 'TGCCC', pattern: 'GGNCA', name: 'my:probe', text: 'TGCCC' },
  });
});

test('with --iupac, a pattern file is FASTA however much it looks like a quotation', async () => {
  const files = { g: '>chr\nTTAGATCTTT\n', p: '> BstYI site.\nrgatcy\n' };
  expect((await inFiles(files, '--iupac', '-f', 'p', 'g')).stdout).toBe('g:chr:3:+:BstYI:AGATCT\n');
});

test('probes are patterns without any other flag, and lines with --no-fasta', async () => {
  const { stdout } = await search('-f', 'plain.fa', '-e', genome.long.slice(0, 20), 'genome.fa');
  expect(stdout).toContain('genome.fa:tandem:401:eco:GAATTC\n');
  expect((await search('--no-fasta', '-c', '-f', 'coded.fa', 'coded.fa')).stdout).toBe('6\n');
});

test('--fastq searches the bases alone, and names the read', async () => {
  const files = { r: gzipSync('@ACGG x\nTTAC\nGG\n+\nACGGII\n@b\nCCGTA\n+\n@ACGG\n') };
  expect((await inFiles(files, '--fastq', 'ACGG', 'r')).stdout).toBe('r:ACGG:3:ACGG\n');
  expect((await inFiles(files, '--fastq', '--both-strands', '--bed', 'ACGG', 'r')).stdout).toBe(
    'ACGG\t2\t6\tACGG\t0\t+\nb\t0\t4\tACGG\t0\t-\n',
  );
});

test.each([
  [['ana'], 'é banana', ['4:ana', '6:ana']],
  [['-i', '-e', 'éé', '-e', 'É'], 'e\u0301Éx', ['1:e\u0301É', '1:e\u0301', '3:É']],
  [['-w', '-e', 'a b', '-e', 'b c'], 'a b c ab c', ['1:a b', '3:b c']],
  [['-k', '1', 'abcab'], 'x🦊abcabxabz', ['3:abcab', '6:abxab']],
  [['-k', '1', '--metric', 'hamming', 'aaa'], 'aabaa', ['1:aab', '2:aba', '3:baa']],
  [['--both-strands', '-k', '1', 'GGAT'], 'GG\nAT éGATé', ['5:+:GAT']],
])('--overlapping %j in the text %j', async (args, text, expected) => {
  const { stdout } = await inFiles({ t: text }, '--overlapping', '-o', ...args, 't');
  expect(
    stdout
      .trimEnd()
      .split('\n')
      .map((line) => line.replace(/^t:\d+:/, '')),
  ).toEqual(expected);
});

test('--overlapping counts every start in a record of many chunks', async () => {
  const files = { g: fasta({ a: 'A'.repeat(300_000) }) };
  expect((await inFiles(files, '--overlapping', '-c', 'AAAA', 'g')).stdout).toBe('299997\n');
});

test.each([
  [['--iupac', 'GATTE', 'genome.fa'], /the pattern 'GATTE' has 'E'/],
  [['--fastq', '--no-fasta', 'A', 'notes.txt'], /cannot be used with --no-fasta/],
  [['--bed', 'ana', 'notes.txt'], /notes.txt: not FASTA/],
  [['--fastq', 'A', 'genome.fa'], /genome.fa:1: expected a header that begins with '@'/],
])('%j is an error', async (args, message) => {
  expect(await search(...args)).toEqual({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
});
