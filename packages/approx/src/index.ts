/**
 * Approximate string search by scan and by index, edit distance and CIGAR.
 *
 * @packageDocumentation
 */
export type { Sequence } from '@stralg/core';
