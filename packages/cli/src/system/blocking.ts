import { writeSync } from 'node:fs';

/** One read or write must be less than 2 GiB. */
export const MAX_TRANSFER = 1 << 30;

const sleeper = new Int32Array(new SharedArrayBuffer(4));

/**
 * Runs a read or a write until it goes through. Another process may have put a shared pipe or terminal into
 * non-blocking mode, in which the call fails with EAGAIN where it would have waited.
 *
 * @param patience - After about this many milliseconds, EAGAIN is thrown after all.
 */
export function blocking(transfer: () => number, patience = Infinity): number {
  for (let pause = 0.05; ; patience -= pause, pause = Math.min(2 * pause, 20)) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN' || patience <= 0) throw error;
      Atomics.wait(sleeper, 0, 0, pause);
    }
  }
}

/** Writes all the bytes, however few the system takes at a time. */
export function writeAll(descriptor: number, bytes: Uint8Array): void {
  for (let sent = 0; sent < bytes.length;) {
    sent += blocking(() => writeSync(descriptor, bytes.subarray(sent, sent + MAX_TRANSFER)));
  }
}
