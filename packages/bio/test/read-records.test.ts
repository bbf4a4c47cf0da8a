import { Readable } from 'node:stream';
import { withoutGlobals } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { readRecords, Reference } from '../src/index.js';

async function all(source, records = []) {
  for await (const record of readRecords(source)) records.push(record);
  return records;
}

const fasta = '\ufeff>é🧬 one two\r\nAC\r\ngt\r\n>b\n';
const bytes = [...Buffer.from(fasta)].map((byte) => Uint8Array.of(byte));

test.each([
  ['a string', () => fasta],
  ['bytes', () => Buffer.from(fasta)],
  ['single code units', () => fasta.split('')],
  ['a Node stream', () => Readable.from(bytes)],
  ['a web stream', () => new Blob(bytes).stream()],
  ['a web stream that cannot be iterated', () => ({ getReader: () => new Blob(bytes).stream().getReader() })],
])('reads FASTA from %s', async (_, source) => {
  expect(await all(source())).toEqual([
    { name: 'é🧬', description: 'one two', sequence: 'ACgt' },
    { name: 'b', description: '', sequence: '' },
  ]);
});

test('gives the reads before a fault, and then its line', async () => {
  const records = [];
  await expect(all('@a x\nAC\n+\nI!\n@b\nA1\n', records)).rejects.toMatchObject({
    name: 'ParseError',
    line: 6,
  });
  expect(records).toEqual([{ name: 'a', description: 'x', sequence: 'AC', qualities: 'I!' }]);
});

test('names what it cannot read', async () => {
  await expect(all(Uint8Array.of(0x1f, 0x8b))).rejects.toThrow('decompress gzip first');
  await expect(all('genome.fa')).rejects.toThrow('neither FASTA nor FASTQ');
  await expect(all(7)).rejects.toThrow(TypeError);
});

test('names need no TextDecoder', () => {
  const reload = () => Reference.fromBytes(new Reference([{ name: 'é🧬', sequence: 'A' }]).toBytes()).names;
  expect(withoutGlobals(['TextDecoder', 'TextEncoder'], reload)).toEqual(['é🧬']);
});
