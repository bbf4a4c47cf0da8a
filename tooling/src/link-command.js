// Links a command. Node spends about half a millisecond on each module that it imports, so modules that are always
// loaded together become one file. What the command imports on demand stays apart.
import { readdirSync, readFileSync } from 'node:fs';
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
      ? `new URL('./${urlFrom(join(SOURCE, dirname(chunkId)), moduleId)}', import.meta.url).href`
      : null,
};

/** An import, as rollup writes it, of some names or of none from a module of Node's own or from commander. */
const IMPORT_OF_COMMONJS = /^import (?:(\{[^}]*\}) from )?'(node:[\w/]+|commander)';$/gm;

/**
 * Loads CommonJS with `require`. For an `import`, Node scans the source for its exports, and for one of its own modules
 * it loads all that the module could need, such as the streams of `node:fs`. Both slow the start-up.
 * @type {import('rollup').Plugin}
 */
const requireCommonJs = {
  name: 'require-commonjs',
  renderChunk(code) {
    const linked = code.replace(IMPORT_OF_COMMONJS, (_, names, id) =>
      names ? `const ${names.replaceAll(' as ', ': ')} = requireHere('${id}');` : '',
    );
    const prelude = `import { createRequire as requireAt } from 'node:module';\nconst requireHere = requireAt(import.meta.url);\n`;
    return linked.includes('requireHere') ? linked.replace(/^(#!.*\n)?/, `$&${prelude}`) : linked;
  },
};

/** @param {string[]} commands The files in dist/ that the manifest names in `bin`. */
export async function linkCommand(commands) {
  const bundle = await rollup({
    input: [...commands.map((file) => join(SOURCE, basename(file))), ...workers()],
    external: (id) =>
      !id.startsWith('.') && !isAbsolute(id) && !id.startsWith(SOURCE) && !id.startsWith(INTERNAL),
    plugins: [inlineInternal({ nodeBuild: true }), keepModuleUrls, requireCommonJs],
  });
  await bundle.write({
    format: 'es',
    dir: 'dist',
    entryFileNames: ({ facadeModuleId }) => urlFrom(SOURCE, String(facadeModuleId)),
    // A part is named after the last of its modules, which imports the others.
    chunkFileNames: ({ moduleIds }) =>
      `parts/${moduleIds[moduleIds.length - 1].split(sep).slice(-2).join('-')}`,
    minifyInternalExports: false,
  });
}
