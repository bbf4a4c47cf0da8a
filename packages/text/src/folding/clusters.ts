// Grapheme clusters, the characters that readers see, by the rules of Unicode's UAX #29 and without `Intl`.
// A RegExp cannot ask for every property that the rules name. Where it cannot, these classes are a little wider,
// so a boundary found here is always one of `Intl.Segmenter`'s.

// The kinds of code point. A cluster's state is the kind of its first one, until the rules below change it.
const OTHER = 1;
const PICTOGRAPH = 2;
const CONSONANT = 3;
const SYLLABLE_LV = 4;
const SYLLABLE_LVT = 5;
const LINE_FEED = 6;
const CONTROL = 7;
// From here on, a code point may join a neighbour of the kinds above.
const CARRIAGE_RETURN = 8;
const PREPEND = 9;
const REGIONAL_INDICATOR = 10;
const JAMO_L = 11;
const JAMO_V = 12;
const JAMO_T = 13;
// From here on, it extends whatever precedes it.
const EXTEND = 14;
const JOINER = 15;
const NON_JOINER = 16;
const VIRAMA = 17;
const SPACING_MARK = 18;
// These two are only states.
const PICTOGRAPH_AND_JOINER = 19;
const CONSONANT_AND_VIRAMA = 20;

/** The first class that holds a code point gives its kind. */
const CLASSES: [number, RegExp][] = [
  [CARRIAGE_RETURN, /\r/],
  [LINE_FEED, /\n/],
  [JOINER, /\u200d/],
  [NON_JOINER, /\u200c/],
  [
    VIRAMA,
    /[\u094d\u09cd\u0acd\u0b4d\u0c4d\u0d4d\u1039\u17d2\u1a60\u1b44\u1bab\ua9c0\uaaf6\u{10a3f}\u{11133}\u{113d0}\u{1193e}\u{11a47}\u{11a99}\u{11f42}]/u,
  ],
  [EXTEND, /[\p{Gr_Ext}\p{EMod}]/u],
  [SPACING_MARK, /[\p{M}\u0e33\u0eb3]/u],
  [
    PREPEND,
    /[\u0600-\u0605\u06dd\u070f\u0890\u0891\u08e2\u0d4e\u{110bd}\u{110cd}\u{111c2}\u{111c3}\u{113d1}\u{1193f}\u{11941}\u{11a3a}\u{11a84}-\u{11a89}\u{11d46}\u{11f02}]/u,
  ],
  [CONTROL, /[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]|(?=\p{Cn})\p{DI}/u],
  [REGIONAL_INDICATOR, /\p{RI}/u],
  [PICTOGRAPH, /\p{ExtPict}/u],
  [SYLLABLE_LV, /^[\u1100-\u1112].$/],
  [SYLLABLE_LVT, /^[\u1100-\u1112]../],
  [JAMO_L, /[\u1100-\u115f\ua960-\ua97c]/],
  [JAMO_V, /[\u1160-\u11a7\ud7b0-\ud7c6\u{16d63}\u{16d67}]/u],
  [JAMO_T, /[\u11a8-\u11ff\ud7cb-\ud7fb]/],
  [CONSONANT, /(?=\p{L})[\u0904-\u0d7f\u1000-\u109f\u1780-\u1bbf\ua984-\uabff\u{10a00}-\u{11f5f}]/u],
];

/** By code point, its kind, or 0 until it is first asked for. */
let kinds: Uint8Array | undefined;

function kindOf(codePoint: number): number {
  kinds ??= new Uint8Array(0x110000);
  return (kinds[codePoint] ||= classify(codePoint));
}

/** A composed letter is of its base's kind, so that equivalent texts have the same clusters. */
function classify(codePoint: number): number {
  const parts = String.fromCodePoint(codePoint).normalize('NFD');
  const base = /^[\u1100-\u1112]/.test(parts) ? parts : [...parts][0];
  return CLASSES.find(([, members]) => members.test(base))?.[0] ?? OTHER;
}

/** Whether there is always a boundary between this code point and another of which the same holds. */
export function standsAlone(codePoint: number): boolean {
  return kindOf(codePoint) <= CONTROL;
}

/** Whether a code point belongs to the character before it, as an accent does. */
export function extendsCluster(codePoint: number): boolean {
  return kindOf(codePoint) >= EXTEND;
}

const isControl = (kind: number): boolean => kind >= LINE_FEED && kind <= CARRIAGE_RETURN;

/** The state of a cluster once a code point has joined it, or 0 if that one begins the next cluster. */
function join(state: number, kind: number): number {
  if (state === CARRIAGE_RETURN && kind === LINE_FEED) return kind;
  if (isControl(state) || isControl(kind)) return 0;
  if (kind === SPACING_MARK) return OTHER;
  if (kind >= EXTEND) {
    if (state === PICTOGRAPH || state === PICTOGRAPH_AND_JOINER) {
      return kind === JOINER ? PICTOGRAPH_AND_JOINER : PICTOGRAPH;
    }
    if (kind === NON_JOINER || (state !== CONSONANT && state !== CONSONANT_AND_VIRAMA)) return OTHER;
    return kind === VIRAMA ? CONSONANT_AND_VIRAMA : state;
  }
  if (state === REGIONAL_INDICATOR) return kind === state ? OTHER : 0;
  const joins =
    state === PREPEND ||
    (state === PICTOGRAPH_AND_JOINER && kind === PICTOGRAPH) ||
    (state === CONSONANT_AND_VIRAMA && kind === CONSONANT) ||
    (state === JAMO_L && [JAMO_L, JAMO_V, SYLLABLE_LV, SYLLABLE_LVT].includes(kind)) ||
    ((state === JAMO_V || state === SYLLABLE_LV) && (kind === JAMO_V || kind === JAMO_T)) ||
    ((state === JAMO_T || state === SYLLABLE_LVT) && kind === JAMO_T);
  return joins ? kind : 0;
}

/** Finds where clusters end. One cluster may be read from several chunks, each of whole code points. */
export class ClusterReader {
  #state = 0;

  /** Whether more text could make the last cluster longer. */
  get mayGrow(): boolean {
    return this.#state !== CONTROL && this.#state !== LINE_FEED;
  }

  /** The end of the cluster that starts at an offset. */
  read(text: string, start: number): number {
    this.#state = 0;
    return this.readOn(text, start);
  }

  /** The end of the last cluster, which goes on at an offset of this text. */
  readOn(text: string, offset: number): number {
    while (offset < text.length) {
      const codePoint = text.codePointAt(offset)!;
      const state = this.#state ? join(this.#state, kindOf(codePoint)) : kindOf(codePoint);
      if (!state) break;
      this.#state = state;
      offset += codePoint > 0xffff ? 2 : 1;
    }
    return offset;
  }
}

/** The clusters of a text. */
export function splitClusters(text: string): string[] {
  const reader = new ClusterReader();
  const clusters: string[] = [];
  for (let start = 0; start < text.length;)
    clusters.push(text.slice(start, (start = reader.read(text, start))));
  return clusters;
}
