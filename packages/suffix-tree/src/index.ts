/**
 * Suffix trees: six constructions, lazy, online and generalized trees, and their applications.
 *
 * @packageDocumentation
 */
export type { TreeConstruction } from './constructions/construction.js';
export { farach } from './constructions/farach/farach.js';
export { mccreight } from './constructions/mccreight.js';
export { naive } from './constructions/naive.js';
export { topDown } from './constructions/top-down.js';
export { ukkonen } from './constructions/ukkonen.js';
export { viaSuffixArray } from './constructions/via-suffix-array.js';
export { type SuffixTreeDotOptions, suffixTreeToDot } from './dot.js';
export { type CommonSubstringOptions, GeneralizedSuffixTree } from './generalized-suffix-tree.js';
export type { Layout } from './layouts/layout.js';
export { LazySuffixTree } from './lazy/lazy-suffix-tree.js';
export { OnlineSuffixTree } from './online-suffix-tree.js';
export { SuffixTree, type SuffixTreeOptions } from './suffix-tree.js';
export { SuffixTrie } from './suffix-trie.js';
export { type MemoryUsage, TreeIndex } from './tree-index.js';
export { WalkableTree } from './walkable-tree.js';
