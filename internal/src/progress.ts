/** Takes the share of some work that is done. */
export type Progress = (fraction: number) => void;

export const ignoreProgress: Progress = () => {};

/** The progress of a step that takes the whole from `from` to `to`. */
export function stage(progress: Progress, from: number, to: number): Progress {
  return (fraction) => progress(fraction < 1 ? Math.min(to, from + fraction * (to - from)) : to);
}

/** How many steps of a loop lie between two reports. */
export const STEPS_PER_REPORT = 0x10000;

/** Runs the steps from 0 to `count` in ascending parts, and reports before each. */
export function inParts(count: number, progress: Progress, run: (from: number, to: number) => void): void {
  for (let from = 0; from < count; from += STEPS_PER_REPORT) {
    progress(from / count);
    run(from, Math.min(count, from + STEPS_PER_REPORT));
  }
}
