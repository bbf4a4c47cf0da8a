import { packSections, unpackSections } from '@stralg/core';
import { occurrences, randomString } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { Genome } from '../../src/sequences/genome.js';
import { genomeOf } from './in-process.js';

const FORMAT = { kind: 'test', version: 1 };

test.each(['ACGTN', 'ACGTacgt', 'ACGU', 'ACGTUNRacgtunr'])(
  'a stored genome of %s keeps its spelling',
  (letters) => {
    const records = [randomString(letters, 70), '', randomString(letters, 200, 2)];
    const stored = packSections(FORMAT, genomeOf(...records).toSections());
    const genome = Genome.fromSections(unpackSections(FORMAT, stored));
    const text = records.join('');
    expect([genome.names, [...genome.starts]]).toEqual([
      ['0', '1', '2'],
      [0, 70, 70, 270],
    ]);
    expect(Buffer.from(genome.letters(33, 250)).toString()).toBe(text.slice(33, 250));
    expect([-5, 69, 70, 999].map((position) => genome.recordAt(position))).toEqual([0, 0, 2, 2]);

    const starts = occurrences(text.toUpperCase().replaceAll('U', 'T'), 'AT');
    expect(genome.candidates(Buffer.from('aU'), starts.length)).toEqual(starts);
    expect(genome.candidates(Buffer.from('aU'), starts.length - 1)).toBeUndefined();
  },
);

test('spelling takes no room where there is nothing to restore', () => {
  const sizes = (letters) =>
    genomeOf(letters)
      .toSections()
      .slice(2, 4)
      .map((bits) => bits.length);
  expect(['ACGT', 'acgt', 'ACGU'].map(sizes)).toEqual([
    [0, 0],
    [1, 0],
    [0, 1],
  ]);
});
