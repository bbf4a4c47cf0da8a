export { AhoCorasick } from './aho-corasick.js';
export { ahoCorasickToDot } from './dot.js';
export type { Replacement } from './replacement.js';
export type { AhoCorasickOptions, KeywordMatch, KeywordMode } from './types.js';
