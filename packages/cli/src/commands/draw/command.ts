import { Argument, type Command } from 'commander';
import { examples } from '../options.js';

/** Registers `stralg draw`. */
export function addDrawCommand(program: Command): void {
  program
    .command('draw')
    .summary('print a suffix tree, trie or keyword automaton for Graphviz')
    .description(
      "Print, in Graphviz's DOT language, the suffix tree or suffix trie of one text, or the trie or " +
        'Aho-Corasick automaton of some words.',
    )
    .addArgument(
      new Argument('<structure>', 'what to draw').choices([
        'suffix-tree',
        'suffix-trie',
        'trie',
        'automaton',
      ]),
    )
    .argument('<texts...>', 'the text, or the words')
    .option('--suffix-links', 'add the suffix links to a suffix tree or suffix trie')
    .addHelpText(
      'after',
      examples(
        'stralg draw suffix-tree --suffix-links mississippi | dot -Tsvg > tree.svg',
        'stralg draw trie tea ten inn | dot -Tpng > trie.png',
        'stralg draw automaton he she his hers',
      ),
    )
    .action(async (structure, texts, options) => (await import('./run.js')).draw(structure, texts, options));
}
