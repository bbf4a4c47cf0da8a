// Installs the tarballs, and the repository itself, into empty apps.
import assert from 'node:assert/strict';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'node:test';
import { pathToFileURL } from 'node:url';
import { copyRepository, LIBRARIES, makeApp, pack, requireTool, run, tool, tsc } from './sandbox.js';

const tarballs = await pack();

/** A program in every module form. It loads each library, and searches with `exact`. */
function programs(scope, libraries) {
  const each = (line) => libraries.map((name, i) => line(`library${i}`, `'${scope}/${name}'`)).join('\n');
  const search = `library${libraries.indexOf('exact')}.findAll('banana', 'ana')`;
  const imports = each((name, path) => `import * as ${name} from ${path};`);
  const requires = each((name, path) => `const ${name} = require(${path});`);
  const typed = `${imports}
    export const starts: number[] = ${search};
    // @ts-expect-error Were the types missing, this would pass.
    export const wrong: string = ${search};`;
  return {
    'app.mjs': `${imports}\nconsole.log(${search}.join());`,
    'app.cjs': `${requires}\nconsole.log(${search}.join());`,
    'app.mts': typed,
    'app.cts': typed,
  };
}

async function checkPrograms(app) {
  for (const file of ['app.mjs', 'app.cjs']) {
    assert.equal(await run(app, process.execPath, file), '1,3\n');
  }
  const check = (...args) => run(app, tsc(), '--noEmit', '--strict', '--target', 'es2022', ...args);
  await check('--module', 'nodenext', 'app.mts', 'app.cts');
  await check('--module', 'esnext', '--moduleResolution', 'bundler', 'app.mts');
}

async function checkCommand(app) {
  const stralg = join(app, 'node_modules', '.bin', 'stralg');
  assert.equal(await run(app, stralg, 'search', '--count', 'GATTACA', 'genome.fa'), '1\n');
  const sam = await run(app, stralg, 'map', '-t', '2', 'genome.fa', 'reads.fa');
  assert.match(sam, /^read\t0\tchr\t5\t\d+\t16M\t/m);
}

const sequences = {
  'genome.fa': '>chr\nCCGTGATTACAGGCTTAACCGGTTAG\n',
  'reads.fa': '>read\nGATTACAGGCTTAACC\n',
};

test('core and exact alone run and type-check, as ESM and as CJS', async () => {
  const app = makeApp('two-tarballs', programs('@stralg', ['exact']));
  await run(app, 'npm', 'install', '--offline', tarballs.core, tarballs.exact);
  await checkPrograms(app);
});

test('all the tarballs give every library and the command', async () => {
  const app = makeApp('all-tarballs', { ...programs('@stralg', LIBRARIES), ...sequences });
  await run(app, 'npm', 'install', ...Object.values(tarballs));
  await checkPrograms(app);
  await checkCommand(app);

  // Nothing that is not used survives bundling.
  const contents = LIBRARIES.map((name) => `import '@stralg/${name}';`).join('');
  const { outputFiles } = await requireTool('esbuild').build({
    stdin: { contents, resolveDir: app },
    bundle: true,
    format: 'esm',
    minify: true,
    write: false,
    logLevel: 'error',
  });
  assert.equal(outputFiles[0].text, '');
});

test('the types compile from TypeScript 5.0 to the newest', async () => {
  const app = makeApp('types', programs('@stralg', LIBRARIES));
  cpSync(new URL('../runtime/types.mts', import.meta.url), join(app, 'types.mts'));
  await run(app, 'npm', 'install', '--offline', ...LIBRARIES.map((name) => tarballs[name]));
  for (const version of ['typescript-5.0', 'typescript-5.9', 'typescript', 'typescript-newest']) {
    const flags = ['--noEmit', '--strict', '--target', 'es2022', '--module', 'nodenext'];
    await run(app, tsc(version), ...flags, 'app.mts', 'app.cts', 'types.mts');
  }
});

for (const [name, tarball] of Object.entries(tarballs)) {
  test(`the tarball of ${name} is clean`, async () => {
    const files = (await run('.', 'tar', '-tzf', tarball)).trim().split('\n');
    const besidesCode = files.filter((file) => !/^package\/dist\/.*\.c?[jt]s$/.test(file)).sort();
    // The command has a second manifest, which says that its code is CommonJS.
    const manifests = [...(name === 'cli' ? ['package/dist/package.json'] : []), 'package/package.json'];
    assert.deepEqual(besidesCode, ['package/LICENSE', 'package/README.md', ...manifests]);
    assert.match(await run('.', tool('publint'), 'run', '--strict', '--level=warning', tarball), /All good/);
    if (LIBRARIES.includes(name)) assert.match(await run('.', tool('attw'), tarball), /No problems found/);
  });
}

test('an install from git gives the command, and stralg/exact and its siblings', async () => {
  const app = makeApp('from-git', { ...programs('stralg', LIBRARIES), ...sequences });
  await run(app, 'npm', 'install', `git+${pathToFileURL(await copyRepository())}`);
  await checkPrograms(app);
  await checkCommand(app);
});
