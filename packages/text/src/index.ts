/**
 * Search text as people write it: find, highlight, filter, re-anchor and suggest.
 *
 * @packageDocumentation
 */
export type { KeywordMatch, Replacement } from '@stralg/exact';
export { Finder, type FinderOptions, type Segment } from './finder/finder.js';
export { fold, type FoldedText, type Span } from './fold.js';
export type { FoldingOptions } from './folding/folding.js';
