/**
 * Suffix arrays, LCP arrays, the Burrows-Wheeler transform and the FM-index.
 *
 * @packageDocumentation
 */
export type { Sequence } from '@stralg/core';
