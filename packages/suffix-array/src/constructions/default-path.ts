import type { Sequence } from '@stralg/core';
import type { ProgressOptions } from '../options.js';
import { saisLowMemory } from './sais-low-memory.js';

/** The offsets of a text's suffixes, in the order of the suffixes. */
export function suffixArray(text: Sequence, options: ProgressOptions = {}): Uint32Array {
  return saisLowMemory(text, options);
}
