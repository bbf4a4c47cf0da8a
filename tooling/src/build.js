#!/usr/bin/env node
// Builds the package in the working directory: kernels, tsc, rollup, api-extractor.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { rollup } from 'rollup';
import { extractApi } from './api-extractor.js';
import { copyInternal, inlineInternal, INTERNAL, moduleFileName } from './internal.js';
import { compileKernels } from './kernels.js';
import { linkCommand } from './link-command.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** @param {string[]} flags */
function tsc(...flags) {
  const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  if (spawnSync(process.execPath, [compiler, ...flags], { stdio: 'inherit' }).status !== 0) process.exit(1);
}

/** @param {{ nodeBuild: boolean }} target */
function link(target) {
  return rollup({
    input: 'build/tsc/index.js',
    external: (id) => id.startsWith('@stralg/') && !id.startsWith(INTERNAL),
    treeshake: { moduleSideEffects: false },
    plugins: [inlineInternal(target)],
  });
}

async function buildLibrary() {
  tsc();
  // Browsers get one file per module, so that a bundler drops whole files that an app does not use.
  const forBrowsers = await link({ nodeBuild: false });
  await forBrowsers.write({
    format: 'es',
    dir: 'dist',
    preserveModules: true,
    entryFileNames: ({ facadeModuleId }) => moduleFileName(String(facadeModuleId)),
  });
  // Node spends about a millisecond per file that it imports, so it gets them as one.
  const forNode = await link({ nodeBuild: true });
  await forNode.write({ format: 'es', file: 'dist/index.node.js' });
  await forNode.write({ format: 'cjs', file: 'dist/index.cjs', generatedCode: 'es2015' });
  extractApi();
  cpSync('dist/index.d.ts', 'dist/index.d.cts');
}

/** A private program runs on Node as tsc wrote it, so it can find its modules by file name. */
function buildProgram() {
  tsc('--outDir', 'dist', '--declarationDir', 'build/tsc');
  copyInternal();
}

/** A command is linked into a few files, so that it starts quickly. */
async function buildCommand() {
  tsc();
  await linkCommand(Object.values(manifest.bin));
  for (const file of Object.values(manifest.bin)) chmodSync(file, 0o755);
}

for (const folder of ['build', 'dist']) rmSync(folder, { recursive: true, force: true });
await compileKernels();
if (manifest.types) await buildLibrary();
else if (manifest.bin) await buildCommand();
else buildProgram();
