// An install from git gets the root package alone. This gathers the built packages into its dist/.
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, sep } from 'node:path';
import { packageFolders, root } from './workspace.js';

const target = join(root, 'dist');

/**
 * Points a file's imports of `@stralg/NAME` at the copy beside it.
 * @param {string} file
 */
function relink(file) {
  const isCommonJs = /\.c[jt]s$/.test(file) || file.startsWith(join(target, 'cli'));
  const entry = isCommonJs ? 'index.cjs' : file.endsWith('.node.js') ? 'index.node.js' : 'index.js';
  const code = readFileSync(file, 'utf8').replace(
    /^(?! *\*)(.*(?:from |import |import\(|require\())(['"])@stralg\/([\w-]+)\2/gm,
    (_, before, quote, name) => {
      const path = relative(dirname(file), join(target, name, 'dist', entry)).replaceAll(sep, '/');
      return before + quote + path + quote;
    },
  );
  writeFileSync(file, code);
}

export function assemble() {
  rmSync(target, { recursive: true, force: true });
  for (const folder of packageFolders) {
    const copy = join(target, basename(folder));
    cpSync(join(root, folder, 'dist'), join(copy, 'dist'), { recursive: true });
    // Bundlers look for `sideEffects` in the nearest manifest, and the command for its version.
    const { version, type, sideEffects } = JSON.parse(
      readFileSync(join(root, folder, 'package.json'), 'utf8'),
    );
    writeFileSync(join(copy, 'package.json'), JSON.stringify({ version, type, sideEffects }));
  }
  for (const file of readdirSync(target, { recursive: true, encoding: 'utf8' })) {
    if (/\.c?[jt]s$/.test(file)) relink(join(target, file));
  }
}
