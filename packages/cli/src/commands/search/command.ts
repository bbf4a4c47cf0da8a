import { type Command, Option } from 'commander';
import { append, examples, wholeNumber, withInputOptions } from '../options.js';

function addMatchOptions(command: Command): void {
  command
    .optionsGroup('What matches:')
    .option('-e, --pattern <pattern>', 'find this pattern (repeatable)', append)
    .option('-f, --pattern-file <file>', 'find each line, or FASTA record, of this file (repeatable)', append)
    .option('-i, --ignore-case', 'ignore case, in every script')
    .option('--loose', 'ignore case, accents, typesetting and spacing')
    .option('-w, --whole-words', 'match whole words only')
    .option('-k, --max-errors <n>', 'allow up to n edits in a match', wholeNumber(0))
    .addOption(
      new Option('--metric <name>', 'for -k: damerau adds swaps, hamming allows only changes').choices([
        'edit',
        'damerau',
        'hamming',
      ]),
    )
    .addOption(new Option('--overlapping', 'report matches that overlap, too').conflicts('loose'))
    .option('-v, --invert-match', 'select the lines without a match')
    .option('-m, --max-count <n>', 'stop reading a file after n selected lines', wholeNumber(0));
}

function addOutputOptions(command: Command): void {
  command
    .optionsGroup('Output:')
    .option('-o, --only-matching', 'print the match without its line')
    .option('-A, --after-context <n>', 'print n lines after each selected line', wholeNumber(0))
    .option('-B, --before-context <n>', 'print n lines before it', wholeNumber(0))
    .option('-C, --context <n>', 'print n lines on both sides', wholeNumber(0))
    .option('-c, --count', 'print the number of matches in each file')
    .option('-l, --files-with-matches', 'print the names of the files with a match')
    .addOption(
      new Option('-L, --files-without-match', 'print the names of the others').conflicts('filesWithMatches'),
    )
    .option('-q, --quiet', 'print nothing, and stop at the first match')
    .option('--json', 'print JSON Lines')
    .option('--color', 'with =always, =never or =auto: when to use colours')
    .on('option:color', () => command.setOptionValue('color', 'auto'));
  // As in grep, the value needs its `=`. An option with an optional value would swallow the pattern after `--color`.
  for (const color of ['always', 'never', 'auto']) {
    const option = new Option(`--color=${color}`).hideHelp();
    command.addOption(option).on(`option:${option.name()}`, () => command.setOptionValue('color', color));
  }
}

function addDnaOptions(command: Command): void {
  const aboutWords = ['wholeWords', 'loose'];
  const aboutLines = ['invertMatch', 'afterContext', 'beforeContext', 'context'];
  command
    .optionsGroup('DNA and RNA (the first two ignore case, and read U as T):')
    .addOption(new Option('--both-strands', 'find the reverse complement too').conflicts(aboutWords))
    .addOption(
      new Option('--iupac', 'let codes in a pattern, such as R and N, match their bases').conflicts(
        aboutWords,
      ),
    )
    .addOption(
      new Option('--bed', 'print BED: record, start, end, name, errors, strand').conflicts([
        'json',
        ...aboutLines,
      ]),
    )
    .addOption(
      new Option('--fastq', "read every file as FASTQ, and search the reads' bases")
        .conflicts('index')
        .implies({ fasta: true }),
    );
}

/** These flags of grep's say what the command does anyway. */
const HABITS = ['-r, --recursive', '-n, --line-number', '-H, --with-filename', '-F, --fixed-strings'];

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
    .argument('[files...]', 'files and folders; none, or -, is standard input');
  addMatchOptions(command);
  addOutputOptions(command);
  addDnaOptions(command);
  for (const flags of HABITS) command.addOption(new Option(flags).hideHelp());
  withInputOptions(command)
    .option('--index <index>', 'search the files held in this index, which may be a URL (repeatable)', append)
    .addHelpText(
      'after',
      "\ngrep's -r, -n, -H and -F are accepted, and change nothing.\n" +
        examples(
          'stralg search "some words" book.txt notes/',
          'stralg search --gitignore -I -C 2 TODO .',
          'stralg search -i -w -f keywords.txt mail.txt.gz',
          'stralg search -k 2 --json GATTACAGATTACA genome.fa',
          'stralg search --both-strands --iupac --overlapping --bed -f primers.fa genome.fa',
          'stralg search --index notes.idx "some words"',
          'stralg search -- --force script.sh',
        ),
    )
    .action(async (_pattern, _files, options) => (await import('./run.js')).search(command.args, options));
}
