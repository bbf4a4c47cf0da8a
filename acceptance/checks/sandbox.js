// Temporary apps and copies of the repository, for the checks to work in.
import { execFile } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../../scripts/workspace.js';

export const LIBRARIES = ['core', 'exact', 'suffix-array', 'suffix-tree', 'approx', 'text', 'bio'];

const tools = join(root, 'acceptance', 'tools');
export const tool = (name) => join(tools, 'node_modules', '.bin', name);
/** Several versions of TypeScript are installed, each under a name of its own. */
export const tsc = (name = 'typescript') => join(tools, 'node_modules', name, 'bin', 'tsc');
export const requireTool = createRequire(join(tools, 'package.json'));

const scratch = mkdtempSync(join(tmpdir(), 'stralg-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

/** A user's environment: without what `npm run` and the test runner add for this repository. */
const env = {
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) =>
        !/^(npm_(package|lifecycle)_.*|npm_config_(local_prefix|loglevel)|INIT_CWD|NODE_TEST_CONTEXT)$/.test(
          name,
        ),
    ),
  ),
  npm_config_audit: 'false',
  npm_config_fund: 'false',
  npm_config_update_notifier: 'false',
  DENO_NO_UPDATE_CHECK: '1',
  DO_NOT_TRACK: '1',
};

/** Runs a command in a folder, and returns its standard output. */
export function run(cwd, command, ...args) {
  return new Promise((resolve, reject) => {
    const child = execFile(
      command,
      args,
      { cwd, env, maxBuffer: 2 ** 26, timeout: 900_000 },
      (error, stdout) => (error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout)),
    );
    child.stdin.end();
  });
}

/** Makes a temporary folder that holds the given files. */
export function makeFolder(name, files = {}) {
  const folder = join(scratch, name);
  mkdirSync(folder, { recursive: true });
  for (const [file, content] of Object.entries(files)) writeFileSync(join(folder, file), content);
  return folder;
}

export const makeApp = (name, files) => makeFolder(name, { 'package.json': '{ "private": true }', ...files });

/** Packs the workspace, and returns the tarballs by package. */
export async function pack() {
  const folder = makeFolder('tarballs');
  await run(root, 'npm', 'run', 'pack', '--', folder);
  return Object.fromEntries(
    readdirSync(folder).map((file) => [/^stralg-(.*?)-\d/.exec(file)[1], join(folder, file)]),
  );
}

export async function commitAll(repository) {
  await run(repository, 'git', 'add', '--all');
  const identity = [
    '-c',
    'user.name=rehearsal',
    '-c',
    'user.email=rehearsal@localhost',
    '-c',
    'commit.gpgsign=false',
  ];
  await run(repository, 'git', ...identity, 'commit', '--allow-empty', '--message=Rehearse');
}

/** Makes a new repository of the working tree, without anything installed or built. */
export async function copyRepository() {
  const copy = makeFolder('repository');
  const files = await run(root, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0')) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(copy, file));
  }
  await run(copy, 'git', 'init', '--initial-branch=main');
  await commitAll(copy);
  return copy;
}
