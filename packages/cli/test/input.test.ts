// Files as people save them give the same matches, or a message that names the cause.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { openDocument } from '../src/documents/document.js';
import { readShortText, readText } from '../src/reading/input.js';
import { CHUNK_SIZE } from '../src/reading/source.js';
import { runIn } from './in-process.js';
import { folderWith } from './run.js';

const search = (content, ...args) => runIn(folderWith({ f: content }), 'search', ...args, 'f');
const utf16le = (text) => Buffer.from(text, 'utf16le');
const utf16be = (text) => utf16le(text).swap16();
const latin1 = (text) => Buffer.from(text, 'latin1');
const crlf = (text) => text.replaceAll('\n', '\r\n');

const forms = {
  'UTF-8': (text) => text,
  'UTF-8 with a mark': (text) => `\ufeff${text}`,
  'UTF-16LE': (text) => utf16le(`\ufeff${crlf(text)}`),
  'UTF-16BE': (text) => utf16be(`\ufeff${text}`),
  'UTF-16LE without a mark': utf16le,
  'UTF-16BE without a mark': utf16be,
  CRLF: crlf,
  CR: (text) => text.replaceAll('\n', '\r'),
  'no last line break': (text) => text.trimEnd(),
  gzip: (text) => gzipSync(text),
  'gzip of UTF-16, in several members': (text) =>
    Buffer.concat([...utf16le(`\ufeff${text}`)].map((byte) => gzipSync(Buffer.of(byte)))),
};

test.each(Object.keys(forms))('%s', async (form) => {
  for (const [text, pattern, stdout] of [
    ['café\n🦊 un café\n', 'café', 'f:1:1:café\nf:2:6:🦊 un café\n'],
    ['привет\nвсем привет\n', 'вет', 'f:1:4:привет\nf:2:9:всем привет\n'],
    ['天地玄黄\n一二三宇宙洪荒\n', '宇宙', 'f:2:4:一二三宇宙洪荒\n'],
    ['>one\nACGT\nTTGA\n>two\nGTTT\n', 'GTTT', 'f:one:3:GTTT\nf:two:1:GTTT\n'],
  ]) {
    expect(await search(forms[form](text), pattern)).toEqual({ status: 0, stdout, stderr: '' });
  }
});

test('a character or a CRLF may straddle two chunks', async () => {
  for (let shift = 1; shift < 8; shift++) {
    const text = `${'\n'.repeat(CHUNK_SIZE - shift)}x🦊\r\n🦊`;
    const line = CHUNK_SIZE - shift + 1;
    expect(await search(text, '🦊')).toMatchObject({
      stdout: `f:${line}:2:x🦊\nf:${line + 1}:1:🦊\n`,
      stderr: '',
    });
  }
});

test('a first line that fills a chunk may end in CRLF', async () => {
  expect((await search(`${'x'.repeat(CHUNK_SIZE - 1)}\r\nword`, 'word')).stdout).toBe('f:2:1:word\n');
});

test('a stray control character does not hide UTF-16', async () => {
  expect((await search(utf16le(`${'some words\n'.repeat(9)}\0`), '-c', 'word')).stdout).toBe('9\n');
});

test('--encoding names a legacy encoding, and a byte-order mark outranks it', async () => {
  const expected = { status: 0, stdout: 'f:1:3:€ café\n', stderr: '' };
  expect(await search(latin1('\x80 caf\xe9'), '--encoding', 'windows-1252', 'café')).toEqual(expected);
  expect(await search('\ufeff€ café', '--encoding', 'windows-1252', 'café')).toEqual(expected);
  expect(await search('', '--encoding', 'klingon', 'x')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('klingon'),
  });
});

