import { type Sequence, toUnits, type Units } from '@stralg/core';
import type { Cursor } from '../traversal/cursor.js';

/** Finds a pattern without an index, in O(n + m) time, by falling back along its borders as Morris and Pratt do. */
export function scanText(text: Units, sought: Sequence): Cursor {
  const pattern = new Uint32Array(toUnits(sought));
  const m = pattern.length;
  // By length of a prefix, the length of its longest border.
  const borders = new Int32Array(m + 1);
  const extend = (matched: number, symbol: number): number => {
    while (matched === m || (matched > 0 && pattern[matched] !== symbol)) matched = borders[matched];
    return pattern[matched] === symbol ? matched + 1 : 0;
  };
  for (let i = 1; i < m; i++) borders[i + 1] = extend(borders[i], pattern[i]);

  let end = 0;
  let matched = 0;
  return () => {
    while (end < text.length) if ((matched = extend(matched, text[end++])) === m) return end - m;
    return undefined;
  };
}
