/** What a sample of a text says about searching it for a pattern. */
export interface Survey {
  /** The offset of the pattern's rarest unit. */
  rarest: number;
  /** The share of the text at which `indexOf` of that unit has to stop. */
  rarestShare: number;
  /** The share of the text whose units are in the pattern too. `indexOf` skips well only past the others. */
  coverage: number;
}

/** The coverage is that of this many units of the pattern. */
const LONGEST_HEAD = 256;

/** The sample is taken in runs of this many units, since each place in a long text costs a cache miss. */
const RUN = 8;

/** By value, how many bytes of the sample have it. Each survey fills it anew. */
const counts = /* @__PURE__ */ new Uint16Array(256);

/**
 * Samples one unit in 1,024 of `text[from..to)`, but 128 at least and 1,024 at most.
 *
 * It counts bytes rather than units, because that is how V8 finds a character: by `memchr` for the larger of its two
 * bytes. So `’`, which is U+2019, stops it at every space.
 */
export function survey(text: string, from: number, to: number, pattern: string): Survey {
  const runs = Math.min(16 + ((to - from) >> 13), 128);
  const size = RUN * runs;
  const stride = Math.floor((to - from - RUN) / runs);
  counts.fill(0);
  for (let i = 0; i < size; i++) {
    const run = Math.floor(i / RUN);
    // The offset within each stride varies, so that the sample falls in with no period of the text.
    const unit = text.charCodeAt(from + run * stride + ((7 * run) % stride) + (i % RUN));
    counts[unit & 0xff]++;
    if (unit > 0xff) counts[unit >> 8]++;
  }

  const { length } = pattern;
  const shareOf = (i: number): number => {
    const unit = pattern.charCodeAt(i);
    return counts[Math.max(unit & 0xff, unit >> 8)] / size;
  };
  // Firefox, known by an error type of its own, looks for the first two units at once.
  const byPairs = length > 1 && 'InternalError' in globalThis;
  let rarest = 0;
  let rarestShare = Infinity;
  for (let i = 0; i < (byPairs ? length - 1 : length) && rarestShare > 0; i++) {
    const share = byPairs ? shareOf(i) * shareOf(i + 1) : shareOf(i);
    if (share >= rarestShare) continue;
    rarestShare = share;
    rarest = i;
  }

  let covered = 0;
  for (let i = 0; i < Math.min(length, LONGEST_HEAD); i++) {
    const low = pattern.charCodeAt(i) & 0xff;
    covered += counts[low];
    counts[low] = 0;
  }
  return { rarest, rarestShare, coverage: covered / size };
}
