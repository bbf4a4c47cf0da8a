import { Bench } from 'tinybench';
import { quick, scaled } from './settings.js';
import { meanOverTurns } from './turns.js';

/** How `time` runs a piece of work. */
export interface TimeOptions<Result> {
  /** Turns the last run's result into the answer, untimed. Default: the result is the answer. */
  answer?: (result: Result) => unknown;
  /** The number of turns, each of one timed run or more. Default: 9, 5 if a run takes over 100 ms, 3 if over a second. */
  turns?: number;
  /** For work that takes long: the same work on a small input, to warm up with instead. */
  warmUp?: () => unknown;
  /** Keep sampling for this many milliseconds in all, after warming up for at least half as long. Default: 100. */
  duration?: number;
}

/** Shorter work is repeated within one sample, so that reading the clock does not count. */
const SHORTEST_SAMPLE_MS = 0.05;

/** Longer work starts on a collected heap, so that it does not pay for the garbage of the run before. */
const LONG_SAMPLE_MS = 100;

/** A process's first timing warms up for longer, because nothing is compiled yet. */
let isFirstTiming = true;

/** Runs the work once or more, and tells how long the last run took and whether it is asynchronous. */
async function warm(work: () => unknown, duration: number): Promise<{ ms: number; async: boolean }> {
  const deadline = performance.now() + duration;
  for (;;) {
    const start = performance.now();
    const result = work();
    const async = result instanceof Promise;
    if (async) await result;
    const end = performance.now();
    if (end >= deadline) return { ms: end - start, async };
  }
}

/**
 * Warms the work up, then gives its answer and its time: the mean, over the turns, of each turn's median.
 * The work may be asynchronous.
 */
export async function time<Result>(
  work: () => Result | Promise<Result>,
  options: TimeOptions<Result> = {},
): Promise<{ ms: number; answer: unknown }> {
  const duration = scaled(options.duration ?? 100, 0);
  const { ms, async } = await warm(options.warmUp ?? work, isFirstTiming ? 2 * duration : duration / 2);
  isFirstTiming = false;
  const estimate = options.warmUp ? Infinity : ms;
  const turns = scaled(options.turns ?? (estimate > 1000 ? 3 : estimate > LONG_SAMPLE_MS ? 5 : 9), 1);
  const repeats = async || quick ? 1 : Math.max(1, Math.floor(SHORTEST_SAMPLE_MS / Math.max(estimate, 1e-4)));

  let result: unknown;
  const sample = async
    ? async (): Promise<void> => void (result = await work())
    : (): void => {
        for (let i = 0; i < repeats; i++) result = work();
      };
  const beforeEach = (): void => {
    result = undefined;
    // Only once: a second collection would also throw away the code compiled for classes without an instance.
    if (estimate > LONG_SAMPLE_MS && !quick) globalThis.gc!();
  };
  const timed = await meanOverTurns(turns, async () => {
    const bench = new Bench({ time: duration / turns, iterations: 1, warmup: false, throws: true });
    bench.add('work', sample, { async, beforeEach });
    const [task] = async ? await bench.run() : bench.runSync();
    if (task.result.state !== 'completed') throw new Error(`The timing ended as ${task.result.state}`);
    return { ms: task.result.latency.p50 / repeats };
  });
  return { ...timed, answer: options.answer ? options.answer(result as Result) : result };
}
