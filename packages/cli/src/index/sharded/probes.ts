// What to look up for a pattern, such that every match holds one of the probes.
//
// Cut into k + 1 pieces, a pattern with k errors keeps one unchanged. But half of a word is common in a large text. So
// the pieces are taken in twos, as parts of which one has at most one error, and each such part is cut where its
// probes are rarest. With the cuts a and b, the error lies before a, or from b on, or between the two:
//
//   pattern    |-------a---b-------|
//   probes             |-----------|     the suffix
//              |-----------|             the prefix
//              |-------|   |-------|     a pair, at about this distance
//
// The two of a pair are common, but their places are only listed and compared, which is far cheaper than a search of
// the text around each.
import { OVERLAP } from './format.js';

/** Keys to look up. */
export interface Probe {
  key: Uint8Array;
  /** Keys that must follow, and the most bytes from the start of the first to theirs. */
  then?: { key: Uint8Array; within: number };
}

/** Listing so many places takes as long as searching the text around one. */
export const PLACES_PER_CANDIDATE = 300;

/** Choosing the cuts takes about as long as following this many candidates. */
const WORTH_CHOOSING = 200;

/** The halves of a longer part are rare enough. */
const LONGEST_CHOSEN = 24;

/** The keys of a pattern's characters, one by one. Errors are counted in these characters. */
type Characters = number[][];

/** What the choice of probes depends on. */
export interface Circumstances {
  maxErrors: number;
  /** 1 where an error can be a swap, which changes two neighbours; or else 0. */
  gap: number;
  /** The most bytes in the key of a character that an error puts in. */
  widestKey: number;
  /** About how often keys occur, and how many keys there are. */
  estimate(key: Uint8Array): Promise<number>;
  keyCount: number;
}

/** Any beginning of a piece will do, and only so much is sure to be found at a seam. */
const keyFor = (characters: Characters): Uint8Array => Uint8Array.from(characters.flat().slice(0, OVERLAP));

/** The probes for a part with at most one error, and with these cuts. */
function probesAt(part: Characters, a: number, b: number, { gap, widestKey }: Circumstances): Probe[] {
  const probes: Probe[] = [{ key: keyFor(part.slice(0, b)) }, { key: keyFor(part.slice(a)) }];
  if (a >= b + gap) return probes;
  const within = part.slice(0, b + gap).flat().length + widestKey;
  return [
    ...probes,
    { key: keyFor(part.slice(0, a - gap)), then: { key: keyFor(part.slice(b + gap)), within } },
  ];
}

/** The probes for a part with at most one error that promise the least work. */
async function probesForOneError(part: Characters, circumstances: Circumstances): Promise<Probe[]> {
  const { gap, widestKey, keyCount } = circumstances;
  const estimate = (characters: Characters): Promise<number> => circumstances.estimate(keyFor(characters));
  const m = part.length;
  const half = Math.floor((m - gap) / 2);
  let best = { a: half + gap, b: half, cost: 0 };
  if (m <= LONGEST_CHOSEN)
    best.cost = (await estimate(part.slice(0, best.b))) + (await estimate(part.slice(best.a)));
  if (best.cost > WORTH_CHOOSING) {
    const prefixes = await Promise.all(part.map((_, end) => estimate(part.slice(0, end))));
    const suffixes = await Promise.all(part.map((_, start) => estimate(part.slice(start))));
    for (let b = 1; b + gap < m; b++) {
      for (let a = 1 + gap; a <= b + gap; a++) {
        const [first, second] = a < b + gap ? [prefixes[a - gap], suffixes[b + gap]] : [0, 0];
        const pairs = (first * second * (b - a + 2 * gap + widestKey)) / keyCount;
        const cost = prefixes[b] + suffixes[a] + pairs + (first + second) / PLACES_PER_CANDIDATE;
        if (cost < best.cost) best = { a, b, cost };
      }
    }
  }
  return probesAt(part, best.a, best.b, circumstances);
}

/** The probes for a pattern. If one has an empty key, the index cannot narrow the search down. */
export async function probesFor(pattern: Characters, circumstances: Circumstances): Promise<Probe[]> {
  const { maxErrors, gap } = circumstances;
  const pieceCount = Math.min(maxErrors + 1, pattern.length);
  const cut = (piece: number): number => Math.floor((piece * (pattern.length + gap)) / pieceCount);
  const probes: Probe[] = [];
  for (let piece = 0; piece < pieceCount; piece += 2) {
    const next = Math.min(piece + 2, pieceCount);
    const part = pattern.slice(cut(piece), cut(next) - gap);
    probes.push(
      ...(next - piece === 2 ? await probesForOneError(part, circumstances) : [{ key: keyFor(part) }]),
    );
  }
  return probes;
}
