/**
 * Suffix trees: six constructions, lazy, online and generalized trees, and their applications.
 *
 * @packageDocumentation
 */
// trees/ has the public classes, and constructions/ the algorithms that build them. The rest is internal: layouts/
// keeps nodes in typed arrays, structures/ has what stands behind the lazy, online and generalized trees, traversal/
// walks a finished tree, applications/ answers questions by such walks, and text/ reads texts and patterns.
export { FormatError } from '@stralg/core';
export type { TreeConstruction } from './constructions/construction.js';
export { farach } from './constructions/farach/farach.js';
export { mccreight } from './constructions/mccreight.js';
export { naive } from './constructions/naive.js';
export { topDown } from './constructions/top-down.js';
export { ukkonen } from './constructions/ukkonen.js';
export { viaSuffixArray } from './constructions/via-suffix-array.js';
export type { Layout } from './layouts/layout.js';
export { type SuffixTreeDotOptions, suffixTreeToDot } from './trees/dot.js';
export { type CommonSubstringOptions, GeneralizedSuffixTree } from './trees/generalized-suffix-tree.js';
export { LazySuffixTree } from './trees/lazy-suffix-tree.js';
export { OnlineSuffixTree } from './trees/online-suffix-tree.js';
export { SuffixTree, type SuffixTreeOptions } from './trees/suffix-tree.js';
export { SuffixTrie } from './trees/suffix-trie.js';
export { type MemoryUsage, TreeIndex } from './trees/tree-index.js';
export { WalkableTree } from './trees/walkable-tree.js';
