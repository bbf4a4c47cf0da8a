import { checkStored, FormatError, unpackSections } from '@stralg/core';
import { firstWhere } from '@stralg/internal/first-where';
import { PageCache } from '@stralg/internal/page-cache';
import { PageReader } from '@stralg/internal/page-reader';
import { type ByteSource, CorpusIndex } from '@stralg/suffix-array';
import { parseSection } from '../catalog.js';
import { SHARDED } from '../header.js';
import type { IndexSource } from '../location.js';
import {
  catalogStart,
  type Checkpoint,
  CHECKPOINT_BYTES,
  checkpointsBefore,
  OVERLAP,
  type Segment,
  type ShardedCatalog,
  TRAILER_BYTES,
  unpackCatalog,
} from './format.js';
import type { Probe } from './probes.js';

/** For the pages of checkpoints and names, and again for those of the shards. */
const CACHE_BYTES = 1 << 26;

/** Some of the shards, as one index of their keys. */
export interface KeyIndex {
  /** The number of keys in them. */
  length: number;
  count(key: Uint8Array): Promise<number>;
  /** The offsets in the stream of keys. Those within an overlap may come twice. A single key gives `limit` at most. */
  findAll(probe: Probe, limit: number): Promise<number[]>;
}

async function readExactly(source: ByteSource, start: number, end: number): Promise<Uint8Array> {
  const bytes = await source.read(start, end);
  checkStored(bytes.length === end - start, 'length');
  return bytes;
}

/** The parts of a sharded index, which are read and checked when they are asked for. */
export class ShardedReader {
  readonly catalog: ShardedCatalog;
  readonly segments: Segment[];
  readonly isRemote: boolean;
  /** The length of the stream of text. */
  readonly textBytes: number;
  readonly #checkpointCount: number;
  readonly #source: ByteSource;
  readonly #pages: PageReader[] = [];
  readonly #cache = new PageCache(CACHE_BYTES);

  private constructor(source: IndexSource, catalog: ShardedCatalog & { segments: Segment[] }) {
    this.#source = source;
    this.catalog = catalog;
    this.segments = catalog.segments;
    this.isRemote = source.isRemote ?? false;
    const last = this.segments.at(-1)!;
    this.textBytes = last.textStart + last.textBytes;
    this.#checkpointCount = checkpointsBefore(last.keyStart + last.keyBytes);
  }

  /** Checks the header, and reads the trailer and the catalog. */
  static async open(source: IndexSource, header: Uint8Array): Promise<ShardedReader> {
    unpackSections(SHARDED, header);
    const end = Math.max(0, source.size - TRAILER_BYTES);
    const start = catalogStart(await readExactly(source, end, source.size), source.size);
    return new ShardedReader(source, unpackCatalog(await readExactly(source, start, end), start));
  }

  /** The number of the segment that has an offset of the text. */
  segmentAt(offset: number): number {
    return firstWhere(1, this.segments.length, (i) => this.segments[i].textStart > offset) - 1;
  }

  /** The text from `start` to `end`, or to the end of that segment. It must not be changed. */
  text(start: number, end: number): Promise<Uint8Array> {
    const number = this.segmentAt(start);
    const { textStart, textBytes, textAt } = this.segments[number];
    return this.#pagesOf(number).readOnce(
      textAt + start - textStart,
      textAt + Math.min(end - textStart, textBytes),
    );
  }

  /** A checkpoint by its number. Beyond the first and the last lie the ends of the stream. */
  async checkpoint(index: number): Promise<Checkpoint> {
    if (index < 0) return { offset: 0, line: -Infinity, column: 1 };
    if (index >= this.#checkpointCount) return { offset: this.textBytes, line: Infinity, column: 1 };
    const number = firstWhere(1, this.segments.length, (i) => this.segments[i].firstCheckpoint > index) - 1;
    const at = CHECKPOINT_BYTES * (index - this.segments[number].firstCheckpoint);
    const bytes = await this.#pagesOf(number).read(at, at + CHECKPOINT_BYTES);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const [offset, line, column] = [
      view.getFloat64(0, true),
      view.getFloat64(8, true),
      view.getFloat64(16, true),
    ];
    checkStored(
      [offset, line, column].every(Number.isSafeInteger) && offset >= 0 && offset < this.textBytes,
      'checkpoint',
    );
    return { offset, line, column };
  }

  /** By line of the stream, the names of the FASTA records that a segment has any part of. */
  async names(number: number): Promise<Map<number, string>> {
    const { namesAt, textAt } = this.segments[number];
    const names = parseSection(await this.#pagesOf(number).read(namesAt, textAt), 'record names');
    checkStored(
      Array.isArray(names) && names.every((pair) => Array.isArray(pair) && typeof pair[1] === 'string'),
      'record names',
    );
    return new Map(names);
  }

  /** Opens the shards of some segments. */
  async keyIndex(segments: Segment[]): Promise<KeyIndex> {
    const sources = segments.map(({ shardAt, shardBytes }) => ({
      size: shardBytes,
      read: (start: number, end: number) => this.#source.read(shardAt + start, shardAt + end),
    }));
    const index = await CorpusIndex.open(sources, { cacheBytes: CACHE_BYTES }).catch((error) => {
      // Shards of different kinds are a caller's mistake to the library, but here they are damage.
      throw error instanceof TypeError ? new FormatError('The stored data is damaged: bad shards') : error;
    });
    checkStored(index.kind === 'Uint8Array' && index.documentCount === segments.length, 'shards');
    const starts = segments.map(({ keyStart }) => Math.max(0, keyStart - OVERLAP));
    return {
      length: index.length,
      count: (key) => index.count(key),
      async findAll({ key, follower }, limit) {
        const places = await (follower
          ? index.findFollowedBy(key, follower.key, follower.maxGap)
          : index.findAll(key, { limit }));
        return places.map(({ document, start }) => starts[document] + start);
      },
    };
  }

  #pagesOf(number: number): PageReader {
    const { pagesAt, textAt, textBytes, fingerprint } = this.segments[number];
    this.#pages[number] ??= new PageReader(
      {
        contentBytes: textAt + textBytes,
        fingerprint,
        read: (from, to) => readExactly(this.#source, pagesAt + from, pagesAt + to),
        reject(page) {
          throw new FormatError(
            `The stored data is damaged: bad checksum of page ${page} in segment ${number}`,
          );
        },
      },
      this.#cache,
    );
    return this.#pages[number];
  }
}
