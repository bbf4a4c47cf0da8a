// Links a command so that it starts quickly. It becomes CommonJS, which Node loads in three quarters of the time, and
// modules that are always loaded together become one file. What the command imports on demand stays apart.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative, sep } from 'node:path';
import { rollup } from 'rollup';
import { inlineInternal, INTERNAL } from './internal.js';

const SOURCE = 'build/tsc';

/** @param {string} from @param {string} to */
const urlFrom = (from, to) => relative(from, to).replaceAll(sep, '/');

/** The modules that others start by file name, as in `new Worker(new URL('./worker.js', import.meta.url))`. */
function workers() {
  return readdirSync(SOURCE, { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.js'))
    .flatMap((name) =>
      [
        ...readFileSync(join(SOURCE, name), 'utf8').matchAll(/new URL\('(\.[^']*\.js)', import\.meta\.url/g),
      ].map(([, path]) => join(SOURCE, dirname(name), path)),
    );
}

/**
 * Keeps `import.meta.url` what it would be if the module had a file of its own in dist/.
 * @type {import('rollup').Plugin}
 */
const keepModuleUrls = {
  name: 'keep-module-urls',
  resolveImportMeta: (property, { chunkId, moduleId }) =>
    property === 'url'
      ? `require('node:url').pathToFileURL(__dirname + '/${urlFrom(join(SOURCE, dirname(chunkId)), moduleId)}').href`
      : null,
};

/**
 * An outside package that is loaded on demand may come as an ES module alone, so it keeps its `import()`. Ours are
 * required, or their ES modules would bring a second copy of core.
 * @type {import('rollup').Plugin}
 */
const importOutsidePackages = {
  name: 'import-outside-packages',
  renderDynamicImport: ({ targetChunk, targetModuleId }) =>
    targetChunk || targetModuleId?.startsWith('@stralg/') ? null : { left: 'import(', right: ')' },
};

/** @param {string[]} commands The files in dist/ that the manifest names in `bin`. */
export async function linkCommand(commands) {
  const bundle = await rollup({
    input: [...commands.map((file) => join(SOURCE, basename(file))), ...workers()],
    external: (id) =>
      !id.startsWith('.') && !isAbsolute(id) && !id.startsWith(SOURCE) && !id.startsWith(INTERNAL),
    plugins: [inlineInternal({ nodeBuild: true }), keepModuleUrls, importOutsidePackages],
  });
  await bundle.write({
    format: 'cjs',
    generatedCode: 'es2015',
    dynamicImportInCjs: false,
    dir: 'dist',
    entryFileNames: ({ facadeModuleId }) => urlFrom(SOURCE, String(facadeModuleId)),
    // A part is named after the last of its modules, which imports the others.
    chunkFileNames: ({ moduleIds }) =>
      `parts/${moduleIds[moduleIds.length - 1].split(sep).slice(-2).join('-')}`,
    minifyInternalExports: false,
  });
  writeFileSync('dist/package.json', JSON.stringify({ type: 'commonjs' }));
}
