import {
  checkInteger,
  checkResultSize,
  extractSpan,
  kindOf,
  MAX_MATCHES,
  patternFor,
  type SameKind,
  type Sequence,
  type SequenceKind,
  toUnits,
  type Units,
} from '@stralg/core';
import { countUpTo } from '@stralg/internal/binary-search';
import { QUERY_OPTIONS } from '@stralg/internal/index-options';
import { checkOptions, refuseOptions } from '@stralg/internal/options';
import { PageCache } from '@stralg/internal/page-cache';
import { checkSpan } from '../checks.js';
import { commonestFirst, type NextCount, SuffixLengths } from '../continuations.js';
import type { DocumentMatch } from '../document-index.js';
import { emptyOf } from '../kinds.js';
import { type ByteSource, checkSource } from './byte-source.js';
import { Shard } from './shard.js';
import { placesFollowedBy } from './shard-pairs.js';
import { countFollowers, firstOffsets } from './shard-queries.js';
import { rangeOf } from './shard-range.js';
import { type AbortOptions, untilAborted } from './signal.js';

const CACHE_BYTES = 0x100_0000;

/** Options of {@link CorpusIndex.open}. */
export interface CorpusOptions extends AbortOptions {
  /** The most bytes of pages to keep, for all shards together. The default is 16 MiB. */
  cacheBytes?: number;
}

/** Options of {@link CorpusIndex.findAll}. */
export interface CorpusFindOptions extends AbortOptions {
  /** Only the first this many occurrences are wanted. */
  limit?: number;
}

/**
 * An index of documents that stays where it is stored, in shards from {@link writeShard}. It may be far larger than
 * memory. Its answers are those of a {@link DocumentIndex} of all the documents.
 *
 * A query asks all shards at once. Finding a pattern of up to 255 units in one takes at most 26 reads, of one to three
 * pages of 4 KiB. Each page is checked, so damage is a `FormatError` and never a wrong answer. If a read fails, the
 * query rejects with its error, and can be tried again.
 *
 * @example
 * ```ts
 * const shards = [writeShard(['to be', 'or not']), writeShard(['to be sure'])];
 * const index = await CorpusIndex.open(
 *   shards.map((shard) => ({ size: shard.length, read: async (start, end) => shard.subarray(start, end) })),
 * );
 * await index.findAll('be'); // => [{ document: 0, start: 3 }, { document: 2, start: 3 }]
 * ```
 */
export class CorpusIndex<Text extends Sequence = Sequence> {
  /** The type of the documents, which patterns must have too. With no documents, any pattern finds nothing. */
  readonly kind: SequenceKind;
  /** The number of units in all documents together. */
  readonly length: number = 0;
  /** The number of documents, empty ones included. They are numbered across the shards, in the order given. */
  readonly documentCount: number = 0;
  /** Those that have documents. */
  readonly #shards: Shard[];
  /** By shard, the number of its first document. */
  readonly #firstDocuments: number[] = [];

  private constructor(shards: Shard[]) {
    this.#shards = shards.filter(({ layout }) => layout.documentCount > 0);
    this.kind = this.#shards[0]?.layout.kind ?? 'string';
    for (const { layout } of this.#shards) {
      if (layout.kind !== this.kind)
        throw new TypeError(
          `All shards must have documents of one type, not ${this.kind} and ${layout.kind}`,
        );
      this.#firstDocuments.push(this.documentCount);
      this.documentCount += layout.documentCount;
      this.length += layout.n - layout.documentCount;
    }
  }

  /**
   * Opens shards, one from each source, by reading the first 72 bytes of each. In TypeScript, name the type of the
   * documents, as in `CorpusIndex.open<string>(sources)`, for `extract` to return it.
   *
   * @throws FormatError if a source is truncated, damaged, foreign or newer than this release.
   */
  static async open<Text extends Sequence = Sequence>(
    sources: Iterable<ByteSource>,
    options: CorpusOptions = {},
  ): Promise<CorpusIndex<Text>> {
    checkOptions(options);
    refuseOptions('CorpusIndex.open', options, { ...QUERY_OPTIONS, signal: options.signal });
    const { signal, cacheBytes = CACHE_BYTES } = options;
    const cache = new PageCache(checkInteger('cacheBytes', cacheBytes));
    if (typeof sources?.[Symbol.iterator] !== 'function')
      throw new TypeError('The sources must be an array or other iterable, with one for each shard');
    const list = [...sources];
    list.forEach(checkSource);
    const shards = await untilAborted(signal, () =>
      Promise.all(list.map((source, number) => Shard.open(source, number, cache, signal))),
    );
    return new CorpusIndex<Text>(shards);
  }

  /** The number of occurrences, in reads that do not depend on it. */
  count(pattern: Sequence, options: AbortOptions = {}): Promise<number> {
    return this.#query('count', options, (shards) => countIn(shards, this.#unitsOf(pattern)));
  }

  /** Whether any document has the pattern. */
  has(pattern: Sequence, options: AbortOptions = {}): Promise<boolean> {
    return this.#query('has', options, async (shards) => (await countIn(shards, this.#unitsOf(pattern))) > 0);
  }

