/**
 * The most offsets that one result array holds: 2^26. V8 ends the process, rather than throw, when an array
 * grows to about twice that.
 */
export const MAX_OFFSETS = 0x400_0000;

/** The most match objects that one result array holds: 2^24, which is about a gigabyte of heap. */
export const MAX_MATCHES = 0x100_0000;

/**
 * Guards an array of results that is about to reach `size` entries.
 *
 * @param limit - {@link MAX_OFFSETS} or {@link MAX_MATCHES}.
 * @throws RangeError naming the limit.
 */
export function checkResultSize(size: number, limit: number): void {
  if (size > limit) throw new RangeError(`Over ${limit} results for one array: use matches or count`);
}

/**
 * Turns a cursor, which returns one value per call and then `undefined`, into a lazy iterator. Algorithms
 * are written as cursors because a plain loop runs several times as fast as one inside a generator.
 */
export function* iterate<Value>(next: () => Value | undefined): IterableIterator<Value> {
  for (let value; (value = next()) !== undefined;) yield value;
}

/**
 * Drains a cursor into an array.
 *
 * @throws RangeError if it has more than `limit` values.
 */
export function collect<Value>(next: () => Value | undefined, limit: number): Value[] {
  const values: Value[] = [];
  for (let value; (value = next()) !== undefined;) checkResultSize(values.push(value), limit);
  return values;
}
