// The memory of kernels/filter.ts: the window at 0, the pattern, slack for their last loads, and the starts found.
// Bundlers inline the constants of a module that imports nothing.

export const WINDOW_BYTES = 1_600_000;
export const PATTERN = 1_600_000;
export const PATTERN_BYTES = 160_000;
/** An index of 32-bit words. There is room for all starts of a full window. */
export const FIRST_START = 450_000;
export const MEMORY = 2_100_000;
