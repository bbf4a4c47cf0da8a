import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { gzipSync } from 'node:zlib';
import { reverseComplement } from '@stralg/bio';
import { randomString, seededRandom } from '@stralg/tooling/testing';
import { describe, expect, test } from 'vitest';
import { runIn } from '../in-process.js';
import { folderWith, program, stralg } from '../run.js';
import { parseSam } from './sam.js';

const chromosome = randomString('ACGT', 3000);
const reference = `>one first\n${chromosome.replace(/.{60}/g, '$&\n')}>two\nttgcaNNtcagg\n`;
const fastq = (name, bases, qualities = 'I'.repeat(bases.length)) => `@${name}\n${bases}\n+\n${qualities}\n`;
const withoutHeader = (sam) => sam.replace(/^@.*\n/gm, '');

const random = seededRandom(1);
const manyReads = Array.from({ length: 6000 }, (_, i) => {
  const start = random(2900);
  return fastq(`r${i}`, chromosome.slice(start, start + 40) + 'GATTACA'.slice(random(8)));
}).join('');

function map(files, ...args) {
  return stralg(['map', ...args, 'ref.fa', 'reads'], { cwd: folderWith({ 'ref.fa': reference, ...files }) });
}

test('writes a header, a record for each read and a summary', () => {
  const reads =
    fastq('fwd comment', 'gcaacuca', 'ABCDEFGH') +
    fastq('rev', 'TGAGTTGC', 'ABCDEFGH') +
    fastq('none', 'CCCCCCCC') +
    fastq('empty', '');
  expect(map({ 'ref.fa': '>two\nttgcaNNtcagg\n', reads })).toEqual({
    status: 0,
    stdout: expect.stringMatching(
      [
        '^@HD\tVN:1.6\tSO:unsorted\tGO:query',
        '@SQ\tSN:two\tLN:12',
        '@PG\tID:stralg\tPN:stralg\tVN:\\S+\tCL:stralg map ref.fa reads',
        'fwd\t0\ttwo\t3\t30\t8M\t[*]\t0\t0\tGCAACTCA\tABCDEFGH\tNM:i:2\tMD:Z:3N0N3',
        'rev\t16\ttwo\t3\t30\t8M\t[*]\t0\t0\tGCAACTCA\tHGFEDCBA\tNM:i:2\tMD:Z:3N0N3',
        'none\t4\t[*]\t0\t0\t[*]\t[*]\t0\t0\tCCCCCCCC\tIIIIIIII',
        'empty\t4\t[*]\t0\t0\t[*]\t[*]\t0\t0\t[*]\t[*]\n$',
      ].join('\n'),
    ),
    stderr: expect.stringMatching(
      /^stralg: 2 of 4 reads mapped \(50.0%\), 0 with a tied best place\nstralg: under 80%.* -k 4\b.*\n$/,
    ),
  });
});

test('the records are in input order, and the same with threads, a stored index and standard input', () => {
  const cwd = folderWith({ 'ref.fa': reference, reads: manyReads });
  const single = stralg(['map', 'ref.fa', 'reads'], { cwd });
  expect(parseSam(single.stdout).map(({ name }) => name)).toEqual(manyReads.match(/(?<=^@)r\d+/gm));
  expect(stralg(['index', 'ref.fa', '-o', 'ref.idx'], { cwd }).status).toBe(0);
  for (const args of [
    ['-t', '3', 'ref.fa', 'reads'],
    ['-t', '2', 'ref.idx', '-'],
  ]) {
    const other = stralg(['map', ...args], { cwd, input: args.includes('-') ? manyReads : '' });
    expect([withoutHeader(other.stdout), other.stderr]).toEqual([
      withoutHeader(single.stdout),
      single.stderr,
    ]);
  }
});

test('a fault late in the reads leaves the same records and message with any number of threads', () => {
  for (const threads of ['1', '2']) {
    const { status, stdout, stderr } = map({ reads: `${manyReads}@last\nACGT\n` }, '-t', threads);
    expect([status, parseSam(stdout).length]).toEqual([2, 6000]);
    expect(stderr).toBe("stralg: reads:24002: truncated: the read from line 24001 has no '+' line\n");
  }
});