  /**
   * Every occurrence, or the first `limit`, by document and then by start. It reads up to 4 bytes for each
   * occurrence in the shards that those lie in, and less for the first few of very many.
   *
   * @throws RangeError if that makes more than 2^24.
   */
  findAll(pattern: Sequence, options: CorpusFindOptions = {}): Promise<DocumentMatch[]> {
    return this.#query('findAll', options, async (shards) => {
      const limit = checkInteger('limit', options.limit ?? Infinity);
      const units = this.#unitsOf(pattern);
      const ranges = await Promise.all(shards.map((shard) => rangeOf(shard, units)));
      let total = 0;
      const shares = ranges.map(({ start, end }) => {
        const share = Math.min(end - start, limit - total);
        total += share;
        return share;
      });
      checkResultSize(total, MAX_MATCHES);
      const places = shards.map(async (shard, i) =>
        shares[i] > 0
          ? shard.places(await firstOffsets(shard, units, ranges[i], shares[i]), this.#firstDocuments[i])
          : [],
      );
      return (await Promise.all(places)).flat();
    });
  }

  /**
   * The occurrences of `pattern` that `follower` comes after in the same document, with up to `maxGap` units between
   * the two. They are ordered as in `findAll`. It reads up to 4 bytes for each occurrence of either, and no text, so
   * it is quick even if both are common.
   *
   * @throws RangeError if there are more than 2^24.
   */
  findFollowedBy(
    pattern: Sequence,
    follower: Sequence,
    maxGap: number,
    options: AbortOptions = {},
  ): Promise<DocumentMatch[]> {
    return this.#query('findFollowedBy', options, async (shards) => {
      const [first, second] = [this.#unitsOf(pattern), this.#unitsOf(follower)];
      const distances = { least: first.length, most: first.length + checkInteger('maxGap', maxGap) };
      const places = await Promise.all(
        shards.map(async (shard, i) => {
          const ranges = await Promise.all([rangeOf(shard, first), rangeOf(shard, second)]);
          return placesFollowedBy(shard, ...ranges, distances, this.#firstDocuments[i]);
        }),
      );
      checkResultSize(
        places.reduce((sum, { length }) => sum + length, 0),
        MAX_MATCHES,
      );
      return places.flat();
    });
  }

  /**
   * The units that follow the pattern within a document, each with how often it does: the commonest first, and among
   * equals the least. It takes O(log k) reads for each distinct unit, where the pattern occurs k times.
   */
  nextCounts(pattern: Sequence, options: AbortOptions = {}): Promise<NextCount[]> {
    return this.#query('nextCounts', options, async (shards) => {
      const units = this.#unitsOf(pattern);
      const counts = new Map<number, number>();
      await Promise.all(shards.map((shard) => countFollowers(shard, units, counts)));
      return commonestFirst(counts);
    });
  }

  /** The length, in the documents' units, of the longest suffix of `context` that occurs. It takes O(log length) searches. */
  longestSuffix(context: Sequence, options: AbortOptions = {}): Promise<number> {
    return this.#query('longestSuffix', options, async (shards) => {
      const units = this.#unitsOf(context);
      const lengths = new SuffixLengths(units.length);
      while (!lengths.isSettled)
        lengths.learn((await countIn(shards, units.subarray(units.length - lengths.next))) > 0);
      return lengths.longest;
    });
  }

  /**
   * The number of units in a document.
   *
   * @throws RangeError if there is no such document.
   */
  documentLength(document: number, options: AbortOptions = {}): Promise<number> {
    return this.#query(
      'documentLength',
      options,
      async (shards) => (await this.#locate(shards, document)).length,
    );
  }

  /**
   * A copy of a document from `start` to `end`, of the documents' own kind.
   *
   * @throws RangeError if there is no such document, or that span is not within it.
   */
  extract(document: number, start = 0, end?: number, options: AbortOptions = {}): Promise<SameKind<Text>> {
    return this.#query('extract', options, async (shards) => {
      const { shard, offset, length } = await this.#locate(shards, document);
      checkSpan(start, (end ??= length), length);
      return extractSpan(
        this.kind,
        await shard.units(offset + start, offset + end),
        0,
        end - start,
      ) as SameKind<Text>;
    });
  }

  /** Checks a query's options, and runs it on shards that heed its signal. */
  async #query<Result>(
    caller: string,
    options: CorpusFindOptions,
    run: (shards: Shard[]) => Promise<Result>,
  ): Promise<Result> {
    checkOptions(options);
    const { signal, limit } = options;
    refuseOptions(caller, options, {
      ...QUERY_OPTIONS,
      signal,
      limit: caller === 'findAll' ? limit : Infinity,
    });
    return untilAborted(signal, () => run(this.#shards.map((shard) => shard.until(signal))));
  }

  /** A copy of a pattern, which its owner may change while the query waits. */
  #unitsOf(pattern: Sequence): Units {
    const kind = this.documentCount > 0 ? this.kind : kindOf(pattern, 'pattern');
    return new Uint32Array(toUnits(patternFor(emptyOf(kind), pattern)));
  }

  async #locate(
    shards: Shard[],
    document: number,
  ): Promise<{ shard: Shard; offset: number; length: number }> {
    checkInteger('document', document, 0, this.documentCount - 1);
    const number = countUpTo(this.#firstDocuments, document) - 1;
    const { start, end } = await shards[number].documentSpan(document - this.#firstDocuments[number]);
    return { shard: shards[number], offset: start, length: end - start };
  }
}

async function countIn(shards: Shard[], pattern: Units): Promise<number> {
  const ranges = await Promise.all(shards.map((shard) => rangeOf(shard, pattern)));
  return ranges.reduce((sum, { start, end }) => sum + end - start, 0);
}
