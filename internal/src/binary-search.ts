/** How many of the ascending values are at most `value`. O(log n). */
export function countUpTo(values: ArrayLike<number>, value: number): number {
  let low = 0;
  for (let high = values.length; low < high;) {
    const middle = low + ((high - low) >>> 1);
    if (values[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The place of a value among distinct ascending ones, or -1. O(log n). */
export function indexInSorted(values: ArrayLike<number>, value: number): number {
  const index = countUpTo(values, value) - 1;
  return index >= 0 && values[index] === value ? index : -1;
}
