import { readFileSync } from 'node:fs';
import { randomString } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { Mapper, Reference } from '../src/index.js';
import { genomeOf } from './mapping.js';

test.each(['ACGTN', 'ACGTacgt', 'ACGU', 'ACGTUNRacgtunr'])(
  'a stored reference of %s keeps its spelling',
  (letters) => {
    const records = [randomString(letters, 70), '', randomString(letters, 200, 2)];
    const reference = Reference.fromBytes(genomeOf(...records).toBytes());
    expect(reference.names).toEqual(['0', '1', '2']);
    expect([...reference.starts]).toEqual([0, 70, 70, 270]);
    expect(Buffer.from(reference.letters(33, 250)).toString()).toBe(records.join('').slice(33, 250));
    expect([-5, 69, 70, 999].map((position) => reference.recordAt(position))).toEqual([0, 0, 2, 2]);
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

test('version 1 of the stored format opens, and is what is written', () => {
  const stored = readFileSync(new URL('fixtures/Reference-v1.bin', import.meta.url));
  const records = [
    { name: 'génome', sequence: 'GATTACAggcuuNNRACCAGT' },
    { name: 'two', sequence: 'TTGACC' },
  ];
  expect(Buffer.from(new Reference(records).toBytes())).toEqual(stored);
  expect(new Mapper(Reference.fromBytes(stored), { maxErrors: 0 }).map('AAGCCTG').places).toMatchObject([
    { record: 0, start: 5, strand: '-' },
  ]);
});

test('a reference without bases maps nothing', () => {
  for (const reference of [genomeOf(), genomeOf('')])
    expect(new Mapper(reference).map('ACGT').places).toEqual([]);
});

test.each([
  [() => new Reference('ACGT'), /must be a list/],
  [() => new Reference([{ name: '', sequence: 'A' }]), /name of record 0 is empty/],
  [() => new Reference([{ name: 'p', sequence: 'MKLV' }]), /offset 2 of the record 'p'.*protein/],
  [() => Reference.fromBytes(new Uint8Array(64)), /stralg/],
  [() => new Mapper('ACGT'), /must be a Reference/],
  [() => new Mapper(genomeOf('A'), 2), TypeError],
  [() => new Mapper(genomeOf('A'), { maxErrorRate: 5 }), /from 0 to 1/],
  [() => new Mapper(genomeOf('A'), { metric: 'hamming' }), /metric/],
  [() => new Mapper(genomeOf('A')).map('AC GT'), /offset 2 of the read, a space/],
])('bad argument %# is named', (call, error) => expect(call).toThrow(error));
