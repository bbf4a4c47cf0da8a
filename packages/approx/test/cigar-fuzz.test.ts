import { expect, test } from 'vitest';
import { drawAlignment, parseCigar } from '../src/index.js';
import { generator, RUNS } from './inputs.js';

const TOKENS = [
  '1M',
  '2I',
  '1D',
  '3=',
  '1X',
  '0',
  '7',
  'M',
  'S',
  '-',
  '.',
  'e',
  ' ',
  '\n',
  '٣',
  '9'.repeat(15),
];

function outcome(action) {
  try {
    return action();
  } catch (error) {
    return error;
  }
}

test('any string is parsed and drawn, or refused with its cause', () => {
  const { random, string } = generator(1);
  for (let run = 0; run < 30 * RUNS; run++) {
    const cigar = string(TOKENS.slice(0, 5 + random(TOKENS.length)), random(6));
    const runs = outcome(() => parseCigar(cigar));
    if (Array.isArray(runs))
      expect(runs.map(({ length, operation }) => length + operation).join('')).toBe(
        cigar.replace(/(?<!\d)0+/g, ''),
      );
    else expect(String(runs)).toMatch(/^SyntaxError: Bad CIGAR at offset \d+/);
    const drawn = outcome(() => drawAlignment(string('a\n', random(5)), string('a🐱', random(5)), cigar));
    expect(String(drawn)).toMatch(/^(.*\n.*\n.*$|SyntaxError: Bad CIGAR|RangeError: The CIGAR covers)/);
  }
});
