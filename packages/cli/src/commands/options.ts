// Options and help that several commands share.
import { type Command, InvalidArgumentError, Option } from 'commander';

/** A parser for an option whose value is a whole number from `least` to `most`. */
export function wholeNumber(least: number, most = Infinity): (value: string) => number {
  return (value) => {
    if (/^\d{1,15}$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
    const range = most === Infinity ? `, ${least} or more` : ` from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number${range}.`);
  };
}

/** `--encoding`, whose value becomes the standard name of the encoding. */
export function encodingOption(): Option {
  return new Option(
    '--encoding <name>',
    'the encoding of files with no byte-order mark, such as latin1',
  ).argParser((label) => {
    try {
      return new TextDecoder(label).encoding;
    } catch {
      throw new InvalidArgumentError(
        'Known names include latin1, windows-1251, shift_jis, gbk and utf-16le.',
      );
    }
  });
}

/** Adds the flags that say how text files are read. */
export function withReadOptions(command: Command): Command {
  return command
    .addOption(encodingOption())
    .option('--fasta', 'read every file as FASTA (default: guess for each)')
    .option('--no-fasta', 'read every file as plain text');
}

/** The section that ends a command's help. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}
