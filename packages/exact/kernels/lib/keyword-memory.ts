// The memory of the keywords kernel. The compiler lays it out, and makes it large enough that it never grows.

/** The most units in a window. An offset in it fits 16 bits. */
export const WINDOW = 0x4000;

/** Loads and stores run this far past a window, but decide nothing there. */
const SLACK = 128;

/** The window, as bytes or as 16-bit units. */
export const TEXT = memory.data(2 * WINDOW + SLACK, 64);
/** What a call has found, as 16-bit offsets. */
export const OFFSETS = memory.data(2 * WINDOW + SLACK, 64);

// For the prefilter. src/keywords/prefilter.ts describes the three tables.
export const NIBBLES = memory.data(6 * 16, 64);
export const TRIPLES = memory.data(0x1_0000, 64);
export const PREFIX_BYTES = 0x4_0000;
export const PREFIXES = memory.data(PREFIX_BYTES, 64);
/** For each offset, the place of its triple in `TRIPLES`. */
export const PLACES = memory.data(2 * WINDOW + 2 * SLACK, 64);
/** For each start, a bit for each length of prefix that may stand there. Eight unused bytes come first. */
export const LENGTHS = memory.data(WINDOW + SLACK, 64) + 8;
/** Room for one vector. */
export const SPARE = memory.data(16, 16);

// For the walk in lanes.
export const SYMBOL_TABLE = memory.data(4 * 0x1_0000, 64);
export const SYMBOLS = memory.data(4 * WINDOW + 0x800, 64);
export const CODES = memory.data(4 * (WINDOW + SLACK), 64);
export const CACHE_SLOTS = 0x2_0000;
export const CACHE = memory.data(8 * CACHE_SLOTS, 64);
