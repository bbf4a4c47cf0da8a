import { describe, expect, test } from 'vitest';
import { MAX_READ_LENGTH } from '../src/records/fastq.js';
import { MAX_HEADER_LENGTH } from '../src/records/format.js';
import { parseFasta, parseFastq } from './parse.js';

/** Tries a file with each kind of line end, in chunks of each size. */
function everyWay(input, check) {
  for (const lineEnd of ['\n', '\r\n', '\r']) {
    const file = input.replaceAll('\n', lineEnd);
    for (let size = 1; size <= file.length + 1; size++) check(file, size);
  }
}

describe('FASTA', () => {
  test.each([
    ['nothing', '', []],
    [
      'wrapped lines, in their own case',
      '>a one\nACgt\nnU\n>b\tc\nMKV*\n',
      [
        ['a', 'ACgtnU'],
        ['b', 'MKV*'],
      ],
    ],
    [
      'no last newline',
      '>a\nAC\n>b',
      [
        ['a', 'AC'],
        ['b', ''],
      ],
    ],
    ['blank lines and spaces', '\n \n> a b\n\nAC GT\t\n \nA-C\n\n', [['a', 'ACGTA-C']]],
    ['comments', '; old style\n# new style\n>a\n;>b\nAC\n#GG\nGT\n', [['a', 'ACGT']]],
    [
      'empty records and names',
      '>a\n>\nAC\n',
      [
        ['a', ''],
        ['', 'AC'],
      ],
    ],
    [
      'files that were joined, and a final Ctrl-Z',
      '>a\nAC\n\x1a\ufeff>b\nGT\x1a',
      [
        ['a', 'AC'],
        ['b', 'GT'],
      ],
    ],
    ['a name in UTF-8', '>génome🧬 x\nA\n', [['génome🧬', 'A']]],
  ])('reads %s', (_, input, records) => {
    everyWay(input, (file, size) => expect(parseFasta(file, size)).toEqual(records));
  });

  test.each([
    ['\nACGT\n>a\n', "Line 2: not FASTA: expected a header that begins with '>'"],
    ['>a\nAC\n\nG7T\n', "Line 4: '7' cannot be part of a sequence"],
    ['>a\nACGT>b\nAC\n', "Line 2: '>' cannot be part of a sequence"],
    ['>a\nAC\0\0', 'Line 2: byte 0x00 cannot be part of a sequence'],
  ])('rejects %j', (input, message) => {
    everyWay(input, (file, size) => expect(() => parseFasta(file, size)).toThrow(message));
  });

  test('refuses an endless header', () => {
    expect(() => parseFasta(`>${'x'.repeat(MAX_HEADER_LENGTH)}`)).toThrow(
      'Line 1: a header may have at most',
    );
  });
});

describe('FASTQ', () => {
  test.each([
    ['nothing', '\n', []],
    [
      'wrapped lines, with @ and + opening qualities',
      '@q1\nTTG\nCA\n+\nII5\n@+\n@q2\nGG\n+\n+@',
      [
        ['q1', 'TTGCA', 'II5@+'],
        ['q2', 'GG', '+@'],
      ],
    ],
    [
      'a repeated header',
      '@a x\nAc\n+a x\n!~\n@b y\nn.\n+b\nII\n',
      [
        ['a', 'Ac', '!~'],
        ['b', 'n.', 'II'],
      ],
    ],
    [
      'empty reads',
      '@a\n\n+\n\n@b\n+\n@\n\n+\n',
      [
        ['a', '', ''],
        ['b', '', ''],
        ['', '', ''],
      ],
    ],
    ['blank lines and trailing spaces', '\n@a \n\nAC \n\n+ \n\nII\t\n \n\n', [['a', 'AC', 'II']]],
  ])('reads %s', (_, input, reads) => {
    everyWay(input, (file, size) => expect(parseFastq(file, size)).toEqual(reads));
  });

  test.each([
    ['ACGT\n', "Line 1: expected a header that begins with '@'"],
    ['@a\nAC\n+\nII\nII\n', "Line 5: expected a header that begins with '@'"],
    ['@a\nAC\n@b\n', "Line 3: the read from line 1 has no '+' line"],
    ['@a\nAC\n+b\nII\n', "Line 3: the '+' line does not repeat the name in line 1"],
    ['@a\nAC\n+\nIII\n', 'Line 4: the qualities of the read from line 1 do not end with its 2 bases'],
    [
      '@a\nAC\n+\nI\n@b\nAC\n+\nII\n',
      'Line 5: the qualities of the read from line 1 do not end with its 2 bases',
    ],
    ['@a\nA C\n+\nI I\n', 'Line 2: a space is no nucleotide code'],
    ['@a\nAC\n+\nI\x7f\n', 'Line 4: byte 0x7f is no quality score'],
    ['@a\nMKL\n+\nIII\n', "Line 2: 'L' is no nucleotide code: is this a protein?"],
    ['@a', "Line 1: truncated: the read from line 1 has no '+' line"],
    ['\n@a\nAC\n+\nI', 'Line 5: truncated: the read from line 2 has qualities for 1 of its 2 bases'],
  ])('rejects %j', (input, message) => {
    everyWay(input, (file, size) => expect(() => parseFastq(file, size)).toThrow(message));
  });

  test('takes a read up to the limit', () => {
    const read = (length) => `@a\n${'A'.repeat(length)}\n+\n${'I'.repeat(length)}\n`;
    expect(parseFastq(read(MAX_READ_LENGTH))).toHaveLength(1);
    expect(() => parseFastq(read(MAX_READ_LENGTH + 1))).toThrow(
      'Line 2: a read may have at most 1000000 bases',
    );
  });
});
