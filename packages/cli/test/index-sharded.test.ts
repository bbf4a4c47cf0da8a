import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { randomString, seededRandom } from '@stralg/tooling/testing';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { costs } from '../src/index/sharded/narrow.js';
import { probesFor } from '../src/index/sharded/probes.js';
import { ShardedReader } from '../src/index/sharded/reader.js';
import { thresholds } from '../src/index/sharded/writer.js';
import { runIn } from './in-process.js';
import { folderWith, program, stralg } from './run.js';

// With a limit this low, a short genome is too long for map.
vi.mock('../src/sequences/records.js', async (original) => ({ ...(await original()), MAX_LETTERS: 5000 }));

// A thread cannot load TypeScript, so it gets the built module.
vi.mock('node:worker_threads', async (original) => {
  const { Worker } = await original();
  const built = (url) => new URL(url.href.replace('/cli/src/', '/cli/dist/'));
  return {
    Worker: function (url, options) {
      return new Worker(built(url), options);
    },
  };
});

const defaults = structuredClone({ thresholds, costs });
afterEach(() => {
  Object.assign(thresholds, defaults.thresholds);
  Object.assign(costs, defaults.costs);
  vi.restoreAllMocks();
});

/** Makes every query go through the shards, however short the text. */
const alwaysNarrow = () => Object.assign(costs, { least: 1e5, lookUp: 0 });

async function expectSameOutput(folder, args, paths, indexes = ['idx']) {
  const expected = await runIn(folder, 'search', ...args, ...paths);
  const actual = await runIn(folder, 'search', ...args, ...indexes.map((index) => `--index=${index}`));
  // An index holds no headers of FASTA, so it cannot always tell that one has a match.
  for (const result of [expected, actual]) result.stderr = result.stderr.replace(/.*--no-fasta.*\n/, '');
  expect(actual, args.join(' ')).toEqual(expected);
  return actual;
}

describe('a search of an index prints what a search of the files does', () => {
  const letters = 'abcdefghijklmnopqrstuvwxyzAEK';
  const odd = [..."éÉßſ\u212a\u0301\u0323жЖιᾳ각\u1100\u1161中ﬁｶﾞ’'-–\u00ad🦊ﷺ"].join('');
  const files = {
    'lines.txt': randomString(`${letters}${odd}     \n\n`, 30_000),
    'empty.txt': '',
    'one-line.txt': randomString(`${letters}    жЖ`, 20_000),
    'gaps.txt': randomString(letters, 300).replace(
      /.{7}/g,
      (word, at) => word + ' \u200b\n\u0301'[at % 4].repeat(at * 4),
    ),
    'protein.fa': [3000, 0, 70, 9000, 40, 40]
      .map((length, i) => `>r${i}\n${randomString('ACDEFGHIKLMNPQ', length, i + 1)}\n`)
      .join(''),
  };
  const names = Object.keys(files);
  const sources = Object.values(files)
    .filter(Boolean)
    .map((content) => [...content.replace(/\n|>r\d|(.)\1{3,}/gsu, '$1')]);

  test.each([1500, 1e6])('under random flags, with segments of %i bytes', async (segmentBytes) => {
    thresholds.segmentBytes = segmentBytes;
    alwaysNarrow();
    const folder = folderWith(files);
    await runIn(folder, 'index', ...names, '-o', 'idx');
    const random = seededRandom(Number(process.env.SEED ?? 1) + segmentBytes);
    const oneOf = (...choices) => choices[random(choices.length)];
    const draw = (errors) => {
      const source = oneOf(...sources);
      const start = random(source.length - 4);
      const characters = source.slice(start, start + oneOf(3, 5, 7, 9, 12, 90) + 2 * errors);
      for (let i = 0; i < errors; i++) {
        const at = random(characters.length - 1);
        characters.splice(
          at,
          2,
          ...oneOf([characters[at]], ['x', characters[at]], characters.slice(at, at + 2).reverse()),
        );
      }
      return characters.join('').normalize(oneOf('NFC', 'NFD'));
    };
    let found = 0;
    for (let round = 0; round < Number(process.env.RUNS ?? 35); round++) {
      const errors = oneOf(0, 0, 0, 1, 1, 2, 3);
      const args = [
        ...oneOf([], ['-i'], ['--loose']),
        ...oneOf([], [], [], ['-w']),
        ...(errors ? [`-k${errors}`, ...oneOf([], ['--metric=damerau'], ['--metric=hamming'])] : []),
        ...oneOf([], [], ['-C1'], ['-A3'], ['-B40'], ['-m1', '-A2'], ['-v', '-c']),
        ...oneOf([], [], ['--json'], ['-o'], ['-c'], ['-l'], ['-L']),
        ...Array.from({ length: oneOf(1, 1, 3) }, () => ['-e', draw(errors)]).flat(),
      ];
      if ((await expectSameOutput(folder, args, names)).status === 0) found++;
    }
    expect(found).toBeGreaterThan(15);
  });

  test('wherever a seam cuts a match, even a loose one that is longer than a segment', async () => {
    alwaysNarrow();
    const needle = randomString(letters, 150);
    const folder = folderWith({
      a: `${'ж'.repeat(100)}${needle}\n${'x'.repeat(50)}new${' '.repeat(900)}york`,
    });
    for (let bytes = 195; bytes < 360; bytes += 11) {
      thresholds.segmentBytes = bytes;
      await runIn(folder, 'index', 'a', '-o', 'idx');
      for (const args of [[needle], ['-k1', needle], ['--loose', 'New York']])
        expect((await expectSameOutput(folder, args, ['a'])).status).toBe(0);
    }
  });

  test('when a file fails after some of it has been written', async () => {
    thresholds.segmentBytes = 50_000;
    const cut = gzipSync(randomString('word ', 600_000)).subarray(0, -1000);
    const folder = folderWith({ 'in/a': 'a word', 'in/b.gz': cut, 'in/c': 'one\nword' });
    expect((await runIn(folder, 'index', 'in', '-o', 'in/idx')).stderr).toMatch(/b.gz.*left out/);
    expect((await runIn(folder, 'search', '--index', 'in/idx', 'word')).stdout).toBe(
      'in/a:1:3:a word\nin/c:2:1:word\n',
    );
  });

  test.each([
    ['other text follows', { 'a.fa': '>x\nGATTACA\n>y\n\n>z\nTACA\n', b: 'TACA' }, /^$/],
    [
      'a protein follows',
      { 'a.fa': '>x\nGATTACA\n', 'b.fa': '>x\nTACA\n>y\nTACA\n>z\nPEPTACA\n>z\nTACA' },
      /^$/,
    ],
    ['it is too long', { 'a.fa': `>x\nTACA\n>y\n${'GATTACA\n'.repeat(1000)}` }, /search, but not map/],
  ])('when what began as a genome is none, as %s', async (_, contents, message) => {
    const folder = folderWith(contents);
    const { status, stderr } = await runIn(folder, 'index', ...Object.keys(contents), '-o', 'idx');
    expect([status, stderr]).toEqual([0, expect.stringMatching(message)]);
    await expectSameOutput(folder, ['TACA'], Object.keys(contents));
    expect((await runIn(folder, 'map', 'idx', 'a.fa')).stderr).toMatch('not an index of DNA');
  });
});

