/**
 * Search text as people write it: find, highlight, filter, re-anchor and suggest.
 *
 * @packageDocumentation
 */
export type { KeywordMatch, Replacement } from '@stralg/exact';
export { findQuote, type QuoteMatch, type QuoteOptions } from './find-quote.js';
export { Finder, type FinderOptions, type Segment } from './finder/finder.js';
export { fold, type FoldedText, type Span } from './fold.js';
export type { FoldingOptions } from './folding/folding.js';
export { type FieldSpan, type ListResult, ListSearch, type ListSearchOptions } from './list/list-search.js';
export { closest, type ClosestOptions } from './typos/closest.js';
export { Suggester, type Suggestion, type SuggestOptions } from './typos/suggester.js';
