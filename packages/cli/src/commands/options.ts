// Options and help that several commands share.
import { type Command, InvalidArgumentError } from 'commander';
import { CommandError } from '../system/errors.js';

/** A parser for an option whose value is a whole number from `least` to `most`. */
export function wholeNumber(least: number, most = Infinity): (value: string) => number {
  return (value) => {
    if (/^\d{1,15}$/.test(value) && Number(value) >= least && Number(value) <= most) return Number(value);
    const range = most === Infinity ? `, ${least} or more` : ` from ${least} to ${most}`;
    throw new InvalidArgumentError(`It must be a whole number${range}.`);
  };
}

/** A parser for an option that may be repeated. */
export const append = (value: string, earlier: string[] = []): string[] => [...earlier, value];

/** Adds `--encoding`, whose value becomes the standard name of the encoding before the command runs. */
export function withEncodingOption(command: Command): Command {
  return command
    .option('--encoding <name>', 'the encoding of files with no byte-order mark, such as latin1')
    .hook('preAction', async () => {
      const label: string | undefined = command.getOptionValue('encoding');
      if (label === undefined) return;
      const name = await (await import('../reading/decoders.js')).standardName(label);
      if (name === undefined) {
        const known = 'latin1, windows-1251, shift_jis, gbk and utf-16le';
        throw new CommandError(`unknown encoding '${label}': known names include ${known}`);
      }
      command.setOptionValue('encoding', name);
    });
}

/** Adds the flags that say which files are read, and how. */
export function withInputOptions(command: Command): Command {
  command
    .optionsGroup('Files:')
    .option('--gitignore', 'in folders, skip .git and what .gitignore files name')
    .option('-g, --glob <glob>', 'in folders, read only such files, or with ! skip them (repeatable)', append)
    .option('--exclude-dir <glob>', 'skip folders of this name (repeatable)', append)
    .option('-I, --skip-binary', 'skip binary files');
  return withEncodingOption(command)
    .option('--fasta', 'read every file as FASTA (default: guess for each)')
    .option('--no-fasta', 'read every file as plain text');
}

/** The section that ends a command's help. */
export function examples(...lines: string[]): string {
  return `\nExamples:\n${lines.map((line) => `  ${line}`).join('\n')}`;
}
