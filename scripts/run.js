// The root's npm scripts. Each sets up what it needs first.
import { readdirSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { assemble } from './assemble.js';
import { build, install, installAcceptanceTools, packageFolders, pnpm, root, run } from './workspace.js';

/** @param {string[]} args A tool of the tooling package, and its arguments. */
const tool = (...args) => pnpm(['--dir', 'tooling', 'exec', ...args]);

const ACCEPTANCE_CHECKS = readdirSync(join(root, 'acceptance', 'checks'))
  .map((file) => basename(file, '.js'))
  .filter((name) => !['sandbox', 'browser'].includes(name));

/** npm starts scripts in the root, but paths mean what they meant where the command was typed. */
const typedIn = process.env.INIT_CWD ?? process.cwd();

/** @type {Record<string, (args: string[]) => void | Promise<void>>} */
const scripts = {
  async start(args) {
    build();
    process.chdir(typedIn);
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
  playground(args) {
    build();
    pnpm(['--dir', 'playground', 'exec', 'vite', '--host', '127.0.0.1', ...args]);
  },
  check() {
    build('benchmarks');
    tool('eslint', '--max-warnings=0', '..');
    pnpm(['exec', 'prettier', '--check', '.']);
    for (const folder of [...packageFolders, 'benchmarks', 'internal', 'playground', 'tooling'])
      tool('tsc', '--noEmit', '-p', join('..', folder));
    run(process.execPath, ['tooling/src/api-reports.js', 'check', ...packageFolders]);
    tool('size-limit');
  },
  fix() {
    build();
    pnpm(['exec', 'prettier', '--write', '--log-level=warn', '.']);
    run(process.execPath, ['tooling/src/api-reports.js', 'update', ...packageFolders]);
  },
  accept(names) {
    build('playground');
    installAcceptanceTools();
    const files = (names.length > 0 ? names : ACCEPTANCE_CHECKS).map(
      (name) => `acceptance/checks/${name}.js`,
    );
    run(process.execPath, ['--test', '--test-concurrency=1', '--test-reporter=spec', ...files]);
  },
  pack([folder]) {
    if (!folder) {
      console.error('Name the folder for the tarballs: npm run pack -- DIR');
      process.exit(2);
    }
    build();
    pnpm(['--filter=./packages/*', 'pack', '--pack-destination', resolve(typedIn, folder)], {
      stdio: ['ignore', 'ignore', 2],
    });
    console.error(`Wrote ${packageFolders.length} tarballs to ${folder}`);
  },
  prepare() {
    build();
    assemble();
  },
  pnpm(args) {
    const installs = ['install', 'add', 'remove', 'update'].some((verb) => args.includes(verb));
    if (!installs) install();
    // The root's `prepare` would build against a manifest that is not written yet.
    pnpm(installs ? [...args, '--ignore-scripts'] : args);
  },
};

const [name, ...args] = process.argv.slice(2);
await scripts[name](args);
