import type { Command } from 'commander';

/** Registers `stralg map`. */
export function addMapCommand(program: Command): void {
  program.command('map');
}