test.each([
  ['gbk', '9534b235', '𠮷'],
  ['euc-kr', '8c63', '똠'],
  ['big5', '9def', '嘅'],
  ['cp932', '8740', '①'],
  ['CP949', '8c63', '똠'],
  ['latin-1', 'e9', 'é'],
  ['ISO_8859_16', 'aa', 'Ș'],
  ['mac_roman', '8e', 'é'],
  ['utf16', '3604', 'ж'],
  ['utf-16-be', 'fffd', '\ufffd'],
])('--encoding %s is read as the WHATWG has it', async (name, hex, character) => {
  expect(await search(Buffer.from(hex, 'hex'), '--encoding', name, character)).toEqual({
    status: 0,
    stdout: `f:1:1:${character}\n`,
    stderr: '',
  });
});

test.each([
  ['shift_jis', '41a0'],
  ['shift_jis', '4183'],
  ['gbk', '41ff'],
  ['utf-16le', '410000d8'],
])('bytes that are not valid %s get a message', async (name, hex) => {
  expect(await search(Buffer.from(hex, 'hex'), '--encoding', name, '-c', 'A')).toEqual({
    status: 0,
    stdout: '1\n',
    stderr: `stralg: f: not valid ${name}, so results may be wrong or missing\n`,
  });
});

test('a short file, which is read at once, gives what it does as a stream', async () => {
  const pieces = ['a', 'b', '\r', '\n', '\r\n', '\xc3', '\xa9', '\xef\xbb\xbf', '\0', '#', '>', 'ACGT'];
  const path = join(folderWith({}), 'f');
  const file = { path, root: undefined, alone: true, isRegular: true };
  async function read(text) {
    const document = await openDocument(file, text, {});
    let hex = '';
    for await (const chunk of document.chunks) hex += chunk.toString('hex');
    return { ...document, chunks: hex };
  }
  await fc.assert(
    fc.asyncProperty(fc.array(fc.constantFrom(...pieces)), async (parts) => {
      writeFileSync(path, latin1(parts.join('')));
      const whole = readShortText(path);
      if (whole) expect(await read(whole)).toEqual(await read(readText(path)));
    }),
  );
});

test.each([
  [['café'], true],
  [['-k1', 'cafe'], true],
  [['-cw', 'caf'], true],
  [['noir'], true],
  [['-c', 'noir'], false],
  [['-iw', 'plain'], false],
  [['--encoding', 'utf-8', 'café'], false],
])('invalid UTF-8 is reported where it could change the answer: %j', async (args, reported) => {
  const { stderr } = await search(latin1('plain\ncaf\xe9 noir\n'), ...args);
  expect(stderr).toMatch(reported ? /^stralg: f: not valid UTF-8.*--encoding\n$/ : /^$/);
});

test('half a Shift JIS character is not counted in silence', async () => {
  expect((await search(Buffer.of(0x83, 0x41), '-c', 'A')).stderr).toMatch('not valid UTF-8');
  expect((await search(Buffer.of(0x83, 0x41), '-c', 'A', '--encoding', 'sjis')).stdout).toBe('0\n');
});

test('binary files are searched, and their control characters are spelled out', async () => {
  const { stdout } = await search('ab\0cd\0\x1b[2J\u009b\u202e\tkey\r!\n', 'key');
  expect(stdout).toBe('f:1:14:ab\\x00cd\\x00\\x1b[2J\\x9b\\u202e\tkey\\x0d!\n');
});

const packed = gzipSync('word\n'.repeat(1000));
test.each([
  [packed.subarray(0, -9), 'the gzip data is truncated'],
  [packed.subarray(0, 2), 'the gzip data is truncated'],
  [packed.map((byte, i) => (i === packed.length - 6 ? ~byte : byte)), 'the gzip data is damaged'],
  [Buffer.concat([packed, Buffer.from('rubbish')]), 'the gzip data is damaged'],
  [latin1('\xfd7zXZ\0\0\x04'), 'only gzip compression is read: pipe the file through xzcat'],
  [latin1('\xff\xfe\0\0w\0\0\0'), 'UTF-32 is not read'],
])('a file that cannot be read gets one line, case %#', async (content, cause) => {
  const { status, stdout, stderr } = await search(content, '-c', 'word');
  expect({ status, stdout }).toEqual({ status: 2, stdout: '' });
  expect(stderr).toMatch(new RegExp(`^stralg: f: ${cause}.*\n$`));
});
