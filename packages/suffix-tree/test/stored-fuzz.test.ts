import { packSections, unpackSections } from '@stralg/core';
import { randomString, seededRandom } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { SuffixTree, suffixTreeToDot } from '../src/index.js';
import { allNodes, builds, layouts } from './oracles.js';

const FORMAT = { kind: 'SuffixTree', version: 1 };
const random = seededRandom(Number(process.env.SEED ?? 1));
const pick = (items) => items[random(items.length)];

function sectionsOf(bytes) {
  const reader = unpackSections(FORMAT, bytes);
  const count = new Uint32Array(bytes.buffer)[4];
  return Array.from({ length: count }, () => reader.next(Uint8Array, Uint16Array, Int32Array).slice());
}

function mutate(sections) {
  const which = random(sections.length);
  const section = sections[which];
  const [i, j] = [random(section.length), random(section.length)];
  pick([
    () => (section[i] += pick([-1, 1])),
    () => (section[i] = random(40) - 20),
    () => (section[i] = pick([0, 127, 128, 255, 2 ** 31 - 1, -(2 ** 31)])),
    () => ([section[i], section[j]] = [section[j], section[i]]),
    () => (sections[which] = section.subarray(0, i)),
    () =>
      (sections[which] = pick([Uint8Array, Uint16Array, Int32Array]).from([...section, ...section.slice(i)])),
    () => (sections[which] = pick(sections).slice()),
  ])();
}

/** A tree that loads may give wrong answers, but it gives them, and they lie within the text. */
function askEverything(tree) {
  const nodes = allNodes(tree);
  expect(nodes).toHaveLength(tree.nodeCount);
  expect(new Set(tree.suffixArray()).size).toBe(tree.lcpArray().length);
  for (const node of nodes) {
    const label = tree.edgeLabel(node);
    tree.child(node, 97);
    tree.depth(tree.lowestCommonAncestor(tree.suffixLink(node) ?? node, pick(nodes)));
    const starts = tree.findAll(label);
    expect(starts.length === tree.count(label) && starts.every((start) => start < tree.length)).toBe(true);
  }
  // So many searches bring in the table of prefixes.
  for (let i = 0, text = tree.extract(); i < 300; i++) tree.has(text);
  tree.longestRepeat();
  Array.from(tree.maximalRepeats());
  suffixTreeToDot(tree, { suffixLinks: true });
}

test('damaged sections under a good checksum are refused, or safe to query', () => {
  const outcomes = new Set();
  for (let run = 0; run < 20 * Number(process.env.RUNS ?? 100); run++) {
    const text = randomString(pick(['a', 'ab', 'abcdefghijklmnop', 'a🐱']), random(24), run);
    const sections = sectionsOf(
      new SuffixTree(text, { build: pick(builds), layout: pick(layouts) }).toBytes(),
    );
    for (let changes = 1 + random(3); changes > 0; changes--) mutate(sections);
    let tree;
    try {
      tree = SuffixTree.fromBytes(packSections(FORMAT, sections));
    } catch (error) {
      if (error.name !== 'FormatError') throw error;
    }
    if (tree) askEverything(tree);
    outcomes.add(tree ? 'loaded' : 'refused');
  }
  expect(outcomes).toEqual(new Set(['loaded', 'refused']));
});
