/**
 * Approximate string search by scan and by index, edit distance and CIGAR.
 *
 * @packageDocumentation
 */
export type { Sequence } from '@stralg/core';
export { type CigarRun, drawAlignment, parseCigar, toCigar } from './cigar.js';
export { align, type Alignment, type AlignOptions, editDistance } from './edit-distance.js';
export type { CompareOptions, DistanceOptions } from './options.js';
export { compile, type Matcher } from './scan/compile.js';
export type { Match, SearchOptions } from './scan/query.js';
export { count, findAll, findFirst, has, matches } from './scan/search.js';
export { findAllOf, type PatternMatch } from './many/find-all-of.js';
export { type NearKey, nearestKeys } from './nearest-keys.js';
export type { SearchableDocuments, SearchableText } from './indexed/corpus.js';
export { searchIndex } from './indexed/search-index.js';
export { backtrack, backtrackWithBounds } from './textbook/backtrack.js';
export { branchAndBound } from './textbook/branch-and-bound.js';
export { cloudSearch, editCloud, type Neighbor } from './textbook/edit-cloud.js';
export type { Placement } from './textbook/explore.js';
