// What to look up for a pattern, such that every match holds one of the probes.
//
// Cut into k + 1 pieces, a pattern with k errors keeps one unchanged. But half of a word is common in a large text. So
// the pieces are taken in twos, as parts of which one has at most one error. Such a part is covered by holes, one of
// which must hold the error, and what is left around each hole is a probe:
//
//   part     a b r o g a t i o n
//   probes   . . . o g a t i o n     a suffix
//            a b r . . a t i o n     a pair, at about this distance
//            a b r o g . . . . .     a prefix
//
// The two of a pair may be common, but their places are only listed and compared, which is far cheaper than a search
// of the text around each. The holes are chosen by how common their probes are.
import { OVERLAP } from './format.js';

/** Keys to look up. */
export interface Probe {
  key: Uint8Array;
  /** Keys that must come after them, and the most bytes in between. */
  follower?: { key: Uint8Array; maxGap: number };
}

/** Listing so many places takes as long as searching the text around one. */
export const PLACES_PER_CANDIDATE = 2000;

/** Real text has pairs about so many times as often as chance would. */
const PAIRS_OVER_CHANCE = 4;

/** Looking one more probe up takes about as long as following this many candidates in each million keys. */
const LOOK_UP = 0.3;

/** Choosing the holes takes about as long as following this many candidates. */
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
  /** About how often some keys occur, which is `Infinity` for none, and how many keys there are. */
  estimate(key: Uint8Array): Promise<number>;
  keyCount: number;
}

/** Any beginning of a piece will do, and only so much is sure to be found at a seam. */
const keyFor = (characters: Characters): Uint8Array => Uint8Array.from(characters.flat().slice(0, OVERLAP));

/** The probe that is left of a part around the hole from `start` to `end`. */
function probeAround(part: Characters, start: number, end: number, widestKey: number): Probe {
  const [key, after] = [keyFor(part.slice(0, start)), keyFor(part.slice(end))];
  if (key.length === 0) return { key: after };
  const maxGap = part.slice(start, end).flat().length + widestKey;
  // A pair, too, is sure to be found at a seam only if it fits in the overlap.
  const followerKey = after.subarray(0, Math.max(0, OVERLAP - key.length - maxGap));
  return followerKey.length > 0 ? { key, follower: { key: followerKey, maxGap } } : { key };
}

/** Where the holes of a part end that promise the least work: a shortest path from its start to its end. */
async function chooseHoles(
  part: Characters,
  { gap, widestKey, keyCount, estimate }: Circumstances,
): Promise<number[] | undefined> {
  const m = part.length;
  const prefixes = await Promise.all(part.map((_, end) => estimate(keyFor(part.slice(0, end)))));
  const suffixes = await Promise.all(part.map((_, start) => estimate(keyFor(part.slice(start)))));
  const costOf = (start: number, end: number): number => {
    const [first, second] = [prefixes[start], suffixes[end] ?? Infinity];
    if (first === Infinity || second === Infinity) return Math.min(first, second);
    const pairs = (PAIRS_OVER_CHANCE * first * second * (end - start + widestKey)) / keyCount;
    return Math.min(first, second, pairs) + (first + second) / PLACES_PER_CANDIDATE;
  };
  // By where its last hole ends, the cheapest way to cover a beginning of the part.
  const ways: { cost: number; ends?: number[] }[] = [{ cost: 0, ends: [] }];
  for (let end = 1; end <= m; end++) {
    ways[end] = { cost: Infinity };
    for (let before = 0; before < end; before++) {
      const cost = ways[before].cost + costOf(Math.max(0, before - gap), end) + (LOOK_UP * keyCount) / 1e6;
      if (cost < ways[end].cost) ways[end] = { cost, ends: [...ways[before].ends!, end] };
    }
  }
  return ways[m].ends;
}

/** The probes for a part with at most one error. Where that may be a swap, each hole overlaps the one before. */
async function probesForOneError(part: Characters, circumstances: Circumstances): Promise<Probe[]> {
  const { gap, widestKey, estimate } = circumstances;
  const probesAt = (ends: number[]): Probe[] =>
    ends.map((end, i) => probeAround(part, Math.max(0, (ends[i - 1] ?? 0) - gap), end, widestKey));
  const halves = probesAt([Math.ceil(part.length / 2), part.length]);
  if (
    part.length > LONGEST_CHOSEN ||
    (await estimate(halves[0].key)) + (await estimate(halves[1].key)) <= WORTH_CHOOSING
  )
    return halves;
  const ends = await chooseHoles(part, circumstances);
  return ends ? probesAt(ends) : halves;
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
