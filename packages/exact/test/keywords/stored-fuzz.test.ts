import { packSections, unpackSections } from '@stralg/core';
import { expect, test } from 'vitest';
import { build } from '../../src/keywords/build.js';
import { joinPatterns } from '../../src/keywords/patterns.js';
import { AhoCorasick, ahoCorasickToDot } from '../../src/keywords/index.js';
import { pack } from '../../src/keywords/stored.js';
import { ALL_OPTIONS, randomCase } from './oracle.js';

const RUNS = Number(process.env.RUNS ?? 1500);
const FORMAT = { kind: 'AhoCorasick', version: 1 };
const TYPES = [Uint8Array, Uint16Array, Int32Array];

/** Changes a value, the length or the type of one section. */
function mutate(sections, random) {
  const index = random(sections.length);
  const section = sections[index];
  const values = [0, -1, -2, 1, random(8), random(40), section[random(section.length)], 2 ** 31 - 1, 2 ** 31];
  const change = random(12);
  if (change === 0) sections[index] = section.slice(0, random(section.length));
  else if (change === 1) sections[index] = section.constructor.of(...section, ...values.slice(random(9)));
  else if (change === 2) sections[index] = TYPES[random(3)].from(section);
  else section[random(section.length)] = values[random(values.length)];
}

test('forged sections with a good checksum are refused, or load and answer every query', () => {
  let refused = 0;
  for (let seed = 0; seed < RUNS; seed++) {
    const { patterns, text, random } = randomCase(seed, 300, seed % 101 ? 0 : 9000);
    const options = ALL_OPTIONS[random(ALL_OPTIONS.length)];
    const reader = unpackSections(FORMAT, pack(build(joinPatterns(patterns), options, 1 + random(200))));
    const sections = Array.from({ length: 8 }, () => reader.next(...TYPES));
    for (let changes = 1 + random(3); changes > 0; changes--) mutate(sections, random);

    let loaded;
    try {
      loaded = AhoCorasick.fromBytes(packSections(FORMAT, sections));
    } catch (error) {
      expect(error.name, `seed ${seed}`).toBe('FormatError');
      refused++;
      continue;
    }
    // The change may have turned string patterns into arrays.
    const { joined } = loaded.automaton;
    const input = typeof joined === 'string' ? text : joined.constructor.from(Buffer.from(text));
    const found = loaded.findAll(input);
    const inRange = ({ start, end, patternIndex }) =>
      start >= 0 && start <= end && end <= input.length && patternIndex < loaded.patternCount;
    expect(found.every(inRange), `seed ${seed}`).toBe(true);
    expect(loaded.count(input)).toBe(found.length);
    expect(loaded.replace(input, input.slice(0, 1)).length).toBeLessThanOrEqual(2 * input.length);
    const scan = loaded.scan(false);
    expect(scan.push(input).length + scan.end().length).toBeLessThanOrEqual(
      input.length * loaded.patternCount,
    );
    expect(ahoCorasickToDot(loaded)).toMatch(/^digraph/);
  }
  expect(refused).toBeGreaterThan(RUNS / 10);
  expect(refused).toBeLessThan(RUNS * 0.9);
});
