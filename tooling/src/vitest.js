// Every test file runs once. Files named *.dual.test.ts run again with WebAssembly forbidden.
import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';

/**
 * @param {string} name
 * @param {string} files
 * @param {string[]} setUp
 */
const project = (name, files, setUp) => ({
  test: {
    name,
    include: [files],
    setupFiles: setUp.map((file) => fileURLToPath(new URL(file, import.meta.url))),
    // Only a guard against hangs: no test asserts a time.
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Built packages load as users load them, which is much faster than through Vite.
    server: { deps: { external: [/\/packages\/[^/]+\/dist\//] } },
  },
});

export default defineConfig({
  test: {
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    projects: [
      project('default', 'test/**/*.test.ts', ['seed-properties.js']),
      project('no-wasm', 'test/**/*.dual.test.ts', ['seed-properties.js', 'forbid-wasm.js']),
    ],
  },
});
