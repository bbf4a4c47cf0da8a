// Aho-Corasick step by step. The states and links follow from their definitions, and the matches are the library's.
import { AhoCorasick, createScanner, type KeywordMatch } from '@stralg/exact';
import { quoted, show } from './symbols.js';
import { idOf, type TreeNode } from './tree.js';

export interface KeywordStep {
  /** The number of symbols read. */
  read: number;
  /** The state, as the symbols that lead there. */
  state: number[];
  /** The state that a failure link has just been followed from. */
  failedFrom?: number[];
  /** All matches so far. */
  matches: KeywordMatch[];
  sentence: string;
}

export function keywordSteps(
  text: Uint32Array,
  patterns: Uint32Array[],
): { trie: TreeNode; steps: KeywordStep[] } {
  const prefixes = new Set([
    '',
    ...patterns.flatMap((pattern) => [...pattern].map((_, i) => idOf(pattern.slice(0, i + 1)))),
  ]);
  const isState = (path: number[]): boolean => prefixes.has(idOf(path));
  /** The longest proper suffix that is a state too. */
  const failureOf = (path: number[]): number[] => path.map((_, i) => path.slice(i + 1)).find(isState)!;
  const name = (path: number[]): string => (path.length > 0 ? quoted(path) : 'the root');
  const alphabet = [...new Set(patterns.flatMap((pattern) => [...pattern]))];

  const nodeOf = (path: number[]): TreeNode => ({
    id: idOf(path),
    edge: path.length > 0 ? show(path.at(-1)!) : '',
    label: patterns.some((pattern) => idOf(pattern) === idOf(path)) ? '✓' : undefined,
    description: name(path),
    link: path.length > 0 ? idOf(failureOf(path)) : undefined,
    children: alphabet
      .map((symbol) => [...path, symbol])
      .filter(isState)
      .map(nodeOf),
  });

  const scanner = createScanner(new AhoCorasick(patterns));
  let state: number[] = [];
  let matches: KeywordMatch[] = [];
  const steps: KeywordStep[] = [{ read: 0, state, matches, sentence: 'The search begins at the root.' }];
  text.forEach((symbol, at) => {
    const shown = quoted([symbol]);
    while (state.length > 0 && !isState([...state, symbol])) {
      const failedFrom = state;
      state = failureOf(state);
      const sentence = `No edge from ${name(failedFrom)} reads ${shown}, so the failure link leads to ${name(state)}.`;
      steps.push({ read: at, state, failedFrom, matches, sentence });
    }
    const found = scanner.push(text.slice(at, at + 1));
    matches = [...matches, ...found];
    const hasEdge = isState([...state, symbol]);
    if (hasEdge) state = [...state, symbol];
    const report =
      found.length > 0
        ? `, which reports ${found.map(({ patternIndex }) => quoted(patterns[patternIndex])).join(' and ')}`
        : '';
    const sentence = hasEdge
      ? `The edge for ${shown} leads to ${name(state)}${report}.`
      : `No pattern begins with ${shown}, so the search stays at the root.`;
    steps.push({ read: at + 1, state, matches, sentence });
  });
  return { trie: nodeOf([]), steps };
}
