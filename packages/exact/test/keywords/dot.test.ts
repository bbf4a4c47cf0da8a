import { expect, test } from 'vitest';
import { AhoCorasick, ahoCorasickToDot } from '../../src/keywords/index.js';

const draw = (patterns, options?) => ahoCorasickToDot(new AhoCorasick(patterns, options));
const edges = (dot, style) =>
  [...dot.matchAll(new RegExp(`(\\d+) -> (\\d+) \\[${style}`, 'g'))].map(([, from, to]) => `${from}>${to}`);

test('draws the trie, failure links and output links', () => {
  // The states are the root, a, b, c, ab, bc, abc, abcd.
  const dot = draw(['abcd', 'bc', 'c', 'c']);
  expect(edges(dot, 'label')).toEqual(['0>1', '0>2', '0>3', '1>4', '2>5', '4>6', '6>7']);
  expect(edges(dot, 'style=dashed')).toEqual(['4>2', '5>3', '6>5']);
  expect(edges(dot, 'style=dotted')).toEqual(['5>3', '6>5']);
  expect(dot).toContain('3 [shape=doublecircle, label="2, 3"]');
});

test('leaves out the patterns that leftmost-first drops', () => {
  const dot = draw(['abcd', 'a', 'ab', 'ax'], { mode: 'leftmost-first' });
  expect(edges(dot, 'label')).toHaveLength(4);
  expect(dot.match(/doublecircle, label="[^"]*"/g)).toEqual([
    'doublecircle, label="1"',
    'doublecircle, label="0"',
  ]);
});

test('escapes labels', () => {
  const labels = [...draw(['"\\\n&🦊']).matchAll(/-> \d+ \[label=(.*)\]/g)].map(([, label]) => label);
  expect(labels).toEqual(['"\\""', '"\\\\"', '"\\\\u{a}"', '"&amp;"', '"\\\\u{d83e}"', '"🦊"']);
  expect(draw([Uint32Array.of(0xffffffff)])).toContain('label="4294967295"');
});

test('refuses anything else', () => {
  expect(() => ahoCorasickToDot(['a'])).toThrow(/must be an AhoCorasick/);
});
