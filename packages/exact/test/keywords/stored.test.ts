import { readFileSync } from 'node:fs';
import { packSections } from '@stralg/core';
import { expect, test } from 'vitest';
import { AhoCorasick } from '../../src/keywords/index.js';
import { pack } from '../../src/keywords/stored.js';
import { ALL_OPTIONS, randomCase, triples } from './oracle.js';

test.each(ALL_OPTIONS)('a loaded automaton acts as the built one: %o', (options) => {
  for (let seed = 0; seed < 40; seed++) {
    const { patterns, text } = randomCase(seed, seed % 3 ? 40 : 600);
    const built = new AhoCorasick(patterns, options);
    const bytes = built.toBytes();
    const loaded = AhoCorasick.fromBytes(bytes);
    expect(triples(loaded.findAll(text)).join()).toBe(triples(built.findAll(text)).join());
    expect(loaded.replace(text, '*')).toBe(built.replace(text, '*'));
    // Searching leaves no trace in what is stored.
    expect(Buffer.compare(loaded.toBytes(), bytes)).toBe(0);
    expect(Buffer.compare(built.toBytes(), bytes)).toBe(0);
  }
});

const reload = (patterns) => AhoCorasick.fromBytes(new AhoCorasick(patterns).toBytes());

test('the kind of the patterns is kept', () => {
  for (const Type of [Uint8Array, Uint16Array, Uint32Array]) {
    const loaded = reload([Type.of(1, -1)]);
    expect(triples(loaded.findAll(Type.of(0, 1, -1)))).toEqual([[1, 3, 0]]);
    expect(() => loaded.has('a')).toThrow(TypeError);
  }
  expect(triples(reload(['é']).findAll(Buffer.from('aé')))).toEqual([[1, 3, 0]]);
  expect(reload([]).patternCount).toBe(0);
  expect(reload(['', '']).countByPattern('a')).toEqual([0, 0]);
});

test('a compact automaton loads', () => {
  const patterns = Array.from({ length: 2000 }, (_, i) => String.fromCharCode(0x4e00 + i, 0x4e01 + i));
  expect(reload(patterns).count(patterns.map((pattern) => pattern[0]).join(''))).toBe(1999);
});

test.each([0, 1, 4])('shared memory at offset %i is viewed where it is aligned', (offset) => {
  const stored = new AhoCorasick(['he', 'she']).toBytes();
  const shared = new Uint8Array(new SharedArrayBuffer(offset + stored.length), offset);
  shared.set(stored);
  const loaded = AhoCorasick.fromBytes(shared);
  expect(loaded.count('ushers')).toBe(2);
  expect(loaded.automaton.states.buffer === shared.buffer).toBe(offset !== 1);
});

test('bad bytes are a FormatError that names the cause', () => {
  const stored = new AhoCorasick(['he', 'she']).toBytes();
  const refuse = (bytes, message) =>
    expect(() => AhoCorasick.fromBytes(bytes)).toThrow(
      expect.objectContaining({ name: 'FormatError', message: expect.stringMatching(message) }),
    );
  refuse(stored.subarray(0, 150), /truncated/);
  refuse(stored.with(150, ~stored[150]), /damaged/);
  refuse(packSections({ kind: 'SuffixArray', version: 1 }, []), /SuffixArray/);
  refuse(packSections({ kind: 'AhoCorasick', version: 2 }, []), /newer/);
  refuse(packSections({ kind: 'AhoCorasick', version: 1 }, []), /damaged/);
});

test('version 1 still opens', () => {
  // Of ['he', 'she', 'she sells', '𐐀'], leftmost-longest, with ignoreCase and wholeWords.
  const loaded = AhoCorasick.fromBytes(
    readFileSync(new URL('../fixtures/AhoCorasick-v1.bin', import.meta.url)),
  );
  expect(loaded.replace('SHE sells, she says; ashes 𐐨 He', ['0', '1', '2', '3'])).toBe(
    '2, 1 says; ashes 3 0',
  );
});

test('output links in a leftmost automaton are refused', () => {
  const { automaton } = new AhoCorasick(['ab', 'b']);
  const forged = pack({ ...automaton, settings: { ...automaton.settings, mode: 'leftmost-longest' } });
  expect(() => AhoCorasick.fromBytes(forged)).toThrow(/bad automaton/);
});

test('an automaton stored when emoji marks counted as letters gives the corrected answers', () => {
  // The patterns 'sale', '❤️sale' and '1️⃣', with `wholeWords`.
  const stored = readFileSync(new URL('../fixtures/AhoCorasick-emoji-v1.bin', import.meta.url));
  expect(triples(AhoCorasick.fromBytes(stored).findAll('❤️sale 1️⃣sale 1️⃣'))).toEqual([
    [0, 6, 1],
    [2, 6, 0],
    [10, 14, 0],
    [15, 18, 2],
  ]);
});
