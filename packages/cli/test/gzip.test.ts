import { gzipSync } from 'node:zlib';
import { randomString } from '@stralg/tooling/testing';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { gunzip, plainCrc32 } from '../src/reading/gzip.js';
import { runIn } from './in-process.js';
import { folderWith } from './run.js';

const search = (parts, ...args) =>
  runIn(folderWith({ f: Buffer.concat(parts.map((part) => Buffer.from(part))) }), 'search', ...args, 'f');

/** A member with these flags, and these fields between its header and its data. */
function member(text, flags, fields) {
  const plain = gzipSync(text).fill(flags, 3, 4);
  return Buffer.concat([plain.subarray(0, 10), Buffer.from(fields, 'latin1'), plain.subarray(10)]);
}
const bgzfBlock = (text) => member(text, 4, '\x06\0BC\x02\0\0\0');

/** What comes out of bytes that arrive through one buffer, which is wiped after each chunk. */
async function unpack(bytes, size) {
  async function* chunks() {
    for (let start = 0; start < bytes.length; start += size) {
      const chunk = Buffer.from(bytes.subarray(start, start + size));
      yield chunk;
      chunk.fill(7);
    }
  }
  let text = '';
  try {
    for await (const chunk of gunzip(chunks())) text += chunk;
    return { text };
  } catch ({ message }) {
    return { text, message };
  }
}

test('members with any header and any padding are read in chunks of any size, and a cut never passes', async () => {
  const header = fc.constantFrom([0, ''], [8, 'name\0'], [30, '\x02\0\0\0name\0comment\0..']);
  const members = fc.array(fc.tuple(fc.string(), header, fc.constantFrom(0, 0, 1, 20)), {
    minLength: 1,
    maxLength: 3,
  });
  await fc.assert(
    fc.asyncProperty(members, fc.integer({ min: 1, max: 80 }), fc.nat(18), async (parts, size, cut) => {
      const bytes = Buffer.concat(
        parts.flatMap(([text, fields, zeros]) => [member(text, ...fields), Buffer.alloc(zeros)]),
      );
      const text = parts.map(([text]) => text).join('');
      expect(await unpack(bytes, size)).toEqual({ text });
      const short = await unpack(bytes.subarray(0, -1 - cut - parts.at(-1)[2]), size);
      expect(short).toEqual({
        text: text.slice(0, short.text.length),
        message: 'the gzip data is truncated',
      });
    }),
  );
});

test('a member may be far larger than a chunk, packed or not', async () => {
  const text = randomString('abcdefgh\n', 700_000) + 'x'.repeat(3_000_000);
  expect((await unpack(gzipSync(text), 100_000)).text === text).toBe(true);
});

const numbers = gzipSync(Array.from({ length: 1000 }, (_, i) => `${i + 1}\n`).join(''));

test.each([
  ['a cut', [numbers.subarray(0, 1000)], 'truncated'],
  ['a cut in the trailer', [numbers.subarray(0, -3)], 'truncated'],
  ['a line feed', [numbers, '\n'], 'damaged'],
  ['rubbish', [numbers, 'some rubbish'], 'damaged'],
  ['zeros and rubbish', [numbers, '\0\0\0rubbish'], 'damaged'],
  ['a wrong checksum', [numbers.subarray(0, -8), 'CRC!', numbers.subarray(-4)], 'damaged'],
  ['a wrong length', [numbers.subarray(0, -4), 'SIZE'], 'damaged'],
  ['a damaged second member', [numbers, numbers.subarray(0, 10), '\xff\xff'], 'damaged'],
  ['the missing end of BGZF', [bgzfBlock('\n'.repeat(49)), bgzfBlock('50')], 'truncated: BGZF'],
])('the text before %s is searched', async (_, parts, cause) => {
  expect(await search(parts, '-w', '50')).toEqual({
    status: 2,
    stdout: 'f:50:1:50\n',
    stderr: expect.stringMatching(`^stralg: f: the gzip data is ${cause}.*\n$`),
  });
});

test('so are the bases before a cut', async () => {
  expect((await search([gzipSync('>a\nGATTACA').subarray(0, -8)], 'TACA')).stdout).toBe('f:a:4:TACA\n');
});

test('zeros between members, and a whole BGZF file, are no fault', async () => {
  const whole = { status: 0, stdout: '2\n', stderr: '' };
  expect(await search([numbers, Buffer.alloc(512), numbers], '-cw', '50')).toEqual(whole);
  expect(await search(['50 5', '', '0', ''].map(bgzfBlock), '-cw', '50')).toEqual(whole);
});

test('the checksum for older releases of Node is that of gzip', () => {
  const bytes = Buffer.from(randomString('abcé🦊', 500));
  const expected = gzipSync(bytes).subarray(-8).readUInt32LE();
  expect(plainCrc32(bytes.subarray(99), plainCrc32(bytes.subarray(0, 99), 0))).toBe(expected);
});
