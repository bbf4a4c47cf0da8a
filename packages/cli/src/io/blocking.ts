const sleeper = new Int32Array(new SharedArrayBuffer(4));

/**
 * Runs a read or a write until it goes through. Another process may have put a shared pipe or terminal into
 * non-blocking mode, in which the call fails with EAGAIN where it would have waited.
 */
export function blocking(transfer: () => number): number {
  for (let pause = 0.05; ; pause = Math.min(2 * pause, 20)) {
    try {
      return transfer();
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== 'EAGAIN') throw error;
      Atomics.wait(sleeper, 0, 0, pause);
    }
  }
}
