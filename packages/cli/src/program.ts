// Each command.ts only declares its command, and imports the code that does the work when it is chosen.
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { addDrawCommand } from './commands/draw/command.js';
import { addIndexCommand } from './commands/index/command.js';
import { addMapCommand } from './commands/map/command.js';
import { examples } from './commands/options.js';
import { addRepeatsCommand } from './commands/repeats/command.js';
import { addSearchCommand } from './commands/search/command.js';
import { describeError, Status, warn } from './system/errors.js';
import { output } from './system/output.js';
import { progress } from './system/progress.js';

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
