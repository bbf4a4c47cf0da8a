// `@stralg/internal` is never published: each package gets a copy of what it imports from there.
import { cpSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';

export const INTERNAL = '@stralg/internal';

const folder = fileURLToPath(new URL('../../internal/dist/', import.meta.url));

/**
 * The rollup plugin that inlines it into a library.
 * @param {{ nodeBuild: boolean }} target
 * @returns {import('rollup').Plugin}
 */
export function inlineInternal({ nodeBuild }) {
  return {
    name: 'inline-internal',
    resolveId: (id) => (id.startsWith(INTERNAL) ? join(folder, `${basename(id)}.js`) : null),
    load: (id) => (id === join(folder, 'node-build.js') ? `export const NODE_BUILD = ${nodeBuild};` : null),
  };
}

/**
 * Where a module goes in a build that keeps one file per module.
 * @param {string} id
 */
export function moduleFileName(id) {
  return id.startsWith(folder) ? `internal/${basename(id)}` : relative('build/tsc', id).replaceAll(sep, '/');
}

/** Copies it into a program's dist/, and points the program's imports there. */
export function copyInternal() {
  let isUsed = false;
  for (const name of readdirSync('dist', { recursive: true, encoding: 'utf8' })) {
    if (!name.endsWith('.js')) continue;
    const file = join('dist', name);
    const copy = `./${relative(dirname(file), 'dist/internal').replaceAll(sep, '/')}`;
    const code = readFileSync(file, 'utf8');
    const relinked = code.replace(/from '@stralg\/internal\/([\w-]+)'/g, `from '${copy}/$1.js'`);
    if (relinked === code) continue;
    writeFileSync(file, relinked);
    isUsed = true;
  }
  if (isUsed) cpSync(folder, 'dist/internal', { recursive: true, filter: (path) => !path.endsWith('.d.ts') });
}
