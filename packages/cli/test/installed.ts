import { spawnSync } from 'node:child_process';
import { expect } from 'vitest';

/** A function that runs an outside program in a folder and gives its output. The test is skipped if it is missing. */
export function installed(skip: (note: string) => never, name: string, debianPackage: string) {
  if (spawnSync('sh', ['-c', `command -v ${name}`]).status !== 0)
    skip(`${name} is missing: sudo apt-get install ${debianPackage}`);
  return (cwd: string, ...args: string[]) => {
    const { status, stdout, stderr } = spawnSync(name, args, { cwd, encoding: 'utf8', maxBuffer: 1 << 28 });
    expect(status, stdout + stderr).toBe(0);
    return stdout;
  };
}
