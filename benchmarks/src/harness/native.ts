// Peers that are not JavaScript: installed programs, and C libraries behind a driver in native/.
import { spawnSync } from 'node:child_process';
import { closeSync, existsSync, openSync } from 'node:fs';
import { createRequire } from 'node:module';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Missing, scaled, sharedFile } from './settings.js';
import { meanOverTurns } from './turns.js';

/** The path of an installed program. If there is none, the measurement is skipped. */
export function findProgram(name: string, debianPackage: string): string {
  const paths = (process.env.PATH ?? '').split(delimiter).map((folder) => join(folder, name));
  const path = paths.find((candidate) => existsSync(candidate));
  if (!path) throw new Missing(name, debianPackage);
  return path;
}

/**
 * Runs a program to its end, and throws if it fails. Put it inside `time` to time a whole process.
 * @returns Its standard output, unless that goes to the file `output`.
 */
export function runProgram(program: string, args: string[], options: { output?: string } = {}): string {
  const output = options.output ? openSync(options.output, 'w') : 'pipe';
  const { status, signal, error, stdout, stderr } = spawnSync(program, args, {
    stdio: ['ignore', output, 'pipe'],
    // Node would load those certificates at each start, which takes longer than a short search.
    env: { ...process.env, NODE_EXTRA_CA_CERTS: undefined },
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (output !== 'pipe') closeSync(output);
  if (error) throw error;
  if (status !== 0) throw new Error(`${program} ${args.join(' ')} ended with ${status ?? signal}\n${stderr}`);
  return stdout ?? '';
}

/** `runProgram` for the built `stralg` command. */
export function runStralg(args: string[], options: { output?: string } = {}): string {
  const command = createRequire(import.meta.url).resolve('@stralg/cli/dist/stralg.js');
  return runProgram(process.execPath, [command, ...args], options);
}

/** Compiles native/NAME.c once in a run, and gives the program's path. Skips if the library is missing. */
export function compileDriver(name: string, peer: { libraries: string[]; debianPackage: string }): string {
  const source = fileURLToPath(new URL(`../../native/${name}.c`, import.meta.url));
  const compiler = findProgram('cc', `build-essential ${peer.debianPackage}`);
  return sharedFile(`${name}.driver`, (path) => {
    try {
      runProgram(compiler, ['-O2', source, '-o', path, ...peer.libraries.map((library) => `-l${library}`)]);
    } catch (error) {
      const absent = /\.h: No such file|\.h' file not found|cannot find -l/.test(String(error));
      throw absent ? new Missing(`lib${peer.libraries[0]}`, peer.debianPackage) : error;
    }
  });
}

/**
 * Runs a driver once in each of five turns, and gives the mean time. A driver prints one JSON object with
 * `ms`, the time of the library call alone, and `answer` (or it writes a large answer to a file).
 */
export function timeDriver(driver: string, args: string[]): Promise<{ ms: number; answer: unknown }> {
  return meanOverTurns(scaled(5, 1), () => JSON.parse(runProgram(driver, args)));
}
