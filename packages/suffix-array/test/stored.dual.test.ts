import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { Worker } from 'node:worker_threads';
import { occurrences, randomString } from '@stralg/tooling/testing';
import { describe, expect, test } from 'vitest';
import { DocumentIndex, FmIndex, sais, SuffixArray } from '../src/index.js';
import { storedIndexes } from './stored.js';

describe.each(Object.entries(storedIndexes))('%s', (name, make) => {
  const fixture = new Uint8Array(readFileSync(new URL(`fixtures/${name}.bin`, import.meta.url)));
  const index = make();
  const Index = index.constructor;

  test('the fixture opens, also unaligned, and is what this release writes', () => {
    for (const bytes of [fixture, Uint8Array.of(0, ...fixture).subarray(1)]) {
      const loaded = Index.fromBytes(bytes);
      expect(loaded.count('ox')).toBeGreaterThan(2);
      expect(loaded.findAll('ox')).toEqual(index.findAll('ox'));
      expect(loaded.extract(0)).toEqual(index.extract(0));
      expect(loaded.toBytes()).toEqual(fixture);
    }
    expect(index.toBytes()).toEqual(fixture);
  });

  test('truncated, damaged, foreign and newer bytes are refused', () => {
    expect(() => Index.fromBytes(fixture.subarray(0, -8))).toThrow(/truncated/);
    expect(() => Index.fromBytes(fixture.with(-9, fixture.at(-9) ^ 1))).toThrow(/checksum/);
    expect(() => Index.fromBytes(fixture.with(12, 2))).toThrow(/newer/);
    expect(() => (Index === FmIndex ? SuffixArray : FmIndex).fromBytes(fixture)).toThrow(/of kind/);
  });
});

const genome = randomString('ACGT', 20_000);

test.each([SuffixArray, FmIndex])('no stored byte depends on the construction', (Index) => {
  const hash = (options) => createHash('sha1').update(new Index(genome, options).toBytes()).digest('hex');
  expect(hash()).toBe(hash({ build: sais }));
});

test('loading copies nothing, not even the text of a string', () => {
  const bytes = new SuffixArray('né 🦊').toBytes();
  const { units, suffixes } = SuffixArray.fromBytes(bytes);
  expect(units.buffer).toBe(bytes.buffer);
  expect(suffixes.buffer).toBe(bytes.buffer);
});

test('a worker thread queries indexes in shared memory', async () => {
  const shared = [new SuffixArray(genome), new FmIndex(genome), new DocumentIndex([genome])].map((index) => {
    const stored = index.toBytes();
    const bytes = new Uint8Array(new SharedArrayBuffer(stored.length));
    bytes.set(stored);
    return [index.constructor.name, bytes];
  });
  const worker = new Worker(new URL('query-worker.js', import.meta.url), { workerData: shared });
  const [answers] = await once(worker, 'message');
  const starts = occurrences(genome, 'GATTA');
  expect(answers).toEqual([starts, starts, starts.map((start) => ({ document: 0, start }))]);
});
