import type { MapperOptions } from '@stralg/bio';
import { type Command, InvalidArgumentError, Option } from 'commander';
import { examples, wholeNumber, withEncodingOption } from '../options.js';

/** Times the longest read, this is within what @stralg/approx works out a CIGAR for. */
const MAX_ERRORS = 1000;
const MAX_THREADS = 256;
const MAX_PLACES = 1_000_000;
const MAX_INSERT = 1_000_000;

/** The value of `-k`. */
type Limit = Pick<MapperOptions, 'maxErrors' | 'maxErrorRate'>;

interface MapFlags {
  maxErrors: Limit;
  threads: number;
  all?: boolean;
  maxPlaces: number;
  interleaved?: boolean;
  maxInsert: number;
  readGroup?: Record<string, string>;
  output?: string;
  encoding?: string;
}

function parseLimit(value: string): Limit {
  const number = parseFloat(value);
  if (/^\d+$/.test(value) && number <= MAX_ERRORS) return { maxErrors: number };
  if (/^\d*\.?\d+%$/.test(value) && number <= 100) return { maxErrorRate: number / 100 };
  throw new InvalidArgumentError(`It must be a whole number from 0 to ${MAX_ERRORS}, or a share such as 5%.`);
}

/** As in bwa, this is a line of the header in which `\t` stands for a tab. */
function parseReadGroup(value: string): Record<string, string> {
  const refuse = (cause: string): never => {
    throw new InvalidArgumentError(`${cause}, as in '@RG\\tID:run1\\tSM:sample1' (with the quotes).`);
  };
  const [type, ...fields] = value.split(/\\t|\t/);
  if (type !== '@RG') refuse('It must begin with @RG and a tab');
  const tags: Record<string, string> = {};
  for (const field of fields) {
    const [, tag, text] =
      /^([A-Z][A-Z\d]):(.+)$/is.exec(field) ?? refuse('Each field must be a tag and a value');
    if (tag in tags) refuse(`It may have ${tag} only once`);
    tags[tag] = text;
  }
  return 'ID' in tags ? tags : refuse('It must have an ID');
}

/** Registers `stralg map`. */
export function addMapCommand(program: Command): void {
  const command = program
    .command('map')
    .summary('map sequencing reads to a genome')
    .description(
      'Map single or paired reads to both strands of a reference, and write SAM. Reads are aligned end to end: ' +
        'none is clipped or split. Every read that has an alignment within the limit is mapped: in the proper ' +
        'pair with the fewest edits if there is one, and otherwise at its least edit distance.',
    )
    .argument('<reference>', 'a FASTA file of DNA or RNA, or the index that `stralg index` made of one')
    .argument('<reads>', 'a FASTQ or FASTA file, or - for standard input')
    .argument('[mates]', 'their mates, in the same order')
    .addOption(
      new Option('-k, --max-errors <n>', "the most edits, or a share of each read's length such as 5%")
        .argParser(parseLimit)
        .default({ maxErrors: 2 }, '2'),
    )
    .option('--interleaved', 'each read is followed by its mate')
    .option('--max-insert <n>', 'the longest fragment of a proper pair', wholeNumber(1, MAX_INSERT), 1000)
    .option('-R, --read-group <line>', "the read group, as '@RG\\tID:run1\\tSM:sample1'", parseReadGroup)
    .option('-o, --output <file>', 'write to this file, not to standard output')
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
        'read has as many edits as -k allows, and otherwise 60. In a proper pair, only\n' +
        'other proper pairs count.\n' +
        examples(
          'stralg map genome.fa reads.fq > reads.sam',
          'stralg map -k 5% -o pairs.sam genome.fa reads_1.fq.gz reads_2.fq.gz',
          'stralg index genome.fa -o genome.idx',
          'stralg map -k 4 -t 8 genome.idx reads.fq.gz | samtools sort -o reads.bam',
        ),
    )
    .action(async (reference: string, reads: string, mates: string | undefined, flags: MapFlags) => {
      const { runMap } = await import('./run.js');
      const { maxErrors, all, maxPlaces, maxInsert, output = '-', ...settings } = flags;
      const options = { ...maxErrors, maxInsert, maxPlaces: all ? maxPlaces : undefined };
      const commandLine = [program.name(), ...process.argv.slice(2)].join(' ');
      const tags = { ID: 'stralg', PN: 'stralg', VN: program.version()!, CL: commandLine };
      await runMap({ reference, reads, mates }, { ...settings, options, output, program: tags });
    });
}
