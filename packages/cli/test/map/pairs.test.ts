import { spawnSync } from 'node:child_process';
import { linkSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { reverseComplement } from '@stralg/bio';
import { randomString, seededRandom } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { runIn } from '../in-process.js';
import { installed } from '../installed.js';
import { folderWith, program, stralg } from '../run.js';
import { parseSam, recordLines } from './sam.js';

const repeat = randomString('ACGT', 200, 9);
const one = randomString('ACGT', 3000) + repeat + randomString('ACGT', 2000, 2) + repeat;
const two = randomString('ACGT', 1500, 3);
const fastq = (name, bases) => `@${name}\n${bases}\n+\n${'I'.repeat(bases.length)}\n`;

/** Mostly proper pairs, with edits; also mates that overlap, are unmapped, lie far apart or face away. */
const random = seededRandom(4);
const pairs = Array.from({ length: 1500 }, (_, i) => {
  const fragment = (one + two).slice(random(6800)).slice(0, 40 + random(1100));
  const edited = (bases) => bases.slice(0, 30) + ['', 'A', 'CC'][random(3)] + bases.slice(31, 80);
  const odd = [fragment.slice(-80), two.slice(0, 80), 'N'.repeat(50), reverseComplement(one.slice(0, 80))];
  const mates = [i % 50 ? fragment : 'N'.repeat(40), odd[random(20)] ?? reverseComplement(fragment)].map(
    edited,
  );
  return (random(2) ? mates : mates.reverse()).map((bases, mate) => fastq(`p${i}/${mate + 1}`, bases));
});
const files = {
  'ref.fa': `>one\n${one}\n>two\n${two}\n`,
  '1.fq': pairs.map(([first]) => first).join(''),
  '2.fq': pairs.map(([, second]) => second).join(''),
  'both.fq': pairs.flat().join(''),
};
const cwd = folderWith(files);
const options = ['-k', '5%', '-R', '@RG\\tID:run 1\\tSM:s\\tPL:ILLUMINA'];
const run = stralg(['map', ...options, '-o', 'out.sam', 'ref.fa', '1.fq', '2.fq'], { cwd });
const sam = readFileSync(join(cwd, 'out.sam'), 'utf8');

test('writes both mates under one name, with the read group, and counts the proper pairs', () => {
  const records = parseSam(sam);
  expect(records.map(({ name, flag }) => [name, flag & 193])).toEqual(
    pairs.flatMap((_, i) => [65, 129].map((flag) => [`p${i}`, flag])),
  );
  const proper = records.filter(({ flag }) => flag & 2).length;
  expect(proper).toBeGreaterThan(1500);
  expect(run).toMatchObject({ status: 0, stdout: '' });
  expect(run.stderr).toContain(`${proper.toLocaleString('en')} in proper pairs`);
  expect(sam).toContain('\n@RG\tID:run 1\tSM:s\tPL:ILLUMINA\n');
  expect(recordLines(sam).every((line) => line.endsWith('\tRG:Z:run 1'))).toBe(true);
});

test("a pair's records are the same interleaved, on threads, and after other pairs", () => {
  const input = pairs.toReversed().flat().join('');
  const { stdout } = stralg(['map', ...options, '-t', '2', '--interleaved', 'ref.fa', '-'], { cwd, input });
  expect(recordLines(stdout).sort()).toEqual(recordLines(sam).sort());
});

test('samtools fixmate changes no flag, mate field or TLEN', ({ skip }) => {
  const fixed = installed(skip, 'samtools', 'samtools')(cwd, 'fixmate', '-O', 'sam', 'out.sam', '-');
  const fields = (text) => recordLines(text).map((line) => line.split('\t', 9).join(' '));
  expect(fields(fixed)).toEqual(fields(sam));
});

test("Picard's ValidateSamFile finds no error", ({ skip }) => {
  const picard = installed(skip, 'PicardCommandLine', 'picard-tools');
  expect(picard(cwd, 'ValidateSamFile', '-I', 'out.sam')).toContain('No errors found');
});

test("the manual's recipe for GNU parallel gives the records of one run", ({ skip }) => {
  const samtools = installed(skip, 'samtools', 'samtools');
  installed(skip, 'parallel', 'parallel');
  const manual = readFileSync(new URL('../../../../docs/read-mapping.md', import.meta.url), 'utf8');
  const recipe = /```sh\n([^`]*parallel --pipe[^`]*)```/.exec(manual)![1].replace('100M', '200K');
  const folder = folderWith({ 'genome.fa': files['ref.fa'], reads_1: files['1.fq'], reads_2: files['2.fq'] });
  writeFileSync(join(folder, 'stralg'), `#!/bin/sh\nexec '${process.execPath}' '${program}' "$@"\n`, {
    mode: 0o755,
  });
  const setUp = 'set -e; PATH="$PWD:$PATH"; for i in 1 2; do gzip <reads_$i >reads_$i.fq.gz; done';
  const { status, stderr } = spawnSync('bash', ['-c', `${setUp}\n${recipe}`], {
    cwd: folder,
    env: { ...process.env, HOME: folder, PARALLEL_SHELL: 'bash' },
    encoding: 'utf8',
  });
  expect(status, stderr).toBe(0);
  expect(recordLines(samtools(folder, 'view', 'reads.bam'))).toEqual(
    recordLines(sam).map((line) => line.replace('\tRG:Z:run 1', '')),
  );
});

test.each([
  [{ a: fastq('x', 'A') + fastq('y', 'A'), b: fastq('x', 'A') }, "a:5: 'y' has no mate: b ends before it"],
  [{ a: fastq('x', 'A'), b: fastq('x', 'A') + fastq('y', 'A') }, "b:5: 'y' has no mate: a ends before it"],
  [
    { a: fastq('x', 'A') + fastq('y/1', 'A'), b: `\n${fastq('x', 'A')}${fastq('z/2', 'A')}` },
    "b:6: 'z/2' is not the mate of 'y/1' from a:5: their names differ",
  ],
  [{ a: fastq('x', 'A').repeat(3) }, "a:9: 'x' has no mate: the file ends before it"],
])('mates that do not fit are an error after the pairs before them, case %#', async (reads, message) => {
  const inputs = 'b' in reads ? ['a', 'b'] : ['--interleaved', 'a'];
  const folder = folderWith({ 'ref.fa': '>r\nACGT\n', ...reads });
  const result = await runIn(folder, 'map', '-o', 'out.sam', 'ref.fa', ...inputs);
  expect(result).toMatchObject({ status: 2, stderr: `stralg: ${message}\n` });
  expect(parseSam(readFileSync(join(folder, 'out.sam'), 'utf8'))).toHaveLength(2);
});

test.each([
  [['-o', 'ref.fa', 'ref.fa', '1.fq'], /also the output/],
  [['-o', 'link', 'ref.fa', '1.fq', '2.fq'], /2.fq: this input is also the output/],
  [['-o', '1.fq', 'ref.fa', '2.fq'], /neither empty nor SAM/],
  [['-o', 'x.bam', 'ref.fa', '1.fq'], /only plain SAM/],
  [['ref.fa', '1.fq', './1.fq'], /use --interleaved/],
  [['--interleaved', 'ref.fa', '1.fq', '2.fq'], /takes one file/],
])('%j is refused, and no file changes', async (args, message) => {
  const folder = folderWith(files);
  linkSync(join(folder, '2.fq'), join(folder, 'link'));
  expect(await runIn(folder, 'map', ...args)).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
  for (const name in files) expect(readFileSync(join(folder, name), 'utf8')).toBe(files[name]);
});

test.each([
  [['-R', 'ID:x'], /must begin with @RG/],
  [['-R', '@RG\\tSM:x'], /must have an ID/],
  [['-k', '101%'], /a share such as 5%/],
])('the value of %j is refused', (args, message) => {
  expect(stralg(['map', ...args, 'a', 'b'])).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(message),
  });
});
