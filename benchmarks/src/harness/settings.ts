// What all processes of one run share.
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

/** Whether this run uses small sizes, for the sake of its answer checks alone. */
export const quick = process.argv.includes('--quick');

/** The first value in a full run, the second in a quick one. */
export function scaled<Value>(full: Value, small: Value): Value {
  return quick ? small : full;
}

/**
 * The path of a file in the run's temporary folder. The first process to ask for it calls `make`, which
 * returns the content or writes to the path itself. Without `make` the path is only named.
 */
export function sharedFile(name: string, make?: (path: string) => string | Uint8Array | void): string {
  const folder = process.env.STRALG_BENCH_FOLDER;
  if (!folder) throw new Error('Shared files exist only in `input`, `expected` and contenders');
  const path = join(folder, name);
  if (make && !existsSync(path)) {
    const content = make(path);
    if (content !== undefined) writeFileSync(path, content);
  }
  return path;
}

/** Thrown when a peer or a corpus is not installed. What needs it is skipped, and the run goes on. */
export class Missing extends Error {
  constructor(what: string, debianPackage: string) {
    super(`${what} is missing: \`sudo apt-get install ${debianPackage}\``);
  }
}