test('stops taking reads while its output is not read, and ends when the reader leaves', async () => {
  const cwd = folderWith({ 'ref.fa': reference });
  const child = spawn(process.execPath, [program, 'map', '-t', '2', 'ref.fa', '-'], { cwd });
  child.stdin.on('error', () => {});
  let taken = 0;
  const feed = () => child.stdin.write(manyReads, (error) => !error && ++taken < 50 && feed());
  feed();
  await once(child.stdout, 'readable');
  await sleep(1000);
  expect(taken).toBeLessThan(10);
  child.stdout.destroy();
  expect(await once(child, 'exit')).toEqual([0, null]);
});

test.each([
  ['SAM', '@HD\tVN:1.6\n'],
  ['BAM', gzipSync('BAM\x01\0\0\0\0')],
])('reads in %s are refused by name', (_, reads) => {
  expect(map({ reads })).toEqual({
    status: 2,
    stdout: '',
    stderr: expect.stringContaining('samtools fastq'),
  });
});

test('reads both files in any wrapping, and reads as FASTA', () => {
  const bases = reverseComplement(chromosome.slice(50, 70));
  const reads = `; comment\n>a\n${bases.slice(0, 9)}\n\n${bases.slice(9)}\n>empty`;
  const members = (text) =>
    Buffer.concat([gzipSync(text.slice(0, 15)), gzipSync(text.slice(15)), gzipSync('')]);
  const windows = (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le');
  for (const wrap of [members, windows]) {
    expect(parseSam(map({ 'ref.fa': wrap(reference), reads: wrap(reads) }).stdout)).toMatchObject([
      { name: 'a', flag: 16, reference: 'one', position: 51, cigar: '20M', qualities: '*' },
      { name: 'empty', flag: 4 },
    ]);
  }
});

test('no name and no argument can break a field', () => {
  const cwd = folderWith({
    'a\tb\n@é.fa': '>*é\x01\nGATTACAGGC\n>void\n',
    reads: ['@HD', '', 'é\x1b', 'x'.repeat(300)].map((name) => fastq(name, 'GATTACA')).join(''),
  });
  const { stdout, stderr } = stralg(['map', 'a\tb\n@é.fa', 'reads'], { cwd });
  expect(stdout.match(/^@SQ.*|CL:.*/gm)).toEqual([
    '@SQ\tSN:%2A%C3%A9%01\tLN:10',
    'CL:stralg map a%09b%0A@%C3%A9.fa reads',
  ]);
  expect(parseSam(stdout).map(({ name }) => name)).toEqual(['%40HD', '*', '%C3%A9%1B', 'x'.repeat(254)]);
  expect(parseSam(stdout)[0].reference).toBe('%2A%C3%A9%01');
  expect(stderr).toContain("left out for having no bases: 'void'");
});

test('--all lists places up to a cap, and says when that is reached', () => {
  const files = { 'ref.fa': `>a\n${'A'.repeat(1100)}\n`, reads: fastq('r', 'T'.repeat(50)) };
  const capped = map(files, '--all');
  expect(parseSam(capped.stdout).map(({ flag }) => flag)).toEqual([16, ...Array(999).fill(272)]);
  expect(capped.stderr).toContain('1 read has more places than the cap (--max-places 1000)');
  const whole = map(files, '-k', '0', '--max-places', '2000');
  expect([parseSam(whole.stdout).length, whole.stderr.includes('cap')]).toEqual([1051, false]);
});

test('the help says what kind of mapping this is', () => {
  expect(stralg(['map', '--help']).stdout).toMatch(/aligned\s+end\s+to\s+end/);
});

describe('ends with status 2 and one line', () => {
  const reads = fastq('r', 'ACGT');
  test.each([
    [{ 'ref.fa': '>a\nAC\n>a b\nGT\n', reads }, "ref.fa:3: duplicate name 'a', first used in line 1"],
    [{ 'ref.fa': '>é\nAC\n>%C3%A9\nGT\n', reads }, "ref.fa: duplicate name '%C3%A9', as SAM writes it"],
    [{ 'ref.fa': '>p\nMKV\nMKLV\n', reads }, "ref.fa:3: 'L' is no nucleotide code: is this a protein?"],
    [{ 'ref.fa': '>\nACGT\n', reads }, 'ref.fa:1: the record has no name'],
    [{ 'ref.fa': '>a\n', reads }, 'ref.fa: the reference has no bases'],
    [{ 'ref.fa': reads, reads }, "ref.fa:1: not FASTA: expected a header that begins with '>'"],
    [{ reads: gzipSync(manyReads).subarray(0, 40) }, 'reads: the gzip data is truncated'],
    [
      { reads: `\n>r\n${'A'.repeat(1_000_001)}` },
      'reads:2: a read may have at most 1000000 bases: is this the reference?',
    ],
    [{}, 'reads: no such file or directory'],
  ])('case %#', async (files, message) => {
    const cwd = folderWith({ 'ref.fa': reference, ...files });
    expect(await runIn(cwd, 'map', 'ref.fa', 'reads')).toMatchObject({
      status: 2,
      stderr: `stralg: ${message}\n`,
    });
  });

  test.each([
    [['-k', '1001', 'a', 'b'], /from 0 to 1000/],
    [['-t', '0', 'a', 'b'], /from 1 to 256/],
    [['-', '-'], /cannot both be standard input/],
  ])('for %j', (args, message) => {
    expect(stralg(['map', ...args])).toEqual({
      status: 2,
      stdout: '',
      stderr: expect.stringMatching(message),
    });
  });
});

test('a name that SAM forbids is written as it is, with a message', () => {
  const { stdout, stderr } = map({
    'ref.fa': '>A/duck/7/2019(H5N8)\nGATTACA\n',
    reads: fastq('r', 'GATTACA'),
  });
  expect(parseSam(stdout)[0].reference).toBe('A/duck/7/2019(H5N8)');
  expect(stderr).toMatch(/SAM forbids.*'A\/duck\/7\/2019\(H5N8\)'/);
});

test('an index whose FASTA file has changed gets a message', async () => {
  const cwd = folderWith({ 'ref.fa': '>a\nGATTACA\n', reads: fastq('r', 'GATTACA') });
  utimesSync(join(cwd, 'ref.fa'), 1000.25, 1000.25);
  await runIn(cwd, 'index', 'ref.fa', '-o', 'ref.idx');
  writeFileSync(join(cwd, 'ref.fa'), '>a\nGATTACC\n');
  utimesSync(join(cwd, 'ref.fa'), 1000.75, 1000.75);
  expect((await runIn(cwd, 'map', 'ref.idx', 'reads')).stderr).toContain('ref.fa has changed');
});

test('BGZF that is cut between blocks is an error, after the reads that it holds', () => {
  const plain = gzipSync(fastq('r', 'GATTACA'));
  const header = Buffer.from('1f8b08040000000000ff0600424302000000', 'hex');
  header.writeUInt16LE(plain.length + 7, 16);
  const { status, stdout, stderr } = map({ reads: Buffer.concat([header, plain.subarray(10)]) });
  expect([status, parseSam(stdout).length]).toEqual([2, 1]);
  expect(stderr).toMatch(/^stralg: reads: .*truncated/);
});

test.runIf(process.platform === 'linux')('under ulimit -v it maps on the threads that fit', () => {
  const cwd = folderWith({ 'ref.fa': reference, reads: manyReads });
  const args = [
    '-c',
    'ulimit -v 4000000; exec "$@"',
    'sh',
    process.execPath,
    program,
    'map',
    '-t',
    '32',
    'ref.fa',
    'reads',
  ];
  const { status, stdout, stderr } = spawnSync('sh', args, { cwd, encoding: 'utf8', maxBuffer: 1 << 26 });
  expect([status, parseSam(stdout).length]).toEqual([0, 6000]);
  expect(stderr).toMatch(
    /^stralg: the limit on address space .* room for \d+ of the 32 threads\n(stralg: .*\n)+$/,
  );
});
