import type { Sequence } from '@stralg/core';
import { checkWorkOptions } from '@stralg/internal/index-options';
import { stage } from '@stralg/internal/progress';
import type { ProgressOptions } from '../options.js';
import { sortInKernel } from './kernel-sort.js';
import { rankText } from './ranked-text.js';
import { saisLowMemory } from './sais-low-memory.js';

/** Below this many units, starting a kernel costs more than it saves. */
const KERNEL_MIN_LENGTH = 4096;

/**
 * The suffix array of a text: the offsets of its suffixes, in the order of the suffixes. This is the fastest
 * construction, a variant of SA-IS in WebAssembly that radix sorts most LMS suffixes rather than recurse on them.
 *
 * It takes O(n) time and, on bytes, 8 to 9.5 bytes per unit, of which the 4 of the result stay. Where WebAssembly
 * is forbidden, or its 4 GiB do not hold the job, {@link saisLowMemory} gives the same result.
 *
 * @throws RangeError if the text has more than 2^31 - 1 units.
 * @example
 * ```ts
 * suffixArray('banana'); // => Uint32Array.of(5, 3, 1, 0, 4, 2)
 * ```
 */
export function suffixArray(text: Sequence, options: ProgressOptions | number = {}): Uint32Array {
  const progress = checkWorkOptions('suffixArray', options, [], suffixArray);
  const ranked = rankText(text);
  let done = 0;
  const suffixes =
    text.length >= KERNEL_MIN_LENGTH && sortInKernel(ranked, (fraction) => progress((done = fraction)));
  if (!suffixes) return saisLowMemory(ranked.symbols, { onProgress: stage(progress, done, 1) });
  progress(1);
  return suffixes;
}
