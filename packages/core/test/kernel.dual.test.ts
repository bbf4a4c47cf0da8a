import { expect, test } from 'vitest';
import { startKernel } from '../src/index.js';

/** A module that exports one page of memory, and nothing else. */
const code = '\0asm\x01\0\0\0\x05\x03\x01\0\x01\x07\x0a\x01\x06memory\x02\0';

test('each start gives memory of its own, unless WebAssembly is forbidden', ({ task }) => {
  const sizes = [0x10001, 1].map((bytes) => startKernel(code, bytes)?.memory.buffer.byteLength);
  expect(sizes).toEqual(task.file.projectName === 'no-wasm' ? [undefined, undefined] : [0x20000, 0x10000]);
});

test('memory that cannot be had, or code that cannot run, leaves the work to the caller', () => {
  expect(startKernel(code, 2 ** 33)).toBeUndefined();
  expect(startKernel('not a module', 0)).toBeUndefined();
});
