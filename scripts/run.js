// The root's npm scripts. Each sets up what it needs first.
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build, install, packageFolders, pnpm, root, run } from './workspace.js';

/** @param {string[]} args A tool of the tooling package, and its arguments. */
const tool = (...args) => pnpm(['--dir', 'tooling', 'exec', ...args]);

/** @type {Record<string, (args: string[]) => void | Promise<void>>} */
const scripts = {
  async start(args) {
    build();
    // npm starts scripts in the root, but paths mean what they meant where the command was typed.
    process.chdir(process.env.INIT_CWD ?? '.');
    const command = join(root, 'packages', 'cli', 'dist', 'stralg.js');
    process.argv = [process.execPath, command, ...args];
    await import(pathToFileURL(command).href);
  },
  build: () => build(),
  test(args) {
    build();
    pnpm(['exec', 'turbo', 'run', 'test', '--concurrency=1', ...args]);
  },
  bench(args) {
    build('benchmarks');
    run(process.execPath, ['benchmarks/dist/main.js', ...args]);
  },
  check() {
    build('benchmarks');
    tool('eslint', '--max-warnings=0', '..');
    pnpm(['exec', 'prettier', '--check', '.']);
    for (const folder of [...packageFolders, 'benchmarks', 'tooling'])
      tool('tsc', '--noEmit', '-p', join('..', folder));
    run(process.execPath, ['tooling/src/api-reports.js', 'check', ...packageFolders]);
    tool('size-limit');
  },
  fix() {
    build();
    pnpm(['exec', 'prettier', '--write', '--log-level=warn', '.']);
    run(process.execPath, ['tooling/src/api-reports.js', 'update', ...packageFolders]);
  },
  pnpm(args) {
    if (!['install', 'add', 'remove', 'update'].some((verb) => args.includes(verb))) install();
    pnpm(args);
  },
};

const [name, ...args] = process.argv.slice(2);
await scripts[name](args);
