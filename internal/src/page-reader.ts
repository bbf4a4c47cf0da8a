import { crc32 } from './crc32.js';
import type { CachedPage, PageCache } from './page-cache.js';
import { CHECKSUM_BYTES, PAGE_BYTES, PAGE_CONTENT, pageChecksum, pagedSize } from './pages.js';

/** Longer reads pass the cache by, so that they do not push out the pages that every query needs. */
const MAX_CACHED_PAGES = 3;
/** The most that a source is asked for at once: 4 MiB. */
const MAX_PAGES_PER_READ = 1024;

/** Where `sealPages` content lies, and how to get at it. */
export interface PagedContent<Signal> {
  contentBytes: number;
  fingerprint: number;
  /** Gives exactly these bytes of the pages, or fails. */
  read(start: number, end: number, signal: Signal | undefined): Promise<Uint8Array>;
  /** Throws the owner's error for a page whose checksum is wrong. */
  reject(page: number): never;
}

/** Reads any part of paged content, and checks each page that it touches. */
export class PageReader<Signal = never> {
  readonly #stored: PagedContent<Signal>;
  readonly #cache: PageCache;
  readonly #firstKey: number;

  constructor(stored: PagedContent<Signal>, cache: PageCache) {
    this.#stored = stored;
    this.#cache = cache;
    this.#firstKey = cache.reserveKeys(Math.ceil(stored.contentBytes / PAGE_CONTENT));
  }

  /**
   * The content from `start` to `end`, which must lie within it. The result may be a view of the cache, so it must
   * not be changed. It is aligned as `start` is, up to four bytes.
   */
  async read(start: number, end: number, signal?: Signal): Promise<Uint8Array> {
    const first = Math.floor(start / PAGE_CONTENT);
    const last = Math.ceil(end / PAGE_CONTENT);
    if (start >= end || last - first > MAX_CACHED_PAGES) return this.readOnce(start, end, signal);
    const content = await this.#throughCache(first, last, signal);
    return content.subarray(start - first * PAGE_CONTENT, end - first * PAGE_CONTENT);
  }

  /** The same past the cache, for content that will not be needed again. */
  async readOnce(start: number, end: number, signal?: Signal): Promise<Uint8Array> {
    if (start >= end) return new Uint8Array(0);
    const first = Math.floor(start / PAGE_CONTENT);
    const content = await this.#fetch(first, Math.ceil(end / PAGE_CONTENT), signal);
    return content.subarray(start - first * PAGE_CONTENT, end - first * PAGE_CONTENT);
  }

  /** The content of a few pages. Those that the cache lacks come in one read. */
  #throughCache(first: number, last: number, signal: Signal | undefined): Promise<Uint8Array> {
    if (last - first === 1)
      return this.#cached(first, signal) ?? this.#remember(first, this.#fetch(first, last, signal), signal);

    const pages = Array.from({ length: last - first }, (_, i) => this.#cached(first + i, signal));
    const [from, to] = [pages.indexOf(undefined), pages.lastIndexOf(undefined) + 1];
    if (from >= 0) {
      const fetched = this.#fetch(first + from, first + to, signal);
      for (let i = from; i < to; i++) {
        const at = (i - from) * PAGE_CONTENT;
        pages[i] = this.#remember(
          first + i,
          fetched.then((content) => content.slice(at, at + PAGE_CONTENT)),
          signal,
        );
      }
    }
    return Promise.all(pages).then((contents) => {
      const joined = new Uint8Array(contents.length * PAGE_CONTENT);
      contents.forEach((content, i) => joined.set(content!, i * PAGE_CONTENT));
      return joined;
    });
  }

  /** A query waits for a page that is on its way only if no other query's signal can cancel that read. */
  #cached(page: number, signal: Signal | undefined): Promise<Uint8Array> | undefined {
    const cached = this.#cache.get(this.#firstKey + page);
    return cached && (cached.hasArrived || cached.signal === signal) ? cached.content : undefined;
  }

  /** A read that fails is forgotten, so the next query tries again. */
  #remember(page: number, content: Promise<Uint8Array>, signal: Signal | undefined): Promise<Uint8Array> {
    const key = this.#firstKey + page;
    const cached: CachedPage = { content, hasArrived: false, signal };
    this.#cache.set(key, cached);
    content.then(
      () => Object.assign(cached, { hasArrived: true, signal: undefined }),
      () => this.#cache.delete(key, cached),
    );
    return content;
  }

  /** Reads and checks the pages from `first` to `last`, and returns a copy of their content. */
  async #fetch(first: number, last: number, signal: Signal | undefined): Promise<Uint8Array> {
    const stored = this.#stored;
    const content = new Uint8Array(Math.min(stored.contentBytes, last * PAGE_CONTENT) - first * PAGE_CONTENT);
    for (let from = first; from < last; from += MAX_PAGES_PER_READ) {
      const to = Math.min(last, from + MAX_PAGES_PER_READ);
      const bytes = await stored.read(
        from * PAGE_BYTES,
        Math.min(to * PAGE_BYTES, pagedSize(stored.contentBytes)),
        signal,
      );
      const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
      for (let page = from, at = 0; page < to; page++, at += PAGE_BYTES) {
        const checksumAt = Math.min(at + PAGE_BYTES, bytes.length) - CHECKSUM_BYTES;
        const part = bytes.subarray(at, checksumAt);
        if (view.getUint32(checksumAt, true) !== pageChecksum(crc32(part), stored.fingerprint, page))
          stored.reject(page);
        content.set(part, (page - first) * PAGE_CONTENT);
      }
    }
    return content;
  }
}
