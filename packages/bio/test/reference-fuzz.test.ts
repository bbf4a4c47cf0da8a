import { packSections, unpackSections } from '@stralg/core';
import { randomString, seededRandom } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { Reference } from '../src/index.js';
import { genomeOf, mapRead } from './mapping.js';

const RUNS = Number(process.env.RUNS ?? 1000);
const SUFFIX_ARRAY = { kind: 'SuffixArray', version: 1 };

function damage(sections, random) {
  const victim = random(sections.length);
  const items = sections[victim].slice(0, random(4) ? undefined : random(sections[victim].length + 1));
  for (let i = random(3); i >= 0; i--) items[random(items.length)] = [0, 9, 10, random(300), -1][random(5)];
  return sections.map((section, i) => (i === victim ? items : section));
}

test('a damaged genome is refused, or maps reads to well-formed records', () => {
  const random = seededRandom(3);
  const first = randomString('ACGT', 90);
  const sections = genomeOf(first, 'acgu'.repeat(20), 'N').toSections();
  const reader = unpackSections(SUFFIX_ARRAY, sections[4]);
  const inner = Array.from({ length: 5 }, () => reader.next(Uint8Array, Uint32Array));
  let opened = 0;
  for (let run = 0; run < RUNS; run++) {
    const outer = sections.slice(0, 4);
    const damaged = random(2)
      ? [...damage(outer, random), sections[4]]
      : [...outer, packSections(SUFFIX_ARRAY, damage(inner, random))];
    let genome;
    try {
      genome = Reference.fromSections(damaged);
    } catch (error) {
      expect(error.name).toBe('FormatError');
      continue;
    }
    opened++;
    expect(genome.letters(0, 171)).toHaveLength(171);
    for (const read of [first.slice(10, 80), 'ACGTACGTACGTAGT'])
      for (const { flag, tags } of mapRead(genome, read, { maxErrors: 3, maxPlaces: 20 }, 2))
        if (flag !== 4) expect(tags.MD).toMatch(/^\d+(\^?[A-Z]+\d+)*$/);
  }
  expect(opened).toBeGreaterThan(RUNS / 20);
});
