type Units = Uint8Array | Uint16Array | Uint32Array;

/**
 * What an index does where it would be slower than no index: finds a pattern in O(n + m) time, by falling back along
 * its borders as Morris and Pratt do. The result gives one start per call, and then `undefined`.
 */
export function scanUnits(text: Units, pattern: Units): () => number | undefined {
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
