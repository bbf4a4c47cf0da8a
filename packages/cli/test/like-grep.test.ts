// The flags that come from grep, held against grep.
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { CHUNK_SIZE } from '../src/reading/source.js';
import { jsonLines, runIn } from './in-process.js';
import { folderWith } from './run.js';

const hasGnuGrep = /GNU grep/.test(spawnSync('grep', ['--version'], { encoding: 'utf8' }).stdout ?? '');

/** Lines with one match at most, which both programs print once. */
const file = fc
  .tuple(
    fc.array(fc.constantFrom('a pin', 'pin', 'hay', 'hay', 'straw', '', 'spine'), { maxLength: 14 }),
    fc.constantFrom('\n', ''),
  )
  .map(([lines, end]) => lines.join('\n') + end);
const sometimes = (flag) =>
  fc.oneof(
    { arbitrary: fc.constant([]), weight: 2 },
    flag.map((given) => [given]),
  );
const numbered = (name, least) => sometimes(fc.integer({ min: least, max: 3 }).map((n) => name + n));
const flags = fc
  .tuple(
    sometimes(fc.constant('-v')),
    sometimes(fc.constant('-w')),
    numbered('-m', 1),
    fc.oneof(
      {
        arbitrary: fc.tuple(numbered('-A', 0), numbered('-B', 0), numbered('-C', 0)).map((all) => all.flat()),
        weight: 2,
      },
      fc.constantFrom(['-c'], ['-l'], ['-L'], ['-q'], ['-o'], ['-lc']),
    ),
  )
  .map((all) => all.flat());

async function compare(folder, args) {
  const all = ['-rnHF', ...args, 'pin', 'a', 'b'];
  const { status, stdout } = spawnSync('grep', all, { cwd: folder, encoding: 'utf8', maxBuffer: 1 << 26 });
  const ours = await runIn(folder, 'search', ...all);
  expect({ ...ours, stdout: ours.stdout.replace(/^(.:\d+):\d+:/gm, '$1:') }).toEqual({
    status,
    stdout,
    stderr: '',
  });
}

test.runIf(hasGnuGrep)('the output and the status are those of grep, but for the column', async () => {
  const folder = folderWith({});
  await fc.assert(
    fc.asyncProperty(file, file, flags, async (a, b, args) => {
      writeFileSync(join(folder, 'a'), a);
      writeFileSync(join(folder, 'b'), b);
      await compare(folder, args);
    }),
  );
});

test.runIf(hasGnuGrep)('lines of context may straddle two chunks', async () => {
  for (let shift = 1; shift < 30; shift += 4) {
    const folder = folderWith({
      a: `${'\n'.repeat(CHUNK_SIZE - shift)}one\ntwo\na pin\nthree\nfour\npin\nend`,
      b: '',
    });
    await compare(folder, ['-C2']);
    await compare(folder, ['-A1', '-m1']);
  }
});

const folder = folderWith({
  a: 'one pin, two pins\nhay\npin\n',
  long: `${'é'.repeat(CHUNK_SIZE)}\n${'x'.repeat(CHUNK_SIZE)}pin${'x'.repeat(CHUNK_SIZE)}\n`,
  'genes.fa': '>one\nGATT\nACA\n>empty\n>two\nCCCC\n',
});
const printed = async (...args) => (await runIn(folder, 'search', ...args)).stdout;

test('-m counts lines, and each match in them is still printed and counted', async () => {
  expect(await printed('-om1', 'pin', 'a')).toBe('a:1:5:pin\na:1:14:pin\n');
  expect(await printed('-cm1', 'pin', 'a')).toBe('2\n');
  expect(await runIn(folder, 'search', '-m0', 'pin', 'a')).toEqual({ status: 1, stdout: '', stderr: '' });
});

test('a long line without a match is cut short', async () => {
  expect(await printed('-v', 'pin', 'long')).toBe(`long:1:${'é'.repeat(512)}…\n`);
  expect(await printed('-A1', '-v', 'pin', 'long')).toMatch(/…\nlong-2-x{1024}…\n$/);
});

test('in FASTA a record is a line', async () => {
  expect(await printed('-v', 'TTAC', 'genes.fa')).toBe('genes.fa:empty:\ngenes.fa:two:CCCC\n');
  expect(await printed('-B2', 'CCCC', 'genes.fa')).toBe(
    'genes.fa-one-GATTACA\ngenes.fa-empty-\ngenes.fa:two:1:CCCC\n',
  );
});

test('JSON has a form for each', async () => {
  expect(jsonLines(await printed('--json', '-vA1', 'pin', 'a'))).toEqual([
    { file: 'a', line: 2, text: 'hay' },
    { file: 'a', line: 3, text: 'pin', context: true },
  ]);
  expect(await printed('--json', '-L', 'pin', 'a', 'genes.fa')).toBe('{"file":"genes.fa"}\n');
});

test('-q stops at the first match, which makes up for a file that failed', async () => {
  expect(await runIn(folder, 'search', '-q', 'pin', 'a', 'gone')).toEqual({
    status: 0,
    stdout: '',
    stderr: '',
  });
  expect((await runIn(folder, 'search', '-q', 'pin', 'gone', 'a')).status).toBe(0);
  expect((await runIn(folder, 'search', '-q', 'wolf', 'gone', 'a')).status).toBe(2);
});

test('--color takes its value only after =, and outranks FORCE_COLOR', async () => {
  const coloured = '\x1b[35ma\x1b[0m:\x1b[32m2:1\x1b[0m:\x1b[1;31mhay\x1b[0m\n';
  expect(await printed('--color=always', 'hay', 'a')).toBe(coloured);
  expect(await printed('--color=always', '--color', 'hay', 'a')).toBe('a:2:1:hay\n');
  process.env.FORCE_COLOR = '1';
  try {
    expect(await printed('hay', 'a')).toBe(coloured);
    expect(await printed('--color=never', 'hay', 'a')).toBe('a:2:1:hay\n');
  } finally {
    delete process.env.FORCE_COLOR;
  }
});
