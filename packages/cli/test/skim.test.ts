// A file that is read in chunks has its lines without a match emptied before they are checked. That changes no result.
import { randomString, seededRandom } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { thresholds } from '../src/matching/sieve.js';
import { skimWith } from '../src/matching/skim.js';
import { CHUNK_SIZE } from '../src/reading/kernel.js';
import { runIn } from './in-process.js';
import { folderWith } from './run.js';

test('the picked lines stay, and so do the first and the last', () => {
  const skim = (text, keepsNumbers) => `${skimWith(() => [2, 4], keepsNumbers)(Buffer.from(text))}`;
  expect(skim('a\nb\nc\nd\ne\nf', true)).toBe('a\n\nc\n\n\nf');
  expect(skim('a\nb\nc\nd\ne\n', false)).toBe('a\nc\n');
  expect(skim('no line feed', false)).toBe('no line feed');
});

/** Two chunks of lines with both ends, stray bytes, and a word in many spellings, also across the edge between them. */
function haystack() {
  const random = seededRandom(1);
  const words = [
    'Kiss',
    'KISS',
    '\u212ai\u017fs',
    'Kiss\u0301',
    'Kisses',
    'éKiss',
    'Kiss Kiss',
    'Kiss\r\nKiss',
  ];
  const lines = Array.from({ length: 20_000 }, () => {
    const word = random(100) === 0 ? words[random(words.length)] : '';
    return `${randomString('ab é’', random(50), random(1e6))}${word}${random(2) ? '\r\n' : '\n'}`;
  });
  const bytes = Buffer.from(lines.join(''));
  for (let i = 0; i < 300; i++) bytes[random(bytes.length)] = 0xff;
  bytes.write(' Kiss ', CHUNK_SIZE - 3);
  return bytes;
}

const folder = folderWith({
  text: haystack(),
  latin1: Buffer.from(`${'hay\n'.repeat(1e5)}caf\xe9\nhay\nhay\n`, 'latin1'),
});

test.each(['-n', '-i', '-w', '-c', '-ciw', '-o', '-m50', '-cm50', '-cv', '-C1', '-eesK'])(
  'with %s',
  async (flags) => {
    const search = (warmUp) => {
      thresholds.warmUp = warmUp;
      return runIn(folder, 'search', flags, '-eKiss', 'text');
    };
    const skimmed = await search(0);
    expect(skimmed.status).toBe(0);
    expect(skimmed).toEqual(await search(Infinity));
  },
);

test.each([['café'], ['-k1', 'cafés'], ['--loose', 'cafe']])(
  'bytes that could hide a match of %s are still noticed',
  async (...args) => {
    thresholds.warmUp = 0;
    expect((await runIn(folder, 'search', ...args, 'latin1')).stderr).toContain('not valid UTF-8');
  },
);
