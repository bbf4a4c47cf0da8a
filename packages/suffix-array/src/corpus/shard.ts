import { checkStored, FormatError, type Units } from '@stralg/core';
import { countUpTo } from '@stralg/internal/binary-search';
import type { PageCache } from '@stralg/internal/page-cache';
import { PageReader } from '@stralg/internal/page-reader';
import { PAGE_CONTENT } from '@stralg/internal/pages';
import { allBelow } from '../checks.js';
import type { DocumentMatch } from '../document-index.js';
import type { Span } from '../repeats/repeated-spans.js';
import { type ByteSource, readExactly } from './byte-source.js';
import { unpackSuffixes } from './packed-suffixes.js';
import { entryBytes, NODE_ENTRIES, SampleNode } from './sample-tree.js';
import {
  HEADER_BYTES,
  shardBytes,
  type ShardLayout,
  SUFFIX_READ_BYTES,
  unpackHeader,
} from './shard-layout.js';
import { type Signal, throwIfAborted } from './signal.js';

/** The starts of the documents come first in the content, so this many fill each of its first pages. */
const STARTS_PER_PAGE = PAGE_CONTENT / 4;

/**
 * The arrays of one stored shard, read on demand for one query. Whatever would lead out of them is a FormatError,
 * even under a good checksum.
 */
export class Shard {
  private constructor(
    readonly layout: ShardLayout,
    private readonly pages: PageReader<Signal>,
    private readonly signal?: Signal,
  ) {}

  /** Reads the header, and nothing else. `number` is what errors call the shard. */
  static async open(source: ByteSource, number: number, cache: PageCache, signal?: Signal): Promise<Shard> {
    const headerEnd = Math.min(source.size, HEADER_BYTES);
    const header = headerEnd > 0 ? await readExactly(source, 0, headerEnd, signal) : new Uint8Array(0);
    const { layout, fingerprint } = unpackHeader(header);
    const size = shardBytes(layout);
    if (source.size !== size)
      throw new FormatError(
        `Shard ${number} is ${source.size < size ? 'truncated' : 'too long'}: ${source.size} bytes, not ${size}`,
      );
    const pages = new PageReader<Signal>(
      {
        contentBytes: layout.contentBytes,
        fingerprint,
        read: (start, end, signal) => readExactly(source, HEADER_BYTES + start, HEADER_BYTES + end, signal),
        reject(page) {
          throw new FormatError(
            `Shard ${number} is damaged, or has changed since it was opened: bad checksum of page ${page}`,
          );
        },
      },
      cache,
    );
    return new Shard(layout, pages);
  }

  /** The same shard, for a query whose reads end with a signal. */
  until(signal: Signal | undefined): Shard {
    return signal ? new Shard(this.layout, this.pages, signal) : this;
  }

  /** The joined text from `start` to `end`, or to its own end. The result must not be changed. */
  async units(start: number, end: number): Promise<Units> {
    const { n, textAt, unitBytes } = this.layout;
    const bytes = await this.#read(textAt + unitBytes * start, textAt + unitBytes * Math.min(end, n));
    if (unitBytes === 1) return bytes;
    return new (unitBytes === 2 ? Uint16Array : Uint32Array)(
      bytes.buffer as ArrayBuffer,
      bytes.byteOffset,
      bytes.length / unitBytes,
    );
  }

  /** The offsets of the suffixes with the ranks from `start` to `end`. */
  async suffixes(start: number, end: number): Promise<Uint32Array> {
    const { n, suffixesAt, suffixBits: bits } = this.layout;
    if (start >= end) return new Uint32Array(0);
    const first = Math.floor((start * bits) / 8);
    const last = Math.floor(((end - 1) * bits) / 8);
    const bytes = await this.#read(suffixesAt + first, suffixesAt + last + SUFFIX_READ_BYTES);
    const suffixes = unpackSuffixes(bytes, start * bits - 8 * first, bits, end - start);
    checkStored(allBelow(suffixes, n), 'suffix array');
    return suffixes;
  }

  /** A node of the tree of samples. */
  async node(level: number, node: number): Promise<SampleNode> {
    const { levels, unitBytes } = this.layout;
    const { at, size } = levels[level];
    const entryAt = (entry: number): number => at + entryBytes(unitBytes) * Math.min(entry, size);
    return new SampleNode(
      await this.#read(entryAt(node * NODE_ENTRIES), entryAt((node + 1) * NODE_ENTRIES)),
      unitBytes,
    );
  }

  /** Where a document lies in the joined text, without its separator. */
  async documentSpan(document: number): Promise<Span> {
    const [start, next] = await this.#starts(document, document + 2);
    checkStored(start < next && next <= this.layout.n, 'document starts');
    return { start, end: next - 1 };
  }

  /** Ascending offsets in the joined text as places in documents, which are numbered from `firstDocument`. */
  async places(offsets: ArrayLike<number>, firstDocument: number): Promise<DocumentMatch[]> {
    const places: DocumentMatch[] = [];
    // The starts of one page, the number of their first document, and where the last one's ends.
    let starts: Uint32Array = new Uint32Array(0);
    let first = 0;
    let end = 0;
    for (let i = 0; i < offsets.length; i++) {
      const offset = offsets[i];
      if (offset >= end) {
        first = await this.#firstOnPage(offset);
        starts = await this.#starts(first, first + STARTS_PER_PAGE);
        end =
          (await this.documentSpan(Math.min(first + starts.length, this.layout.documentCount) - 1)).end + 1;
      }
      const index = countUpTo(starts, offset) - 1;
      checkStored(index >= 0 && offset < end && first + index < this.layout.documentCount, 'document starts');
      places.push({ document: firstDocument + first + index, start: offset - starts[index] });
    }
    return places;
  }

  /** The first document on the page of starts that has the document of an offset. */
  async #firstOnPage(offset: number): Promise<number> {
    let low = 0;
    for (let high = Math.ceil(this.layout.documentCount / STARTS_PER_PAGE); high - low > 1;) {
      const middle = (low + high) >>> 1;
      const [start] = await this.#starts(middle * STARTS_PER_PAGE, middle * STARTS_PER_PAGE + 1);
      if (start <= offset) low = middle;
      else high = middle;
    }
    return low * STARTS_PER_PAGE;
  }

  async #starts(from: number, to: number): Promise<Uint32Array> {
    const bytes = await this.#read(4 * from, Math.min(4 * to, this.layout.textAt));
    return new Uint32Array(bytes.buffer, bytes.byteOffset, bytes.length / 4);
  }

  #read(start: number, end: number): Promise<Uint8Array> {
    throwIfAborted(this.signal);
    return this.pages.read(start, end, this.signal);
  }
}
