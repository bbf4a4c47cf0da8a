// Installs and builds the workspace on demand, with nothing but Node and npm.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** The folders of the published packages, relative to the root. */
export const packageFolders = readdirSync(join(root, 'packages'))
  .map((name) => join('packages', name))
  .filter((folder) => existsSync(join(root, folder, 'package.json')));

/** @typedef {import('node:child_process').SpawnSyncOptions} SpawnOptions */

/** Set-up leaves standard input and output to the command that follows it. @type {SpawnOptions} */
const ON_STDERR = { stdio: ['ignore', 2, 2] };

/** An outer `npm install --global` hands its settings down, but they are not meant for the set-up. */
const env = {
  ...process.env,
  TURBO_TELEMETRY_DISABLED: '1',
  npm_config_loglevel: 'error',
  npm_config_global: 'false',
};

/**
 * Runs a command in the root, and ends this process with its status if it fails.
 * @param {string} command
 * @param {string[]} args
 * @param {SpawnOptions} [options]
 */
export function run(command, args, options) {
  const shell = process.platform === 'win32' && command !== process.execPath; // npx is a batch file there
  const { status, error } = spawnSync(command, args, { cwd: root, env, shell, stdio: 'inherit', ...options });
  if (error) console.error(`Cannot run ${command}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 2);
}

/**
 * Runs the version of pnpm that package.json names.
 * @param {string[]} args
 * @param {SpawnOptions} [options]
 */
export function pnpm(args, options) {
  const { packageManager } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  run('npx', ['--yes', '--prefer-offline', packageManager, '--reporter=append-only', ...args], options);
}

/**
 * A digest of the names, sizes and times of the files at or below the paths.
 * @param {string[]} paths
 */
function fingerprint(paths) {
  const hash = createHash('sha256');
  const pending = paths.map((path) => join(root, path));
  for (const path of pending) {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) pending.push(...readdirSync(path).map((name) => join(path, name)));
    else hash.update(`${path} ${stats?.size} ${stats?.mtimeMs}\n`);
  }
  return hash.digest('hex');
}

/**
 * Runs a step unless the paths are as it last left them.
 * @param {string} name
 * @param {string[]} paths
 * @param {() => void} step
 */
function unlessCurrent(name, paths, step) {
  const stamp = join(root, 'node_modules', '.cache', 'stralg', name);
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === fingerprint(paths)) return;
  step();
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, fingerprint(paths));
}

/** Installs the locked dependencies. */
export function install() {
  const manifests = [
    '.',
    'acceptance',
    'benchmarks',
    'internal',
    'playground',
    'tooling',
    ...packageFolders,
  ].map((at) => join(at, 'package.json'));
  const flags = [
    '--frozen-lockfile',
    '--ignore-scripts',
    '--prod=false',
    '--config.confirmModulesPurge=false',
  ];
  unlessCurrent('install', ['pnpm-lock.yaml', ...manifests], () => pnpm(['install', ...flags], ON_STDERR));
}

/** Installs the other runtimes, the local registry and the package linters. */
export function installAcceptanceTools() {
  unlessCurrent(
    'acceptance-tools',
    ['acceptance/tools/package-lock.json', 'acceptance/tools/node_modules/.package-lock.json'],
    () => run('npm', ['ci', '--include=dev'], { ...ON_STDERR, cwd: join(root, 'acceptance', 'tools') }),
  );
}

/**
 * Installs, then builds the published packages and any further workspace folders.
 * @param {string[]} further
 */
export function build(...further) {
  install();
  const folders = ['internal', ...packageFolders, ...further];
  const parts = ['src', 'kernels', 'dist', 'index.html', 'package.json', 'tsconfig.json'];
  const paths = folders.flatMap((folder) => parts.map((part) => join(folder, part)));
  const filters = folders.map((folder) => `--filter=./${folder}`);
  unlessCurrent(
    ['build', ...further].join('-'),
    ['pnpm-lock.yaml', 'tsconfig.base.json', 'tooling/src', ...paths],
    () => pnpm(['exec', 'turbo', 'run', 'build', '--output-logs=errors-only', ...filters], ON_STDERR),
  );
}
