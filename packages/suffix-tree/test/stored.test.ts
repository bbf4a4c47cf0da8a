import { readFileSync } from 'node:fs';
import { packSections } from '@stralg/core';
import { describe, expect, test } from 'vitest';
import { mccreight, SuffixTree } from '../src/index.js';
import { allNodes, expectedShape, shapeOf } from './oracles.js';

const forms = {
  packed: {},
  fingered: { build: mccreight },
  list: { build: mccreight, layout: 'list' },
  compact: { build: mccreight, layout: 'compact' },
  array: { build: mccreight, layout: 'array' },
};

describe.each(Object.entries(forms))('%s', (name, options) => {
  test('comes back as it was', () => {
    const texts = [
      '',
      'a',
      'abracadabra'.repeat(30),
      'my🐱 my🐶',
      Buffer.from('a\0a\0'),
      Uint16Array.of(1, 1),
    ];
    for (const text of [...texts, Uint32Array.of(2 ** 32 - 1, 0, 2 ** 32 - 1)]) {
      const tree = new SuffixTree(text, options);
      const loaded = SuffixTree.fromBytes(tree.toBytes());
      const facts = (tree) => [
        tree.kind,
        tree.extract(),
        allNodes(tree).map((node) => [node, tree.suffixLink(node)]),
      ];
      expect(facts(loaded)).toEqual(facts(tree));
      expect(shapeOf(loaded)).toEqual(shapeOf(tree));
      expect(loaded.findAll(text.slice(0, 2))).toEqual(tree.findAll(text.slice(0, 2)));
      expect(loaded.toBytes()).toEqual(tree.toBytes());
    }
  });

  test('opens version 1', () => {
    const file = name === 'packed' ? 'SuffixTree-v1.bin' : `SuffixTree-${name}-v1.bin`;
    const tree = SuffixTree.fromBytes(readFileSync(new URL(`fixtures/${file}`, import.meta.url)));
    expect(shapeOf(tree)).toEqual(expectedShape('mississippi river'));
    expect(tree.findAll('ssi')).toEqual([2, 5]);
  });
});

test('loading lays views over aligned bytes, shared ones too, and copies others', () => {
  const bytes = new SuffixTree('banana').toBytes();
  for (const offset of [0, 1, 8]) {
    const shared = new Uint8Array(new SharedArrayBuffer(bytes.length + offset), offset);
    shared.set(bytes);
    const tree = SuffixTree.fromBytes(shared);
    expect([tree.findAll('ana'), tree.units.buffer === shared.buffer]).toEqual([[1, 3], offset !== 1]);
  }
});

test('bad bytes are a FormatError that names the cause', () => {
  const bytes = new SuffixTree('banana').toBytes();
  for (const [bad, cause] of [
    [bytes.subarray(0, -8), /truncated/],
    [bytes.map((byte, i) => (i === bytes.length - 9 ? byte ^ 1 : byte)), /checksum/],
    [packSections({ kind: 'FmIndex', version: 1 }, []), /FmIndex/],
    [packSections({ kind: 'SuffixTree', version: 2 }, []), /newer/],
    [packSections({ kind: 'SuffixTree', version: 1 }, [Uint32Array.of(0, 9)]), /header/],
  ]) {
    const error = expect.objectContaining({ name: 'FormatError', message: expect.stringMatching(cause) });
    expect(() => SuffixTree.fromBytes(bad)).toThrow(error);
  }
});
