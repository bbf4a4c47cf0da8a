import { PAGE_BYTES } from './pages.js';

/** A page that has been read and checked, or is on its way. */
export interface CachedPage {
  content: Promise<Uint8Array>;
  hasArrived: boolean;
  /** The signal of the query that asked for it, which may yet cancel the read. */
  signal: unknown;
}

/**
 * The pages that were used lately, of any number of readers. It keeps two generations, and drops the older one
 * whole when the newer is full. That is nearly as good as dropping the least recently used, and much cheaper.
 */
export class PageCache {
  readonly #generationSize: number;
  #newer = new Map<number, CachedPage>();
  #older = new Map<number, CachedPage>();
  #keyCount = 0;

  constructor(maxBytes: number) {
    this.#generationSize = Math.floor(maxBytes / PAGE_BYTES / 2);
  }

  /** Sets keys aside for a reader's pages, and returns the first. */
  reserveKeys(count: number): number {
    this.#keyCount += count;
    return this.#keyCount - count;
  }

  get(key: number): CachedPage | undefined {
    let page = this.#newer.get(key);
    if (!page && (page = this.#older.get(key))) this.set(key, page);
    return page;
  }

  set(key: number, page: CachedPage): void {
    if (this.#generationSize === 0) return;
    if (this.#newer.size >= this.#generationSize) {
      this.#older = this.#newer;
      this.#newer = new Map();
    }
    this.#newer.set(key, page);
  }

  /** Forgets a page, unless another has taken its place. */
  delete(key: number, page: CachedPage): void {
    for (const pages of [this.#newer, this.#older]) if (pages.get(key) === page) pages.delete(key);
  }
}
