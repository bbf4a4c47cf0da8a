import { seededRandom } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { ParseError } from '../src/index.js';
import { parseFasta, parseFastq } from './parse.js';

const RUNS = Number(process.env.RUNS ?? 2000);
const LIKELY_BYTES = Buffer.from('\n\n\r@+>;# \tACGTnI');

function damage(sample, random) {
  const bytes = [...Buffer.from(sample)];
  for (let edits = 1 + random(4); edits > 0; edits--) {
    const from = random(bytes.length);
    const choices = [
      [],
      [LIKELY_BYTES[random(LIKELY_BYTES.length)]],
      [random(256)],
      bytes.slice(from, from + 12),
    ];
    bytes.splice(random(bytes.length + 1), [0, 0, 1, 5, 1000][random(5)], ...choices[random(choices.length)]);
  }
  return Buffer.from(bytes);
}

function outcome(parse, input, chunkSize) {
  try {
    return parse(input, chunkSize);
  } catch (error) {
    if (!(error instanceof ParseError)) throw error;
    return error.message;
  }
}

test.each([
  {
    format: 'FASTA',
    parse: parseFasta,
    sample: '; c\n>one 1\nACGT\nacg\r\n\n>two\n>three\nMKV*\n',
    write: ([name, letters]) => `>${name}\n${letters}\n`,
  },
  {
    format: 'FASTQ',
    parse: parseFastq,
    sample: '@a 1\nACG\nT\n+a 1\n@I\n+I\r\n\n@b\n\n+\n\n@c\nGG\n+\n+@\n',
    write: ([name, bases, qualities]) => `@${name}\n${bases}\n+\n${qualities}\n`,
  },
])('damaged $format gives records or a clear error, however it is cut', ({ parse, sample, write }) => {
  const random = seededRandom(7);
  let accepted = 0;
  for (let run = 0; run < RUNS; run++) {
    const input = damage(sample, random);
    const whole = outcome(parse, input, input.length);
    expect(outcome(parse, input, 1 + random(9))).toEqual(whole);
    if (typeof whole === 'string') {
      const line = Number(/^Line ([1-9]\d*): [ -~]+$/.exec(whole)?.[1]);
      expect(line).toBeLessThanOrEqual(input.toString().split(/\r\n?|\n/).length);
    } else {
      expect(parse(whole.map(write).join(''))).toEqual(whole);
      accepted++;
    }
  }
  expect(accepted / RUNS).toBeGreaterThan(0.05);
  expect(accepted / RUNS).toBeLessThan(0.95);
});
