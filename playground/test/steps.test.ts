// The lessons' steps, held against the libraries' results and against brute force.
import { AhoCorasick, ahoCorasickToDot } from '@stralg/exact';
import { SuffixTree } from '@stralg/suffix-tree';
import { allStrings, occurrences, randomString } from '@stralg/tooling/testing';
import { expect, test } from 'vitest';
import { keywordSteps } from '../src/steps/keywords.js';
import { MATCHERS } from '../src/steps/matchers.js';
import { backwardSteps, rowsOf } from '../src/steps/rows.js';
import { ukkonenSteps } from '../src/steps/suffix-tree.js';
import { END, spell, symbolsOf } from '../src/steps/symbols.js';
import { idOf, nodesOf } from '../src/steps/tree.js';

const texts = Array.from({ length: 30 }, (_, seed) =>
  symbolsOf(randomString(seed % 2 ? 'ab' : 'ab🦊', 1 + seed / 2, seed)),
);
const patterns = allStrings('ab', 4).slice(1).map(symbolsOf);

test.each(MATCHERS)('$name compares truly, and finds every occurrence', ({ trace }) => {
  for (const text of texts) {
    for (const pattern of patterns) {
      const comparisons = trace(text, pattern);
      expect(comparisons.filter(({ found }) => found).map(({ start }) => start)).toEqual(
        occurrences(text, pattern),
      );
      expect(
        comparisons.every(
          ({ start, at, equal }) => at - start in pattern && equal === (text[at] === pattern[at - start]),
        ),
      ).toBe(true);
    }
  }
});

test('the worst cases cost what theory says', () => {
  const counts = (pattern) =>
    MATCHERS.map(({ trace }) => trace(symbolsOf('a'.repeat(20)), symbolsOf(pattern)).length);
  expect(counts('aaab')).toEqual([17 * 4, 3 + 17 * 2, 17, 17]);
  expect(counts('baaa')).toEqual([17, 20, 17 * 4, 5 * 4]);
});

test("the trie has the library's failure links, and the steps its matches", () => {
  texts.forEach((text, seed) => {
    const words = [3, 7, 11].map((step) => patterns[(seed * step + step) % patterns.length]);
    const { trie, steps } = keywordSteps(text, words);
    const automaton = new AhoCorasick(words);
    expect(steps.at(-1).matches).toEqual(automaton.findAll(text));

    // The library numbers its states breadth first.
    const states = [trie];
    for (const state of states) states.push(...state.children);
    const links = states.flatMap(({ link }, i) =>
      link ? `${i} -> ${states.findIndex(({ id }) => id === link)}` : [],
    );
    expect(links).toEqual(ahoCorasickToDot(automaton).match(/\d+ -> \d+(?= \[style=dashed)/g) ?? []);
    for (const { state, read } of steps)
      expect(idOf(text.slice(read - state.length, read))).toBe(idOf(state));
  });
});

test("Ukkonen's steps add one leaf at most, and end in the whole tree with its links", () => {
  for (const symbols of texts) {
    const text = Uint32Array.of(...symbols, END);
    const steps = ukkonenSteps(text);
    for (const { tree, leafCount, made } of steps) {
      expect(nodesOf(tree).filter(({ label }) => label)).toHaveLength(leafCount);
      expect(made.length).toBeLessThanOrEqual(2);
    }
    const nodes = nodesOf(steps.at(-1).tree);
    const whole = new SuffixTree(text);
    expect(nodes).toHaveLength(whole.nodeCount);
    expect(nodes.flatMap(({ label }) => (label ? Number(label) : []))).toEqual([...whole.suffixArray()]);
    for (const { id, link } of nodes)
      if (link !== undefined) expect(link).toBe(id.split(',').slice(1).join());
  }
});

test('backward search holds the rows that begin with the end of the pattern', () => {
  for (const text of texts) {
    const rows = rowsOf(text);
    expect(rows.map(({ before }) => before)).toEqual(rows.map(({ start }) => text[start - 1] ?? END));
    for (const pattern of patterns) {
      for (const { start, end, matched } of backwardSteps(text, pattern)) {
        const tail = spell(pattern.slice(pattern.length - matched));
        expect(rows.slice(start, end)).toEqual(rows.filter(({ suffix }) => spell(suffix).startsWith(tail)));
      }
    }
  }
});
