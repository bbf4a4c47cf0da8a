/** Up to this length, the engine's own sorting of marks is quick. */
const SHORT = 64;

/** Whether canonical order puts the second mark before the first. */
const swaps = (first: string, second: string): boolean =>
  (first + second).normalize('NFD') !== first + second;

/**
 * `cluster.normalize('NFD')` in linear time. Engines sort a letter's marks by insertion, which takes seconds for
 * 100,000 of them. So those of a long cluster are dealt into a bucket per combining class.
 */
export function decompose(cluster: string): string {
  if (cluster.length <= SHORT) return cluster.normalize('NFD');
  const parts = [...cluster].flatMap((character) => [...character.normalize('NFD')]);

  // No RegExp tells a combining class, but the engine's order does. U+0334 has the lowest and U+0345 the highest.
  const movable = [...new Set(parts)].filter((part) => swaps(part, '\u0334') || swaps('\u0345', part));
  const ranks = new Map<string, number>();
  let rank = 0;
  [...movable.join('').normalize('NFD')].forEach((mark, i, marks) => {
    ranks.set(mark, i > 0 && swaps(mark, marks[i - 1]) ? ++rank : rank);
  });

  let ordered = '';
  const buckets: string[] = [];
  for (const part of parts) {
    const bucket = ranks.get(part);
    if (bucket === undefined) ordered += buckets.splice(0).join('') + part;
    else buckets[bucket] = (buckets[bucket] ?? '') + part;
  }
  return ordered + buckets.join('');
}
