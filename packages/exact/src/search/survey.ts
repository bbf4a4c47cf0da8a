/** What a sample of a text says about searching it for a pattern. */
export interface Survey {
  /** The offset of the pattern's rarest unit. */
  rarest: number;
  /** The share of the text at which `indexOf` of that unit has to stop. */
  rarestShare: number;
  /** The share of the text whose units are in the pattern too. `indexOf` skips well only past the others. */
  coverage: number;
}

/** The rarest unit is sought among this many. */
const LONGEST_HEAD = 256;

/** By value, how many bytes of the sample have it. Each survey fills it anew. */
const counts = /* @__PURE__ */ new Uint16Array(256);

/**
 * Samples one unit in 1,024 of `text[from..to)`, and 64 at least.
 *
 * It counts bytes rather than units, because that is how V8 finds a character: by `memchr` for the larger of its two
 * bytes. So `’`, which is U+2019, stops it at every space.
 */
export function survey(text: string, from: number, to: number, pattern: string): Survey {
  const size = 64 + ((to - from) >> 10);
  const stride = Math.floor((to - from) / size);
  counts.fill(0);
  for (let i = 0; i < size; i++) {
    // The offset within each stride varies, so that the sample falls in with no period of the text.
    const unit = text.charCodeAt(from + i * stride + ((7 * i) % stride));
    counts[unit & 0xff]++;
    if (unit > 0xff) counts[unit >> 8]++;
  }

  let rarest = 0;
  let fewest = Infinity;
  const length = Math.min(pattern.length, LONGEST_HEAD);
  for (let i = 0; i < length; i++) {
    const unit = pattern.charCodeAt(i);
    const count = counts[Math.max(unit & 0xff, unit >> 8)];
    if (count >= fewest) continue;
    fewest = count;
    rarest = i;
  }

  let covered = 0;
  for (let i = 0; i < length; i++) {
    const low = pattern.charCodeAt(i) & 0xff;
    covered += counts[low];
    counts[low] = 0;
  }
  return { rarest, rarestShare: fewest / size, coverage: covered / size };
}