test('whatever holes are chosen, every text within the errors holds a probe', async () => {
  const random = seededRandom(1);
  const holds = (text, { key, follower }) =>
    text.some((_, at) => {
      const has = (keys, start) => keys.every((byte, i) => text[start + i] === byte);
      return (
        has(key, at) &&
        (!follower ||
          text.some(
            (_, next) =>
              next >= at + key.length && next <= at + key.length + follower.maxGap && has(follower.key, next),
          ))
      );
    });
  let pairs = 0;
  for (let round = 0; round < 3000; round++) {
    const [maxErrors, gap] = [1 + random(3), random(2)];
    const pattern = Array.from({ length: maxErrors + 1 + random(12) }, (_, i) => Array(random(3)).fill(i));
    const estimate = async ({ length }) => (length ? 1e5 / (1 + random(10)) ** length : Infinity);
    const probes = await probesFor(pattern, { maxErrors, gap, widestKey: 2, keyCount: 1e9, estimate });
    if (probes.some(({ key }) => key.length === 0)) continue;
    if (probes.some(({ follower }) => follower)) pairs++;
    // From right to left, so that no character is edited twice.
    const text = [...pattern];
    for (let left = maxErrors, end = text.length; left > 0 && end > 0; left--) {
      const at = (end = random(end));
      const edits = [[1], [1, [99, 99]], [0, [99, 99]]];
      if (gap && at > 0) edits.push('swap');
      const edit = edits[random(edits.length)];
      if (edit === 'swap') text.splice(--end, 2, text[at], text[at - 1]);
      else text.splice(at, ...edit);
    }
    expect(probes.some((probe) => holds(text.flat(), probe))).toBe(true);
  }
  expect(pairs).toBeGreaterThan(200);
});

test('a rare word is found by reading little of the text, under every flag but -v', async () => {
  const filler = randomString('etaoin shrdlu\n', 400_000);
  const folder = folderWith({ a: `${filler} Привет, Zebra\u0301 ${filler}` });
  await runIn(folder, 'index', 'a', '-o', 'idx');
  expect(statSync(join(folder, 'idx')).size).toBeLessThan(5 * 800_000);
  const text = vi.spyOn(ShardedReader.prototype, 'text');
  const bytesRead = async (...args) => {
    text.mockClear();
    expect((await expectSameOutput(folder, args, ['a'])).status).toBe(0);
    return (await Promise.all(text.mock.results.map(({ value }) => value))).reduce(
      (sum, { length }) => sum + length,
      0,
    );
  };
  for (const args of [
    ['Zebrá'],
    ['-iw', 'ПРИВЕТ'],
    ['--loose', 'привет, zebra'],
    ['-k1', 'Привед'],
    ['-C9', 'Привет'],
  ])
    expect(await bytesRead(...args)).toBeLessThan(5000);
  for (const args of [
    ['-cv', 'Привет'],
    ['-c', 'e'],
    ['-c', ' '],
  ])
    expect(await bytesRead(...args)).toBeGreaterThan(800_000);
});

