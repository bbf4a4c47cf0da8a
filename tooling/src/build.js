#!/usr/bin/env node
// Builds the package in the working directory: kernels, tsc, rollup, api-extractor.
import { spawnSync } from 'node:child_process';
import { chmodSync, cpSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { isAbsolute } from 'node:path';
import { rollup } from 'rollup';
import { extractApi } from './api-extractor.js';
import { compileKernels } from './kernels.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));

/** @param {string[]} flags */
function tsc(...flags) {
  const compiler = createRequire(import.meta.url).resolve('typescript/bin/tsc');
  if (spawnSync(process.execPath, [compiler, ...flags], { stdio: 'inherit' }).status !== 0) process.exit(1);
}

async function buildLibrary() {
  tsc();
  const bundle = await rollup({
    input: 'build/tsc/index.js',
    external: (id) => !id.startsWith('.') && !isAbsolute(id) && !id.startsWith('build/'),
  });
  // ESM keeps one file per module, so that a bundler drops whole files that an app does not use.
  await bundle.write({ format: 'es', dir: 'dist', preserveModules: true, preserveModulesRoot: 'build/tsc' });
  // Node spends about a millisecond per file that it imports, so it gets them as one.
  await bundle.write({ format: 'es', file: 'dist/index.node.js' });
  await bundle.write({ format: 'cjs', file: 'dist/index.cjs', generatedCode: 'es2015' });
  extractApi();
  cpSync('dist/index.d.ts', 'dist/index.d.cts');
}

/** A program runs on Node as tsc wrote it, so its workers can be started by file name. */
function buildProgram() {
  tsc('--outDir', 'dist', '--declarationDir', 'build/tsc');
  for (const file of Object.values(manifest.bin ?? {})) chmodSync(file, 0o755);
}

for (const folder of ['build', 'dist']) rmSync(folder, { recursive: true, force: true });
await compileKernels();
if (manifest.types) await buildLibrary();
else buildProgram();
