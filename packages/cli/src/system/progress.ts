import { printable } from './printable.js';
import { isTerminal } from './terminal.js';

const INTERVAL_MS = 100;
const ERASE_LINE = '\r\x1b[K';

const enabled = isTerminal(2) && process.env.TERM !== 'dumb';
let shownAt: number | undefined;

/** One line on standard error that is rewritten in place, and only if that is a terminal. */
export const progress = {
  /** Shows the text, unless the line has only just changed. It needs no timer, so it works in synchronous code. */
  show(text: string): void {
    if (!enabled || (shownAt !== undefined && Date.now() - shownAt < INTERVAL_MS)) return;
    shownAt = Date.now();
    // A line that wraps could not be erased.
    process.stderr.write(ERASE_LINE + printable(text).slice(0, (process.stderr.columns || 80) - 1));
  },

  /** Erases the line. */
  clear(): void {
    if (shownAt !== undefined) process.stderr.write(ERASE_LINE);
    shownAt = undefined;
  },
};
