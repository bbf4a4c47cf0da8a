import { type Command, Option } from 'commander';
import { examples, wholeNumber, withEncodingOption } from '../options.js';

/** Times the longest read, this is within what @stralg/approx works out a CIGAR for. */
const MAX_ERRORS = 1000;
const MAX_THREADS = 256;
const MAX_PLACES = 1_000_000;

interface MapFlags {
  maxErrors: number;
  threads: number;
  all?: boolean;
  maxPlaces: number;
  encoding?: string;
}

/** Registers `stralg map`. */
export function addMapCommand(program: Command): void {
  const command = program
    .command('map')
    .summary('map sequencing reads to a genome')
    .description(
      'Map reads to both strands of a reference, and write SAM to standard output. Reads are single-end and ' +
        'are aligned end to end: none is paired, clipped or split. Every read that has an alignment within ' +
        'the limit is mapped, at its least edit distance.',
    )
    .argument('<reference>', 'a FASTA file of DNA or RNA, or the index that `stralg index` made of one')
    .argument('<reads>', 'a FASTQ or FASTA file, or - for standard input')
    .option(
      '-k, --max-errors <n>',
      'the most mismatches, insertions and deletions',
      wholeNumber(0, MAX_ERRORS),
      2,
    )
    .option('-t, --threads <n>', 'threads to map with', wholeNumber(1, MAX_THREADS), 1)
    .option('--all', "add each read's other places as secondary records")
    .addOption(
      new Option('--max-places <n>', 'the cap on records for one read; implies --all')
        .argParser(wholeNumber(1, MAX_PLACES))
        .default(1000)
        .implies({ all: true }),
    );
  withEncodingOption(command)
    .addHelpText(
      'after',
      '\nMAPQ is 0 if the best place is tied, 20 if another has one edit more, 30 if the\n' +
        'read has as many edits as -k allows, and otherwise 60.\n' +
        examples(
          'stralg map genome.fa reads.fq > reads.sam',
          'stralg index genome.fa -o genome.idx',
          'stralg map -k 4 -t 8 genome.idx reads.fq.gz | samtools sort -o reads.bam',
        ),
    )
    .action(async (reference: string, reads: string, { all, maxPlaces, ...flags }: MapFlags) => {
      const { runMap } = await import('./run.js');
      const commandLine = [program.name(), ...process.argv.slice(2)].join(' ');
      const settings = { ...flags, maxPlaces: all ? maxPlaces : undefined };
      await runMap(reference, reads, settings, { version: program.version() ?? '', commandLine });
    });
}
