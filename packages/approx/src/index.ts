/**
 * Approximate string search by scan and by index, edit distance and CIGAR.
 *
 * @packageDocumentation
 */
export type { Sequence } from '@stralg/core';
export { type CigarRun, drawAlignment, parseCigar, toCigar } from './cigar.js';
export {
  align,
  type Alignment,
  type AlignOptions,
  type DistanceOptions,
  editDistance,
} from './edit-distance.js';
export type { Match, SearchOptions } from './scan/query.js';
export { count, findAll, has, matches } from './scan/search.js';
