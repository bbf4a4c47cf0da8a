import { joinDocuments, type Sequence } from '@stralg/core';
import type { Bytes } from '@stralg/internal/bytes';
import { checkWorkOptions } from '@stralg/internal/index-options';
import { sealPages } from '@stralg/internal/pages';
import { stage } from '@stralg/internal/progress';
import { MAX_LENGTH } from '../checks.js';
import { suffixArray } from '../constructions/default-path.js';
import { construct, type IndexOptions } from '../options.js';
import { packSuffixes } from './packed-suffixes.js';
import { writeLevel } from './sample-tree.js';
import { HEADER_BYTES, layOut, packHeader, shardBytes } from './shard-layout.js';

/**
 * Indexes documents of one type as one shard of a {@link CorpusIndex}, in time linear in their total length. A shard
 * holds its documents. For n units it takes log₂ n + 1 bits per unit beside them, and about 15 bytes per byte while
 * it is built. Shards of 10 to 50 million units build fastest.
 *
 * @throws RangeError if the shard would take 4 GiB.
 * @example
 * ```ts
 * const shard = writeShard(['ox', 'a box of oxen']); // write it to a file, or upload it
 * const index = await CorpusIndex.open([{ size: shard.length, read: async (start, end) => shard.subarray(start, end) }]);
 * await index.count('ox'); // => 3
 * ```
 */
export function writeShard(documents: Iterable<Sequence>, options: IndexOptions | number = {}): Bytes {
  const progress = checkWorkOptions('writeShard', options, ['build']);
  const { kind, units, starts, separator } = joinDocuments(documents, MAX_LENGTH);
  const layout = layOut({
    kind,
    n: units.length,
    documentCount: starts.length - 1,
    unitBytes: units.BYTES_PER_ELEMENT,
    separator,
  });
  const size = shardBytes(layout);
  if (size >= 2 ** 32) throw new RangeError(`A shard must be under 4 GiB, not ${size} bytes: write several`);
  const suffixes = construct((options as IndexOptions).build ?? suffixArray, units, stage(progress, 0, 0.85));

  const shard = new Uint8Array(size);
  const pages = shard.subarray(HEADER_BYTES);
  pages.set(new Uint8Array(starts.buffer));
  pages.set(new Uint8Array(units.buffer), layout.textAt);
  layout.levels.forEach(({ at }, level) => writeLevel(units, suffixes, level, pages.subarray(at)));
  packSuffixes(suffixes, layout.suffixBits, pages.subarray(layout.suffixesAt));
  shard.set(packHeader(layout, sealPages(pages, layout.contentBytes)));
  progress(1);
  return shard;
}
