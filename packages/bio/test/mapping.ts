// From sequences to parsed SAM records, through the public API.
import { seededRandom, randomString } from '@stralg/tooling/testing';
import { Mapper, Reference, SamWriter } from '../src/index.js';
import { parseSam, reverseComplement } from './oracle.js';

export const dna = (length, seed = 1) => randomString('ACGT', length, seed);

/** A reference whose records are named 0, 1, 2, ... */
export const genomeOf = (...sequences: string[]) =>
  new Reference(sequences.map((sequence, i) => ({ name: String(i), sequence })));

/** The SAM records of one read. */
export function mapRead(reference, sequence, options, fewOccurrences?) {
  const writer = new SamWriter(reference);
  writer.add({ name: 'read', sequence }, new Mapper(reference, { ...options, fewOccurrences }).map(sequence));
  return parseSam(writer.takeText());
}

export function mutate(letters, edits, random) {
  const bases = [...letters];
  for (let i = 0; i < edits; i++)
    bases.splice(
      random(bases.length + 1),
      Math.min(1, random(4)),
      ...(random(4) ? ['ACGTACGTNR'[random(10)]] : []),
    );
  return bases.join('');
}

/** Records made of unique stretches, tandem repeats, near copies and ambiguity codes, and a read from them. */
export function randomCase(seed) {
  const random = seededRandom(seed);
  const copied = dna(30, seed);
  const parts = [
    () => dna(random(60), random(1e6)),
    () => dna(1 + random(4), random(1e6)).repeat(random(15)),
    () => mutate(copied, random(3), random),
    () => reverseComplement(mutate(copied, random(3), random)),
    () => randomString('acguNnR', random(8), random(1e6)),
  ];
  const record = () => Array.from({ length: 1 + random(5) }, () => parts[random(parts.length)]()).join('');
  const records = Array.from({ length: 1 + random(3) }, record);
  const joined = records.join('');
  const start = random(joined.length);
  const read = mutate(joined.slice(start, start + 1 + random(45)), random(5), random);
  return { records, read: random(2) ? read : reverseComplement(read), maxErrors: random(7) };
}
