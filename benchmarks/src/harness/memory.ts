import { readFileSync, writeFileSync } from 'node:fs';

/** Collects twice, because the buffers that one collection finds dead are only freed by the next. */
function collectGarbage(): void {
  if (!globalThis.gc) throw new Error('Measuring needs node --expose-gc');
  // The engine keeps the text of the last match, which may be a whole corpus.
  /^/.exec('');
  globalThis.gc();
  globalThis.gc();
}

/** The engine compiles hot functions on other threads, and keeps all that they can reach until it is done. */
const COMPILING_MS = 200;

function bytesInUse(): number {
  collectGarbage();
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, COMPILING_MS);
  collectGarbage();
  const { heapUsed, external } = process.memoryUsage();
  return heapUsed + external;
}

/** The bytes that the result of `build` keeps alive: heap, typed arrays and WebAssembly memory. */
export function retainedMemory<Result>(build: () => Result): { bytes: number; result: Result } {
  const before = bytesInUse();
  const result = build();
  return { bytes: bytesInUse() - before, result };
}

/** Linux lets a process start its peak afresh. Elsewhere the peak may include making the input. */
function watchPeak(): () => number {
  try {
    writeFileSync('/proc/self/clear_refs', '5');
    return () => 1024 * Number(/VmHWM:\s*(\d+)/.exec(readFileSync('/proc/self/status', 'utf8'))?.[1]);
  } catch {
    return () => 1024 * process.resourceUsage().maxRSS;
  }
}

/**
 * By how many bytes the resident memory grows at most during `work`. An input that exists already is not
 * counted. Give each case its own process (`isolateBy`), or the work reuses pages that are resident.
 */
export function peakMemory<Result>(work: () => Result): { bytes: number; result: Result } {
  collectGarbage();
  const peak = watchPeak();
  const before = process.memoryUsage.rss();
  const result = work();
  return { bytes: peak() - before, result };
}
