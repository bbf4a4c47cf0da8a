// The sizes by which the default path chooses its way. Bundlers inline the constants of a module that imports nothing.

/** The number of starts in a full window, which with its copy stays in the processor's second-level cache. */
export const FULL_WINDOW = 0x1_0000;

/** From this many units on, a window repays copying a string, or making the skip filter's table. */
export const WORTH_PREPARING = 2048;

/** `indexOf` shifts further the more distinct characters a pattern has. Past this many, copying gains little. */
export const MOST_DISTINCT = 16;

/** After a window has proved unfit for the first filter, this many units go straight to the next. */
export const PAUSE = 500_000;

/** The length of pattern, in bytes, from which the skip filter beats SIMD, and what a short shift costs there. */
export const SKIP_BEATS_SIMD = 24;
export const HIT_COST_IN_SIMD = 128;

/** The same against Knuth-Morris-Pratt, with the pattern in units. */
export const SKIP_BEATS_KMP = 6;
export const HIT_COST_IN_KMP = 2;

/** A window has 2^25 starts at most, so that a result array is refused before it is too long for the engine. */
export const LARGEST_WINDOW = 0x200_0000;

/** The first window of a search that may end early. */
export const SMALL_WINDOW = 512;

/** `findAll` sets results aside in batches of this many at least, so there are 8,192 at most. */
export const BATCH = 8192;
