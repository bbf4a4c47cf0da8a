import js from '@eslint/js';
import { defineConfig } from 'eslint/config';
import globals from 'globals';
import typescript from 'typescript-eslint';

export default defineConfig(
  { ignores: ['**/dist/', '**/build/', '**/*.wasm.ts'] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { eqeqeq: 'error' } },
  { files: ['**/*.js'], languageOptions: { globals: globals.node } },
  {
    files: ['**/src/**/*.{ts,tsx}', '**/kernels/**/*.ts'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  // AssemblyScript's 64-bit literals are exact.
  { files: ['**/kernels/**/*.ts'], rules: { 'no-loss-of-precision': 'off' } },
);
