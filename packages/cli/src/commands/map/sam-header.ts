import type { Genome } from '../../sequences/genome.js';
import { CommandError } from '../../system/errors.js';

/** A byte that SAM forbids somewhere, written as in a URL. */
export function escapeByte(byte: number): string {
  return `%${byte.toString(16).toUpperCase().padStart(2, '0')}`;
}

function escapeAll(text: string, forbidden: RegExp): string {
  return text.replace(forbidden, (character) => Array.from(Buffer.from(character), escapeByte).join(''));
}

/** A record's name as SAM has it. An opening `*` would mean "no reference", and `=` "the same as before". */
export function referenceName(name: string): string {
  return escapeAll(name, /^[*=]|[^!-~]/gu);
}

/** What the header says of this run. */
export interface Program {
  version: string;
  commandLine: string;
}

/**
 * The lines of the header. Records without bases are left out, since SAM has no length 0.
 *
 * @throws CommandError if two records would go by one name.
 */
export function samHeader(genome: Genome, fileName: string, { version, commandLine }: Program): string[] {
  const lines = ['@HD\tVN:1.6\tSO:unsorted\tGO:query\n'];
  const used = new Set<string>();
  genome.names.map(referenceName).forEach((name, record) => {
    if (used.has(name)) throw new CommandError(`${fileName}: duplicate name '${name}', as SAM writes it`);
    used.add(name);
    const length = genome.starts[record + 1] - genome.starts[record];
    if (length > 0) lines.push(`@SQ\tSN:${name}\tLN:${length}\n`);
  });
  lines.push(`@PG\tID:stralg\tPN:stralg\tVN:${version}\tCL:${escapeAll(commandLine, /[^ -~]/gu)}\n`);
  return lines;
}
