import { writeAll } from './blocking.js';
import { CommandError, describeError } from './errors.js';
import { progress } from './progress.js';
import { isTerminal } from './terminal.js';

const FLUSH_LENGTH = 1 << 14;

/** Standard output has failed. Unlike the failure of one input, this ends the command. */
export class OutputError extends CommandError {}

const toTerminal = isTerminal(1);
let pending = '';

function send(bytes: Uint8Array): void {
  if (toTerminal) {
    progress.clear();
    // Only the stream speaks Unicode to a Windows console. It may write later, so it gets a copy.
    process.stdout.write(Buffer.from(bytes));
    return;
  }
  try {
    writeAll(1, bytes);
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code !== 'EPIPE' && code !== 'ECONNRESET') {
      throw new OutputError(`cannot write the output: ${describeError(error)}`);
    }
    // The reader, such as `head`, has all it wants.
    progress.clear();
    process.exit();
  }
}

/** Standard output. Writes block while the reader is behind, so unread output never piles up in memory. */
export const output = {
  isTerminal: toTerminal,

  /** Text is held back until there is enough for a large write. Bytes go out at once. */
  write(data: string | Uint8Array): void {
    if (typeof data === 'string') {
      pending += data;
      if (pending.length >= FLUSH_LENGTH) output.flush();
    } else {
      output.flush();
      send(data);
    }
  },

  /** Sends the text that is held back. */
  flush(): void {
    if (pending === '') return;
    const bytes = Buffer.from(pending);
    pending = '';
    send(bytes);
  },
};
