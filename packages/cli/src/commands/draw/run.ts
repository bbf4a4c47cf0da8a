import { AhoCorasick, ahoCorasickToDot, Trie, trieToDot } from '@stralg/exact';
import { SuffixTree, suffixTreeToDot, SuffixTrie } from '@stralg/suffix-tree';
import { CommandError } from '../../system/errors.js';
import { output } from '../../system/output.js';

type Structure = 'suffix-tree' | 'suffix-trie' | 'trie' | 'automaton';

function toDot(structure: Structure, texts: string[], suffixLinks: boolean): string {
  if (structure === 'trie' || structure === 'automaton') {
    if (suffixLinks) throw new CommandError('--suffix-links is for a suffix-tree or suffix-trie');
    if (structure === 'automaton') return ahoCorasickToDot(new AhoCorasick(texts));
    return trieToDot(new Trie(texts.map((word) => [word, true])));
  }
  if (texts.length > 1) throw new CommandError(`a ${structure} is drawn of one text: put it in quotes`);
  const tree = structure === 'suffix-tree' ? new SuffixTree(texts[0]) : new SuffixTrie(texts[0]);
  return suffixTreeToDot(tree, { suffixLinks });
}

/** Runs `stralg draw`. */
export function draw(structure: Structure, texts: string[], options: { suffixLinks?: boolean }): void {
  output.write(`${toDot(structure, texts, options.suffixLinks ?? false).trimEnd()}\n`);
}
