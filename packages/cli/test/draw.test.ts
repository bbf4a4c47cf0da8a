import { AhoCorasick, ahoCorasickToDot, Trie, trieToDot } from '@stralg/exact';
import { SuffixTree, suffixTreeToDot, SuffixTrie } from '@stralg/suffix-tree';
import { expect, test } from 'vitest';
import { runIn } from './in-process.js';

const draw = (...args) => runIn('.', 'draw', ...args);

test.each([
  [['suffix-tree', 'banana'], suffixTreeToDot(new SuffixTree('banana'))],
  [
    ['suffix-tree', '--suffix-links', 'banana'],
    suffixTreeToDot(new SuffixTree('banana'), { suffixLinks: true }),
  ],
  [['suffix-trie', 'aba'], suffixTreeToDot(new SuffixTrie('aba'))],
  [
    ['trie', 'tea', 'ten'],
    trieToDot(
      new Trie([
        ['tea', 1],
        ['ten', 2],
      ]),
    ),
  ],
  [['automaton', 'he', 'she'], ahoCorasickToDot(new AhoCorasick(['he', 'she']))],
])('draw %j', async (args, dot) => {
  expect(await draw(...args)).toEqual({ status: 0, stdout: `${dot.trimEnd()}\n`, stderr: '' });
});

test.each(['suffix-tree', 'trie', 'automaton'])(
  'a %s shows control characters as text',
  async (structure) => {
    const { stdout } = await draw(structure, 'a\x1b"b');
    expect(stdout).toContain('u{1b}');
    expect(stdout).not.toContain('\x1b');
  },
);

test.each([
  [['forest', 'x'], 'Allowed choices'],
  [['suffix-tree', 'two', 'texts'], 'one text'],
  [['trie', '--suffix-links', 'x'], 'is for a suffix-tree'],
  [['suffix-trie', 'x'.repeat(3000)], '2000'],
])('a drawing that cannot be made is refused in one line, case %#', async (args, cause) => {
  const { status, stderr } = await draw(...args);
  expect(status).toBe(2);
  expect(stderr).toMatch(new RegExp(`^stralg: .*${cause}.*\n$`));
});
