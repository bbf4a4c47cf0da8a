import { firstWhere } from '@stralg/internal/first-where';
import { NONE } from './nodes.js';

/** A page that grows past so many slots is cut in two. In one long array, adding a finger would take O(σ). */
const PAGE_SLOTS = 1024;

/** The heap that fingers take, roughly. */
const BYTES_PER_PAGE = 160;
const BYTES_PER_SLOT = 8;

/** The number of a page's slots taken by the fingers whose symbol is less than the given one. */
function slotsBelow(page: number[], symbol: number): number {
  return 2 * firstWhere(0, page.length / 2, (finger) => page[2 * finger] >= symbol);
}

/** Some children of one node, by the first symbols of their edges. There is at least one. */
export class Fingers {
  /** Pairs of a first symbol and its child, ascending within each page and from one page to the next. */
  readonly #pages: number[][];

  constructor(symbol: number, child: number) {
    this.#pages = [[symbol, child]];
  }

  get byteLength(): number {
    return this.#pages.reduce((bytes, page) => bytes + BYTES_PER_PAGE + BYTES_PER_SLOT * page.length, 0);
  }

  /** The last page that begins with no greater symbol, or else the first. */
  #pageOf(symbol: number): number {
    const pages = this.#pages;
    return firstWhere(1, pages.length, (page) => pages[page][0] > symbol) - 1;
  }

  /** The last child whose symbol is less than the given one, or NONE. */
  below(symbol: number): number {
    const page = this.#pages[this.#pageOf(symbol - 1)];
    const slot = slotsBelow(page, symbol);
    return slot > 0 ? page[slot - 1] : NONE;
  }

  /** Adds a child whose symbol has no finger yet. */
  add(symbol: number, child: number): void {
    const index = this.#pageOf(symbol);
    const page = this.#pages[index];
    page.splice(slotsBelow(page, symbol), 0, symbol, child);
    if (page.length > PAGE_SLOTS) this.#pages.splice(index + 1, 0, page.splice(PAGE_SLOTS / 2));
  }

  /** If a symbol has a finger, points that at another child. */
  move(symbol: number, child: number): void {
    const page = this.#pages[this.#pageOf(symbol)];
    const slot = slotsBelow(page, symbol);
    if (slot < page.length && page[slot] === symbol) page[slot + 1] = child;
  }
}
