import { lstatSync, readFileSync, rmSync, statSync, symlinkSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { SuffixArray } from '@stralg/suffix-array';
import { randomString, seededRandom } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { loadGenome } from '../src/index/file.js';
import { runIn } from './in-process.js';
import { folderWith } from './run.js';

const fasta = (letters, lengths) =>
  lengths
    .map((length, i) => `>r${i}\n${randomString(letters, length, i).replace(/.{60}/g, '$&\n')}\n`)
    .join('');

const texts = {
  'lines.txt': `${randomString('abcdekKsſ\u212a\u0301éÉжЖ🦊  \n', 20_000)}\r\n`,
  'empty.txt': '',
  'one-line.txt': randomString('abcABC жЖ', 20_000),
  'latin1.txt': Buffer.from(randomString('abcdé \n', 500), 'latin1'),
  'protein.fa': fasta('ACDEFGHIKL', [3000, 0, 70]),
};
const genomes = { 'dna.fa': fasta('ACGTACGTacgtN', [20_000, 0, 5, 3000]), 'rna.fa': fasta('ACGUu', [900]) };

test.each([
  ['text', texts],
  ['DNA', genomes],
])('an index of %s prints what a search of the files does', async (_, files) => {
  const folder = folderWith(files);
  const names = Object.keys(files);
  expect((await runIn(folder, 'index', ...names, '-o', 'idx')).status).toBe(0);
  const random = seededRandom(1);
  const sources = Object.values(files)
    .filter(Boolean)
    .map((content) => [...content.toString().replaceAll('\n', '')]);
  const draw = () => {
    const source = sources[random(sources.length)];
    const start = random(3) ? random(source.length - 12) : source.length - 9;
    return source.slice(start, start + 3 + random(9)).join('');
  };
  const flags = [['-i'], ['-w'], ['-c'], ['--json'], ['-k1']];
  const rarer = [['--loose'], ['-v'], ['-C1'], ['-m2'], ['-o'], ['-l']];
  for (let round = 0; round < 40; round++) {
    const args = [
      ...flags.filter(() => random(3) === 0).flat(),
      ...rarer.filter(() => random(7) === 0).flat(),
      '-e',
      draw(),
      ...(random(3) ? [] : ['-e', draw()]),
    ];
    const expected = await runIn(folder, 'search', ...args, ...names);
    const actual = await runIn(folder, 'search', ...args, '--index', 'idx');
    // An index holds no headers of FASTA, so it cannot always tell that one has a match.
    for (const result of [expected, actual]) result.stderr = result.stderr.replace(/.*--no-fasta.*\n/, '');
    expect(actual, args.join(' ')).toEqual(expected);
  }
});

test('an index finds each normal form, under every flag', async () => {
  const filler = 'filler\n'.repeat(300);
  const forms = [
    'r\xe9sum\xe9 바다',
    're\u0301sum\xe9 바다',
    'r\xe9sum\xe9 바다'.normalize('NFD'),
    'resume 바닥'.normalize('NFD'),
  ];
  const folder = folderWith({ a: forms.join(`\n${filler}`) });
  await runIn(folder, 'index', 'a', '-o', 'idx');
  for (const flags of [[], ['-i'], ['-w'], ['-k0']]) {
    for (const pattern of ['résumé', '바다'])
      expect((await runIn(folder, 'search', '--index', 'idx', '-c', ...flags, pattern)).stdout).toBe('3\n');
  }
  expect((await runIn(folder, 'search', '--index', 'idx', '-c', '-k1', 'résamé')).stdout).toBe('3\n');
});

test('an odd file in a folder is left out with a message, but one that is named is an error', async () => {
  const folder = folderWith({
    'notes/a': 'word',
    'notes/old.xz': Buffer.from('\xfd7zXZ\0', 'latin1'),
    'notes/cut.gz': Buffer.of(0x1f, 0x8b),
  });
  const { status, stderr } = await runIn(folder, 'index', 'notes', '-o', 'idx');
  expect(status).toBe(0);
  expect(stderr).toMatch(/^stralg: notes.cut.gz: .*left out.*\nstralg: notes.old.xz: .*xzcat.*left out.*\n$/);
  expect((await runIn(folder, 'search', '--index', 'idx', '-c', 'word')).stdout).toBe('notes/a:1\n');
  expect((await runIn(folder, 'index', 'notes/a', 'notes/old.xz', '-o', 'idx')).status).toBe(2);
});

test('the flags that choose files work when an index is made, and when it is searched', async () => {
  const folder = folderWith({
    'top/.gitignore': 'out',
    'top/out': 'x',
    'top/a.ts': 'x',
    'top/b.js': 'x',
    'top/lib/c.ts': 'x',
    'top/d.ts': 'x, and then \0',
    e: 'x',
  });
  await runIn(folder, 'index', '--gitignore', 'top', 'e', '-o', 'idx');
  const listed = async (...flags) =>
    (await runIn(folder, 'search', '--index', 'idx', '-l', ...flags, 'x')).stdout;
  expect(await listed()).toBe('top/a.ts\ntop/b.js\ntop/d.ts\ntop/lib/c.ts\ne\n');
  expect(await listed('-I', '--glob', '*.ts', '--exclude-dir', 'lib')).toBe('top/a.ts\ne\n');
  expect((await runIn(folder, 'search', '--index', 'idx', '--gitignore', 'x')).stderr).toMatch(
    'give --gitignore to stralg index',
  );
});

test('an edit of the same size within one second is noticed, by map too', async () => {
  const folder = folderWith({ 'a.fa': '>a\nGATTACA\n', reads: '' });
  const save = (content, time) => {
    writeFileSync(join(folder, 'a.fa'), content);
    utimesSync(join(folder, 'a.fa'), time, time);
  };
  save('>a\nGATTACA\n', 1000.25);
  await runIn(folder, 'index', 'a.fa', '-o', 'idx');
  // As tar would restore it.
  save('>a\nGATTACA\n', 1000);
  expect((await runIn(folder, 'search', '--index', 'idx', 'GAT')).stderr).toBe('');
  save('>a\nGATTACC\n', 1000.75);
  expect((await runIn(folder, 'search', '--index', 'idx', 'GAT')).stderr).toMatch('a.fa has changed');
  expect((await runIn(folder, 'map', 'idx', 'reads')).stderr).toMatch('a.fa has changed');
});

test.skipIf(process.platform === 'win32')(
  'a link to an index that is not there yet stays a link',
  async () => {
    const folder = folderWith({ a: 'word', 'store/other': '' });
    symlinkSync('store/idx', join(folder, 'link'));
    await runIn(folder, 'index', 'a', '-o', 'link');
    expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
    expect((await runIn(folder, 'search', '--index', 'store/idx', 'word')).status).toBe(0);
  },
);

test('an index needs its files no more, but says when one has changed', async () => {
  const folder = folderWith({ a: 'some words' });
  await runIn(folder, 'index', 'a', '-o', 'idx');
  writeFileSync(join(folder, 'a'), 'other');
  expect((await runIn(folder, 'search', '--index', 'idx', 'word')).stderr).toMatch('a has changed');
  rmSync(join(folder, 'a'));
  expect(await runIn(folder, 'search', '--index', 'idx', '-c', 'word')).toEqual({
    status: 0,
    stdout: '1\n',
    stderr: '',
  });
});

test('flags for reading belong to the making of the index', async () => {
  const folder = folderWith({ a: Buffer.from('caf\xe9', 'latin1') });
  await runIn(folder, 'index', '--encoding', 'latin1', 'a', '-o', 'idx');
  const search = (...flags) => runIn(folder, 'search', '--index', 'idx', ...flags, 'café');
  expect(await search('--encoding', 'latin1', '--no-fasta')).toEqual({
    status: 0,
    stdout: 'a:1:1:café\n',
    stderr: '',
  });
  expect((await search('--encoding', 'gbk')).stderr).toMatch('not made with --encoding gbk');
  expect((await search('--fasta')).stderr).toMatch('not made with --fasta');
});

test('an index may live in the folder that it covers', async () => {
  const folder = folderWith({ a: 'word' });
  for (let round = 0; round < 2; round++)
    expect((await runIn(folder, 'index', '.', '-o', 'idx')).status).toBe(0);
  for (const source of ['.', '--index=idx'])
    expect((await runIn(folder, 'search', '-c', 'word', source)).stdout).toBe('./a:1\n');
  expect((await runIn(folder, 'search', 'word', 'idx')).stderr).toMatch('search it with --index');
});

test.each([
  [['-o', 'a', 'b'], 'a: the output is neither empty nor an index'],
  [['a', '-o', 'a'], 'a: the output is neither empty nor an index'],
  [['.', '-o', 'a'], 'a: the output is neither empty nor an index'],
  [['b', '-o', 'array'], 'array: the output is neither empty nor an index'],
  [['empty', '-o', 'empty'], 'empty: this input is also the output'],
  [['b', 'gone', '-o', 'empty'], 'gone: no such file'],
  [['twice.fa', '-o', 'empty'], "twice.fa:3: duplicate name 'x'"],
  [['b', '-o', 'nowhere/idx'], 'nowhere/idx: no such file'],
  [['b', '-o', '.'], 'not a folder'],
  [['b'], 'required option'],
])('index %j fails in one line, and harms nothing', async (args, cause) => {
  const folder = folderWith({
    a: 'precious',
    b: 'text',
    empty: '',
    array: new SuffixArray('precious').toBytes(),
    'twice.fa': '>x\nACGT\n>x\nACGT\n',
  });
  const { status, stderr } = await runIn(folder, 'index', ...args);
  expect(status).toBe(2);
  expect(stderr).toMatch(new RegExp(`^stralg: .*${cause}.*\n$`));
  expect(readFileSync(join(folder, 'a'), 'utf8')).toBe('precious');
  expect(statSync(join(folder, 'empty')).size).toBe(0);
});

test.skipIf(process.platform === 'win32')('a replaced index keeps its permissions and links', async () => {
  const folder = folderWith({ a: 'secret' });
  writeFileSync(join(folder, 'idx'), '', { mode: 0o600 });
  symlinkSync('idx', join(folder, 'link'));
  await runIn(folder, 'index', 'a', '-o', 'link');
  expect(lstatSync(join(folder, 'link')).isSymbolicLink()).toBe(true);
  expect(statSync(join(folder, 'idx')).mode & 0o777).toBe(0o600);
  expect((await runIn(folder, 'search', '--index', 'idx', 'secret')).status).toBe(0);
});

test.each([
  [(bytes) => bytes.subarray(0, -1), 'truncated'],
  [(bytes) => bytes.subarray(0, 12), 'truncated'],
  [(bytes) => bytes.fill(7, 50, 51), 'damaged: bad checksum of page'],
  [(bytes) => bytes.fill(7, 150, 151), 'damaged: bad checksum'],
  [(bytes) => bytes.fill(7, bytes.length - 99, bytes.length - 98), 'damaged: bad checksum'],
  [(bytes) => bytes.fill(3, 12, 13), 'newer'],
  [() => 'plain text', 'not an index'],
  [() => '', 'not an index'],
])('a damaged index gets one line, case %#', async (damage, cause) => {
  const folder = folderWith({ a: 'some words' });
  await runIn(folder, 'index', 'a', '-o', 'idx');
  writeFileSync(join(folder, 'idx'), damage(readFileSync(join(folder, 'idx'))));
  const { status, stderr } = await runIn(folder, 'search', '--index', 'idx', 'word');
  expect(status).toBe(2);
  expect(stderr).toMatch(new RegExp(`^stralg: idx: .*${cause}.*\n$`));
});

test('an index of DNA loads for mapping, into shared memory', async () => {
  const folder = folderWith({ ...genomes, a: 'text' });
  const load = async (...files) => {
    await runIn(folder, 'index', ...files, '-o', 'idx');
    return loadGenome(join(folder, 'idx'));
  };
  expect((await load('dna.fa')).reference.index.suffixes.buffer).toBeInstanceOf(SharedArrayBuffer);
  await expect(load('a')).rejects.toThrow('not an index of DNA or RNA');
  await expect(load('dna.fa', 'rna.fa')).rejects.toThrow("duplicate name 'r0'");
  expect(loadGenome(join(folder, 'dna.fa'))).toBeUndefined();
});

test('indexes of every format version still open', async () => {
  const fixtures = fileURLToPath(new URL('fixtures', import.meta.url));
  for (const version of [1, 2]) {
    expect(
      await runIn(
        fixtures,
        'search',
        '--index',
        `FileIndex-text-v${version}.bin`,
        '-i',
        '-e',
        'CAFÉ',
        '-e',
        'KLMN',
      ),
    ).toEqual({
      status: 0,
      stdout: 'menu.txt:2:4:un café noir\npeptide.fa:p1:9:KLMN\n',
      stderr: '',
    });
  }
  expect(
    await runIn(fixtures, 'search', '--index', 'FileIndex-genome-v1.bin', '-i', '-e', 'GATTACA', '-e', 'UUN'),
  ).toEqual({
    status: 0,
    stdout: 'genome.fa:one:3:GATTaca\ngenome.fa:two:3:UUN\n',
    stderr: '',
  });
});
