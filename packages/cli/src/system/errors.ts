import { getSystemErrorMap } from 'node:util';
import { printable } from './printable.js';
import { progress } from './progress.js';

/** The exit statuses, as grep has them. */
export const Status = { success: 0, nothingFound: 1, failure: 2 } as const;

/** A failure whose message tells the user everything. It is printed as one line, and the status is 2. */
export class CommandError extends Error {}

/** What went wrong, without the call and the path that Node adds to the errors of the system. */
export function describeError(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (error instanceof CommandError) return error.message;
  const { code, errno, syscall } = error as NodeJS.ErrnoException;
  if (code === 'EISDIR') return 'this is a folder, not a file';
  const known = syscall !== undefined && errno !== undefined ? getSystemErrorMap().get(errno) : undefined;
  return known?.[1] ?? error.message.replace(/^[A-Z](?=[a-z])/, (initial) => initial.toLowerCase());
}

/** The failure `NAME: cause`. A cause that is a {@link CommandError} names its file already, and is kept. */
export function fileError(name: string, cause: unknown): CommandError {
  return cause instanceof CommandError
    ? cause
    : new CommandError(`${name}: ${describeError(cause)}`, { cause });
}

/** Prints one line on standard error. */
export function warn(message: string): void {
  progress.clear();
  // A message that cannot be delivered must not end the command: `console` ignores such errors.
  console.error('stralg: %s', printable(message));
}
