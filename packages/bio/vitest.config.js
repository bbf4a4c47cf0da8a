export { default } from '@stralg/tooling/vitest';
