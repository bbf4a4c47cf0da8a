import { fstatSync, readdirSync, type Stats, statSync } from 'node:fs';
import { sep } from 'node:path';
import { inputName, type Path } from '../reading/input.js';
import { type CommandError, fileError } from '../system/errors.js';

/** A file to be read. */
export interface InputFile {
  path: Path;
  /** Whether it was found in a folder, not named by the user. */
  inFolder: boolean;
  /** Whether it is all that the user has named. */
  alone: boolean;
  stats: Stats;
}

/** Whether two paths lead to the same regular file. */
export function isSameFile(a: Stats, b: Stats | undefined): boolean {
  return a.isFile() && a.ino !== 0 && a.ino === b?.ino && a.dev === b.dev;
}

/** The files and folders in a folder, by name. Names stay bytes, since they need not be valid UTF-8. */
function entriesOf(folder: Path): Buffer[] {
  const prefix = Buffer.concat([Buffer.from(folder), Buffer.from(/[/\\]$/.test(`${folder}`) ? '' : sep)]);
  return readdirSync(folder, { encoding: 'buffer', withFileTypes: true })
    .filter((entry) => entry.isFile() || entry.isDirectory())
    .map((entry) => Buffer.concat([prefix, entry.name]))
    .sort(Buffer.compare);
}

/**
 * The files that the arguments stand for, or standard input if there are none. Inside a folder, as with
 * `grep -r`, links, pipes and devices are left out: a link may form a loop, and the others may never end.
 */
export function* listFiles(paths: string[], onError: (error: CommandError) => void): Generator<InputFile> {
  const standardOutput = fstatSync(1);
  for (const argument of paths.length > 0 ? paths : ['-']) {
    const waiting: Path[] = [argument];
    for (let path; (path = waiting.pop()) !== undefined;) {
      const inFolder = path !== argument;
      let stats;
      try {
        stats = path === '-' ? fstatSync(0) : statSync(path);
        if (stats.isDirectory() && path !== '-') {
          for (const entry of entriesOf(path).reverse()) waiting.push(entry);
          continue;
        }
      } catch (error) {
        onError(fileError(inputName(path), error));
        continue;
      }
      // Searching the file that receives the results would feed on itself until the disk is full.
      if (!isSameFile(stats, standardOutput))
        yield { path, inFolder, alone: paths.length <= 1 && !inFolder, stats };
      else if (!inFolder) onError(fileError(inputName(path), 'this input is also the output'));
    }
  }
}
