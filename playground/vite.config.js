import { defineConfig } from 'vite';

// Relative addresses let the build work from any folder of any static host.
export default defineConfig({ base: './', worker: { format: 'es' } });
