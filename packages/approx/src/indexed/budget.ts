import type { Corpus } from './corpus.js';

/** The time of looking a piece up, in the time that a scan takes for one unit. */
const LOOK_UP = 1000;
/** The same for sorting, extracting and scanning the region of a hit: so much, and more for each unit of the pattern. */
const HIT = 1200;
const HIT_PER_UNIT = 16;
/** Where the text must be decoded, a scan takes this many times as long in proportion. */
const DECODING = 8;

/** How much a search through the index may do before a scan of everything would have been quicker. */
export class Budget {
  #left: number;
  readonly #hit: number;

  constructor(corpus: Corpus, patternLength: number) {
    // Each document is a scan of its own, which costs about as much to begin as a hit.
    this.#left = (corpus.length + HIT * corpus.documentCount) * (corpus.decodes ? DECODING : 1);
    this.#hit = HIT + HIT_PER_UNIT * patternLength;
  }

  /** Whether there is time for so many look-ups and hits. */
  allows(lookUps: number, hits: number): boolean {
    return lookUps * LOOK_UP + hits * this.#hit <= this.#left;
  }

  /** The same, and takes that time. */
  spend(lookUps: number, hits: number): boolean {
    return (this.#left -= lookUps * LOOK_UP + hits * this.#hit) >= 0;
  }
}
