/**
 * Exact string search: one pattern, many patterns, tries and streams.
 *
 * @packageDocumentation
 */
export { FormatError, type Sequence } from '@stralg/core';
export {
  borderArray,
  restrictedBorderArray,
  reversedBorderArray,
  reversedRestrictedBorderArray,
} from './borders.js';
export * from './keywords/index.js';
export type { CharacterOptions, Matcher, SearchOptions } from './matcher.js';
export type { ShiftOptions } from './matchers/bad-character.js';
export { borderSearch } from './matchers/border-search.js';
export { boyerMoore } from './matchers/boyer-moore.js';
export { horspool } from './matchers/horspool.js';
export { kmp } from './matchers/kmp.js';
export { naive } from './matchers/naive.js';
export { compile } from './search/compile.js';
export { count, findAll, findFirst, has, matches } from './search/queries.js';
export { scanChunks, toTransformer } from './streams/adapters.js';
export { createScanner } from './streams/create-scanner.js';
export { createReplacer, type Replacer } from './streams/replacer.js';
export type { Scanner } from './streams/scanner.js';
export type { KeywordSearcher } from './streams/searcher.js';
export { createSplitter, type Piece } from './streams/splitter.js';
export { trieToDot } from './trie/dot.js';
export { Trie } from './trie/trie.js';
export { reversedZArray, zArray } from './z-array.js';
