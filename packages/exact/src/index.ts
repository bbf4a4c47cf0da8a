/**
 * Exact string search: one pattern on a SIMD path, Aho-Corasick for many, tries and streams.
 *
 * @packageDocumentation
 */
export type { Sequence } from '@stralg/core';
