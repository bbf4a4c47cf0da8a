import { randomString } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { jsonLines, runIn } from './in-process.js';
import { folderWith } from './run.js';

const repeats = (files, ...args) => runIn(folderWith(files), 'repeats', ...args, ...Object.keys(files));

test('lists passages longest first, whatever the encoding and the line ends', async () => {
  const files = {
    a: 'é🐱one\ntwo\x1bthree🐱, fourth\n',
    b: Buffer.from('\ufefffourth\r\n\r\n🐶one\r\ntwo\x1bthree🐶', 'utf16le'),
  };
  const first = '13 characters in 2 places: one two\\x1bthree\n  a:1:3\n  b:3:2\n';
  expect(await repeats(files, '--min-length', '5')).toEqual({
    status: 0,
    stdout: `${first}7 characters in 2 places: fourth\n  a:2:13\n  b:1:1\n`,
    stderr: '',
  });
  expect((await repeats(files, '-m5', '--top', '1')).stdout).toBe(first);
  expect(await repeats(files)).toEqual({ status: 1, stdout: '', stderr: '' });
});

test.each(['ab\n', 'aé\n', 'aжя\n', 'a中🦊\n'])(
  'each place holds its passage, in texts of %j',
  async (letters) => {
    const files = { a: randomString(letters, 300, 1), empty: '', b: randomString(letters, 300, 2) };
    const passages = jsonLines((await repeats(files, '--json', '-m', '6')).stdout);
    expect(passages.length).toBeGreaterThan(5);
    for (const { length, text, places } of passages) {
      expect([...text]).toHaveLength(length);
      for (const { file, line, column } of places) {
        const rest = [
          ...files[file]
            .split('\n')
            .slice(line - 1)
            .join('\n'),
        ];
        expect(rest.slice(column - 1, column - 1 + length).join('')).toBe(text);
      }
    }
  },
);

test('FASTA is reported by record, and no passage spans two', async () => {
  const { stdout } = await repeats({ f: '>x\nCCGATT\nACA\n>y\nGG\n>z\nTGATTACAGG\n' }, '-m', '5');
  expect(stdout).toBe('7 characters in 2 places: GATTACA\n  f:x:3\n  f:z:2\n');
});

test('a passage is the same in any normal form, and its columns are those of the file', async () => {
  const passage = 'r\u00e9sum\u00e9 바다';
  const files = {
    a: `${'🦊e\u0301'.repeat(3)}<${passage.normalize('NFD')}>\n\u0958(${passage})`,
    b: `[${passage}]`,
  };
  expect((await repeats(files, '-m9')).stdout).toBe(
    `9 characters in 3 places: ${passage}\n  a:1:11\n  a:2:3\n  b:1:2\n`,
  );
  const long = randomString('aéệ바닥🦊', 12_000);
  expect(jsonLines((await repeats({ a: long.normalize('NFD'), b: long }, '--json')).stdout)).toMatchObject([
    { length: 12_000 },
  ]);
});

test('records may share a name', async () => {
  const { stdout } = await repeats({ f: '>sample 1\nGATTACA\n>sample 2\nTGATTACA\n' }, '-m', '5');
  expect(stdout).toBe('7 characters in 2 places: GATTACA\n  f:sample:1\n  f:sample:2\n');
});

test('a file that fails is left out', async () => {
  const { status, stdout, stderr } = await repeats({ a: 'abc-abc', b: Buffer.of(0x1f, 0x8b) }, '-m', '3');
  expect([status, stdout]).toEqual([2, '3 characters in 2 places: abc\n  a:1:1\n  a:1:5\n']);
  expect(stderr).toBe('stralg: b: the gzip data is truncated\n');
  expect((await repeats({ b: Buffer.of(0x1f, 0x8b) })).stderr).toBe(stderr);
});
