/** The most nodes in a drawing, 2^22. Its text is then near the longest string that an engine can make. */
const MAX_NODES = 0x40_0000;

/** Refuses a drawing that would exhaust the engine's memory. */
export function checkDrawable(count: number, what: string): void {
  if (count > MAX_NODES) throw new RangeError(`At most ${MAX_NODES} ${what} can be drawn`);
}
