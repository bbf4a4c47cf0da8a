/**
 * Suffix trees: six constructions, lazy, online and generalized trees, and their applications.
 *
 * @packageDocumentation
 */
export type { Sequence } from '@stralg/core';
