import { packSections, unpackSections } from '@stralg/core';
import { seededRandom } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { DocumentIndex, FmIndex, SuffixArray } from '../src/index.js';
import { storedIndexes } from './stored.js';

const RUNS = 10 * Number(process.env.RUNS ?? 100);
const indexes = {
  ...storedIndexes,
  'empty SuffixArray': () => new SuffixArray(new Uint32Array(0)),
  'empty FmIndex': () => new FmIndex(''),
  'FmIndex of one letter': () => new FmIndex('o'.repeat(70), { reversed: true }),
  'DocumentIndex of bytes': () => new DocumentIndex([Buffer.from('ox ox'), Buffer.from('fox')]),
};

function sectionsOf(format, bytes) {
  const reader = unpackSections(format, bytes);
  const count = new Uint32Array(bytes.buffer)[4];
  return Array.from({ length: count }, () => reader.next(Uint8Array, Uint16Array, Uint32Array).slice());
}

function mutate(sections, random) {
  const which = random(sections.length);
  const section = sections[which];
  const [i, j] = [random(section.length), random(section.length)];
  const mutations = [
    () => (section[i] ^= 1 << random(32)),
    () => (section[i] += random(2) ? 1 : -1),
    () => (section[i] = [0, 1, random(50), 2 ** 31 - 2, 2 ** 31, -1][random(6)]),
    () => ([section[i], section[j]] = [section[j], section[i]]),
    () => (section[i] = (section[i] << 1) | (section[i] >>> 31)),
    () => section.fill(section[i]),
    () => (sections[which] = section.slice(0, i)),
    () => (sections[which] = section.constructor.of(...section, random(9))),
    () => (sections[which] = [Uint8Array, Uint16Array, Uint32Array][random(3)].from(section)),
    () => sections.length > 1 && sections.splice(which, 1),
  ];
  mutations[random(mutations.length)]();
}

/** Runs every kind of query. The answers may be wrong, but each must be a place in the text. */
function query(index) {
  const inText = (offset) => Number.isInteger(offset) && offset >= 0 && offset <= index.length;
  const text = index.documentCount === 0 ? '' : index.extract(0);
  const offsets = [];
  for (const pattern of [text.slice(0, 1), text.slice(1, 3), text.slice(-2), text]) {
    offsets.push(Math.max(0, index.count(pattern) - (index.documentCount ?? 0)));
    offsets.push(...index.findAll(pattern).map((match) => match.start ?? match));
    if (index instanceof DocumentIndex) index.documentsWith(pattern);
  }
  if (index instanceof DocumentIndex) {
    for (const { places } of index.repeats(1)) offsets.push(...places.map(({ start }) => start));
    offsets.push(...index.repeatedSpans(2).map(({ start }) => start));
  }
  if (index instanceof FmIndex && index.reversed)
    for (const symbol of index.symbols) offsets.push(index.stepReversed(symbol, index.length + 1) - 1);
  return offsets.every(inText) && index.toBytes().length > 0;
}

test.each(Object.entries(indexes))('mutated sections of %s end in a result or a FormatError', (_, make) => {
  const index = make();
  const format = { kind: index.constructor.name, version: 1 };
  const stored = index.toBytes();
  const random = seededRandom(Number(process.env.SEED ?? 1));
  const outcomes = new Set();
  for (let run = 0; run < RUNS; run++) {
    const sections = sectionsOf(format, stored);
    for (let count = 1 + random(3); count > 0; count--) mutate(sections, random);
    try {
      outcomes.add(query(index.constructor.fromBytes(packSections(format, sections))));
    } catch (error) {
      if (error.name !== 'FormatError') throw error;
      outcomes.add(error.name);
    }
  }
  expect(outcomes).toEqual(new Set([true, 'FormatError']));
});

test('a sample past the last row is refused, since a walk from it would leave the table', () => {
  const format = { kind: 'FmIndex', version: 1 };
  const sections = sectionsOf(format, new FmIndex('abcde', { table: 'full', sampleRate: 5 }).toBytes());
  const marks = sections[3];
  expect([...marks]).toEqual([0b11]);
  marks[0] = 0b1000010;
  sections[5].reverse();
  expect(() => FmIndex.fromBytes(packSections(format, sections))).toThrow(/samples/);
});
