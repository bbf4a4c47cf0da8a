/** How many of the ascending values are at most `value`. */
export function countUpTo(values: Uint32Array, value: number): number {
  let low = 0;
  for (let high = values.length; low < high;) {
    const middle = low + ((high - low) >>> 1);
    if (values[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}
