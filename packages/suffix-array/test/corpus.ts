import { CorpusIndex, writeShard } from '../src/index.js';

/** A source over bytes, which notes the length of each read. */
export function sourceOf(bytes) {
  const source = {
    size: bytes.length,
    reads: [],
    async read(start, end) {
      source.reads.push(end - start);
      return bytes.subarray(start, end);
    },
  };
  return source;
}

/** An index with one shard for each list of documents. */
export const openCorpus = (groups, options) =>
  CorpusIndex.open(
    groups.map((documents) => sourceOf(writeShard(documents))),
    options,
  );

/** What fixtures/CorpusShard-v1.bin holds. It takes two pages. */
export const storedDocuments = ['fox', '', 'the fox 🦊 and the ox, the box and the fox. '.repeat(30)];
