/** A typed array sorts several times as fast as a plain one, but for this many offsets making one costs more. */
const FEW = 16;

/** Sorts offsets below 2^32 in place, and returns them. */
export function sortOffsets(offsets: number[]): number[] {
  if (offsets.length <= FEW) return offsets.length > 1 ? offsets.sort((a, b) => a - b) : offsets;
  const sorted = new Uint32Array(offsets).sort();
  for (let i = 0; i < sorted.length; i++) offsets[i] = sorted[i];
  return offsets;
}
