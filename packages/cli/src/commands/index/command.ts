import type { Command } from 'commander';
import { examples, wholeNumber, withInputOptions } from '../options.js';

const MAX_THREADS = 256;

/** Registers `stralg index`. */
export function addIndexCommand(program: Command): void {
  const command = program
    .command('index')
    .summary('store files in an index, for search --index and map')
    .description(
      'Store the text of the files in an index, for stralg search --index and, if they are DNA or RNA in FASTA, ' +
        'for stralg map. The output is replaced only once the new index is complete.',
    )
    .argument('<files...>', 'files and folders; - is standard input')
    .requiredOption('-o, --output <file>', 'where to write the index')
    .option(
      '-t, --threads <n>',
      'shards of text to sort at once (default: one per core)',
      wholeNumber(1, MAX_THREADS),
    );
  withInputOptions(command)
    .addHelpText(
      'after',
      examples('stralg index notes/ -o notes.idx', 'stralg index genome.fa.gz -o genome.idx'),
    )
    .action(async (paths, options) => (await import('./run.js')).index(paths, options));
}
