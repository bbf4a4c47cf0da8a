import type { Path } from './paths.js';
import type { Tally } from './tally.js';

/** The number of starts in a full window, which with its copy stays in the processor's second-level cache. */
export const FULL_WINDOW = 0x1_0000;

/** A window has 2^23 starts at most, so that a result array is refused before it is too long for the engine. */
const LARGEST_WINDOW = 0x80_0000;

/** Goes through a text window by window, so that a search can stop after any of them. */
export class WindowSearch {
  readonly tally: Tally;
  readonly #path: Path;
  readonly #m: number;
  /** The last start that leaves room for the pattern. */
  readonly #last: number;
  /** The first start not yet searched. */
  #from: number;
  #size: number;

  /** Windows double from `size` starts, so a search that may end early begins with a small one. */
  constructor(path: Path, n: number, m: number, tally: Tally, size: number) {
    this.tally = tally;
    this.#path = path;
    this.#m = m;
    this.#last = m > 0 ? n - m : -1;
    this.#from = tally.next;
    this.#size = size;
  }

  /** Searches the next window. Returns `false` if there was none. */
  advance(): boolean {
    if (this.#from > this.#last) return false;
    // Windows overlap by m - 1 units, so they must be several times as long as that.
    const size = Math.min(Math.max(this.#size, 8 * this.#m), LARGEST_WINDOW);
    this.#size = Math.min(2 * this.#size, FULL_WINDOW);
    this.tally.base = this.#from;
    this.#from += this.#path(this.#from, size);
    return true;
  }
}
