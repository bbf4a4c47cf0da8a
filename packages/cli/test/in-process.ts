// Runs the command without starting a process, which is a hundred times as quick.
import { format } from 'node:util';
import { vi } from 'vitest';
import { main } from '../src/program.js';
import { output } from '../src/system/output.js';

// A test runner may ask for colours, for its own output.
delete process.env.FORCE_COLOR;

/** The result of the command with these arguments, run in a folder. */
export async function runIn(folder: string, ...args: string[]) {
  let stdout = '';
  let stderr = '';
  const spies = [
    vi.spyOn(output, 'write').mockImplementation((data) => void (stdout += data)),
    vi.spyOn(console, 'error').mockImplementation((...parts) => void (stderr += `${format(...parts)}\n`)),
  ];
  const home = process.cwd();
  process.chdir(folder);
  try {
    await main(args);
    return { status: process.exitCode ?? 0, stdout, stderr };
  } finally {
    process.exitCode = undefined;
    process.chdir(home);
    for (const spy of spies) spy.mockRestore();
  }
}

export const jsonLines = (stdout: string) =>
  stdout
    .split('\n')
    .slice(0, -1)
    .map((line) => JSON.parse(line));
