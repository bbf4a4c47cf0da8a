import type { Command } from 'commander';
import { examples, wholeNumber, withReadOptions } from '../options.js';

const append = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Registers `stralg search`. */
export function addSearchCommand(program: Command): void {
  const command = program
    .command('search')
    .summary('find text in files, exactly or approximately')
    .description(
      'Print file:line:column:text for each match, or file:record:position:letters in FASTA. Patterns are ' +
        'plain text, not regular expressions. The status is 0 if a match is found, 1 if none is, 2 after an error.',
    )
    .argument('[pattern]', 'the text to find; leave it out with -e or -f')
    .argument('[files...]', 'files and folders; none, or -, is standard input')
    .option('-e, --pattern <pattern>', 'find this pattern (repeatable)', append)
    .option('-f, --pattern-file <file>', 'find each line of this file (repeatable)', append)
    .option('-i, --ignore-case', 'ignore case, in every script')
    .option('-w, --whole-words', 'match whole words only')
    .option('-k, --max-errors <n>', 'allow up to n edits in a match', wholeNumber(0))
    .option('-c, --count', 'print the number of matches in each file')
    .option('--json', 'print JSON Lines')
    .option('--index <index>', 'search the files held in this index');
  withReadOptions(command)
    .addHelpText(
      'after',
      examples(
        'stralg search "some words" book.txt notes/',
        'stralg search -i -w -f keywords.txt mail.txt.gz',
        'stralg search -k 2 --json GATTACAGATTACA genome.fa',
        'stralg search --index notes.idx "some words"',
        'stralg search -- --force script.sh',
      ),
    )
    .action(async (_pattern, _files, options) => (await import('./run.js')).search(command.args, options));
}
