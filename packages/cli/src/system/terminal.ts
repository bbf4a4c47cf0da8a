import { fstatSync } from 'node:fs';
import { createRequire } from 'node:module';

/** Whether a descriptor is a terminal. `node:tty` brings all of `node:net`, so it is loaded only for a device. */
export function isTerminal(descriptor: number): boolean {
  try {
    if (!fstatSync(descriptor).isCharacterDevice()) return false;
  } catch {
    return false;
  }
  const tty: typeof import('node:tty') = createRequire(import.meta.url)('node:tty');
  return tty.isatty(descriptor);
}
