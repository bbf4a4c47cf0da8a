import type { Command } from 'commander';
import { examples, wholeNumber, withInputOptions } from '../options.js';

/** Registers `stralg repeats`. */
export function addRepeatsCommand(program: Command): void {
  const command = program
    .command('repeats')
    .summary('list long passages that occur more than once')
    .description(
      'List the passages that occur more than once in the files, longest first, each with its places. ' +
        'The status is 0 if there is one, 1 if there is none, 2 after an error.',
    )
    .argument('[files...]', 'files and folders; none, or -, is standard input')
    .option('-m, --min-length <n>', 'the fewest characters in a passage', wholeNumber(1), 50)
    .option('-n, --top <n>', 'list only the n longest', wholeNumber(1))
    .option('--json', 'print JSON Lines, with the whole text of each passage');
  withInputOptions(command)
    .addHelpText(
      'after',
      examples('stralg repeats chapters/', 'stralg repeats --min-length 1000 --top 10 genome.fa'),
    )
    .action(async (paths, options) => (await import('./run.js')).repeats(paths, options));
}