describe('several indexes', () => {
  const files = { a: 'one word\n', b: 'no\n', 'c.fa': '>x\nGATTACA\n', d: 'a word\nand a word' };

  test('are searched in turn, as their files would be, and one that fails stops no other', async () => {
    const folder = folderWith(files);
    const names = Object.keys(files);
    for (const name of names) await runIn(folder, 'index', name, '-o', `${name}.idx`);
    for (const flags of [[], ['-c'], ['-L'], ['-A1'], ['-q']])
      await expectSameOutput(
        folder,
        [...flags, '-e', 'word', '-e', 'TACA'],
        names,
        names.map((name) => `${name}.idx`),
      );
    expect(await runIn(folder, 'search', '--index=gone', '--index=a.idx', 'word')).toEqual({
      status: 2,
      stdout: 'a:1:5:one word\n',
      stderr: 'stralg: gone: no such file or directory\n',
    });
  });

  test.runIf(existsSync('/usr/bin/parallel'))('are built by GNU parallel, as the manual has it', () => {
    const cwd = folderWith(
      Object.fromEntries(Array.from({ length: 5 }, (_, i) => [`corpus/file ${i}`, `${i} words\n`])),
    );
    const manual = readFileSync(new URL('../../../docs/file-indexes.md', import.meta.url), 'utf8');
    const [, recipe] = /```sh\n(find corpus.*?)```/s.exec(manual);
    const script = `stralg() { "${process.execPath}" "${program}" "$@"; }; export -f stralg\n${recipe.replace(/-N ?\d+/, '-N 2')}`;
    const env = { ...process.env, HOME: cwd, PARALLEL_SHELL: '/bin/bash' };
    const { stdout } = spawnSync('bash', ['-c', script.replace('"some words"', 'words')], {
      cwd,
      env,
      encoding: 'utf8',
    });
    expect(readdirSync(cwd).filter((name) => name.endsWith('.idx'))).toHaveLength(3);
    expect(stdout).toBe(stralg(['search', 'words', 'corpus'], { cwd }).stdout);
  });
});

test('an index of either form is searched at a URL, a sharded one by small ranges', async () => {
  const filler = randomString('etaoin shrdlu\n', 3000);
  const folder = folderWith({
    a: `${filler}needle\n`.repeat(40) + filler.repeat(200),
    'b.fa': '>x\nGATTACA\n',
  });
  for (const name of ['a', 'b.fa']) await runIn(folder, 'index', name, '-o', `${name}.idx`);
  let sent = 0;
  const server = createServer(({ url, headers }, response) => {
    if (!existsSync(join(folder, url))) return response.writeHead(404).end();
    const bytes = readFileSync(join(folder, url));
    const [first, last] = headers.range.match(/\d+/g).map(Number);
    sent += last + 1 - first;
    response.writeHead(206, { 'Content-Range': `bytes ${first}-${last}/${bytes.length}` });
    return response.end(bytes.subarray(first, last + 1));
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const site = `http://127.0.0.1:${server.address().port}`;
  try {
    await expectSameOutput(folder, ['needle'], ['a'], [`${site}/a.idx`]);
    expect(sent).toBeLessThan(statSync(join(folder, 'a.idx')).size / 8);
    await expectSameOutput(
      folder,
      ['-c', '-e', 'e', '-e', 'TACA'],
      ['a', 'b.fa'],
      [`${site}/a.idx`, `${site}/b.fa.idx`],
    );
    for (const [name, cause] of [
      ['gone', 'the server answered 404 Not Found'],
      ['a', 'not an index: make one with stralg index'],
    ])
      expect((await runIn(folder, 'search', '--index', `${site}/${name}`, 'x')).stderr).toBe(
        `stralg: ${site}/${name}: ${cause}\n`,
      );
  } finally {
    server.close().closeAllConnections();
  }
});

test('threads write the same index, however many they are, and a full disk ends them with one line', async () => {
  Object.assign(thresholds, { segmentBytes: 20_000, threadKeys: 0 });
  const folder = folderWith({ a: randomString('some words\n', 70_000) });
  for (const threads of ['1', '3']) await runIn(folder, 'index', 'a', '-t', threads, '-o', threads);
  expect(readFileSync(join(folder, '1')).equals(readFileSync(join(folder, '3')))).toBe(true);
  await expectSameOutput(folder, ['sword'], ['a'], ['3']);
  if (!existsSync('/dev/full')) return;
  expect(await runIn(folder, 'index', 'a', '-t', '2', '-o', '/dev/full')).toEqual({
    status: 2,
    stdout: '',
    stderr: 'stralg: /dev/full: no space left on device\n',
  });
});

test('the built command finds the module of its threads', () => {
  const cwd = folderWith({});
  expect(
    stralg(['index', '-', '-o', 'idx'], { cwd, input: `${'filler\n'.repeat(200_000)}word` }).status,
  ).toBe(0);
  expect(stralg(['search', '--index', 'idx', 'word'], { cwd }).stdout).toMatch(':200001:1:word');
});
