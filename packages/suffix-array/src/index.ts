/**
 * Suffix arrays, LCP arrays, the Burrows-Wheeler transform and the FM-index.
 *
 * @packageDocumentation
 */
export { FormatError } from '@stralg/core';
export { type BurrowsWheeler, burrowsWheeler, inverseBurrowsWheeler } from './burrows-wheeler.js';
export { CommonPrefixes } from './common-prefixes.js';
export { comparisonSort } from './constructions/comparison-sort.js';
export { suffixArray } from './constructions/default-path.js';
export { prefixDoubling } from './constructions/prefix-doubling.js';
export { sais } from './constructions/sais.js';
export { saisLowMemory } from './constructions/sais-low-memory.js';
export { skew } from './constructions/skew.js';
export type { NextCount } from './continuations.js';
export type { ByteSource } from './corpus/byte-source.js';
export { type CorpusFindOptions, CorpusIndex, type CorpusOptions } from './corpus/corpus-index.js';
export { httpSource, type HttpSourceOptions } from './corpus/http-source.js';
export type { AbortOptions } from './corpus/signal.js';
export { writeShard } from './corpus/write-shard.js';
export {
  DocumentIndex,
  type DocumentMatch,
  type DocumentRepeat,
  type DocumentSpan,
} from './document-index.js';
export { FmIndex } from './fm/fm-index.js';
export type { FmIndexOptions } from './fm/fm-parts.js';
export { inverseSuffixArray, lcpArray } from './lcp.js';
export type {
  Construction,
  IndexOptions,
  ProgressOptions,
  RepeatedSpanOptions,
  RepeatOptions,
} from './options.js';
export { RangeMinimum } from './range-minimum.js';
export { rangeByBounds, rangeByNarrowing, rangeByWidening, type RankRange } from './range-searches.js';
export { longestCommonSubstring } from './repeats/common-substring.js';
export { repeatedSpans, type Span } from './repeats/repeated-spans.js';
export { longestRepeat, repeats, type Substring } from './repeats/repeats.js';
export { SuffixArray } from './suffix-array.js';
