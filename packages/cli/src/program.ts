// Each command.ts only declares its command, and imports the code that does the work when it is chosen.
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { addDrawCommand } from './draw/command.js';
import { describeError, Status, warn } from './errors.js';
import { addIndexCommand } from './index/command.js';
import { output } from './io/output.js';
import { progress } from './io/progress.js';
import { addMapCommand } from './map/command.js';
import { examples } from './options.js';
import { addRepeatsCommand } from './repeats/command.js';
import { addSearchCommand } from './search/command.js';

function createProgram(): Command {
  const { version } = JSON.parse(readFileSync(new URL('../package.json', import.meta.url), 'utf8'));
  const program = new Command('stralg')
    .description('Search files, index them, find repeats and map reads.')
    .version(version)
    .addHelpText('after', examples('stralg search "some words" book.txt', 'stralg search --help'))
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: output.write,
      outputError: (message) =>
        warn(
          message
            .trim()
            .replace(/^error: /, '')
            .replaceAll('\n', ' '),
        ),
    });
  addSearchCommand(program);
  addIndexCommand(program);
  addRepeatsCommand(program);
  addMapCommand(program);
  addDrawCommand(program);
  return program;
}

/** Runs the command with these arguments, and sets the exit status. */
export async function main(args: string[]): Promise<void> {
  try {
    try {
      await createProgram().parseAsync(args, { from: 'user' });
    } finally {
      progress.clear();
      output.flush();
    }
  } catch (error) {
    // Commander has printed its own message, and also ends `--help` and `--version` by throwing.
    if (!(error instanceof CommanderError)) warn(describeError(error));
    process.exitCode =
      error instanceof CommanderError && error.exitCode === 0 ? Status.success : Status.failure;
  }
}
